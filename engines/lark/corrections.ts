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
  ],
  earley: [],
};
