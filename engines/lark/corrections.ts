import type { Correction } from '../corrections';

export const CORRECTIONS: Record<'lalr' | 'earley', readonly Correction[]> = {
  lalr: [
    {
      id: 'conflict-with-accepting-is-silent',
      explanation: 'A reduction at the end of the input in the accepting state is not reported as a conflict.',
      edits: [
        [
          'if la in actions:',
          "if la in actions or la.name == '$END' and " +
            "any(rp.is_satisfied and rp.rule.origin.name.startswith('$root_') for rp in state.closure):",
        ],
      ],
    },
    {
      id: 'includes-uses-started-rules',
      explanation:
        'Lookaheads are also passed along rules that began in an earlier state, so reductions get lookaheads that ' +
        'they should not have, and seem to conflict.',
      edits: [['if rp.rule.origin != nonterminal:', 'if rp.rule.origin != nonterminal or rp.index != 0:']],
    },
  ],
  earley: [],
};
