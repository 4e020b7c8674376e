import { type Correction, editsIn } from '../../kit/causes/fault';
import { startDerivesItself } from '../../kit/causes/shapes';
import { rangesIn } from './terminal-corrections';

const ANALYSIS = 'lark/parsers/lalr_analysis.py';

export const LALR_CORRECTIONS: readonly Correction[] = [
  {
    id: 'conflict-with-accepting-is-silent',
    explanation: 'A reduction at the end of the input in the accepting state is not reported as a conflict.',
    kinds: ['missed-refusal', 'false-reject', 'timeout', 'crash'],
    fits: startDerivesItself,
    edits: editsIn(ANALYSIS, [
      'if reduce_reduce:',
      "if any('$END' in m[each] and rp.is_satisfied and rp.rule.origin.name.startswith('$root_') " +
        "for each in m for rp in each.closure): raise GrammarError('conflict with accepting')\n        $&",
    ]),
  },
  {
    id: 'includes-uses-started-rules',
    explanation:
      'Lookaheads are also passed along rules that began in an earlier state, so reductions get lookaheads that ' +
      'they should not have, and seem to conflict.',
    kinds: ['false-refusal'],
    fits: ({ rules, terminalCount }) =>
      rules.some(({ rhs }) => rhs.some((part, at) => at > 0 && part >= terminalCount)),
    edits: editsIn(ANALYSIS, [
      'if rp.rule.origin != nonterminal:',
      'if rp.rule.origin != nonterminal or rp.index != 0:',
    ]),
  },
  {
    id: 'reduces-before-the-error',
    explanation:
      'The parser may reduce on a token that it then cannot shift. What it could have taken before those reductions ' +
      'is missing from the terminals that it accepts.',
    link: 'https://github.com/lark-parser/lark/pull/1011',
    kinds: ['wrong-error'],
    fits: (_, { positions }) => positions?.errors?.some(({ expected }) => expected) ?? false,
    edits: editsIn(
      'lark/parsers/lalr_parser.py',
      ['token = last_token', '$&; after_shift = list(state.state_stack)'],
      ['state.feed_token(token)', '$&; after_shift = list(state.state_stack)'],
      ['e.interactive_parser = InteractiveParser(self, state,', 'state.state_stack[:] = after_shift; $&'],
    ),
  },
  {
    id: 'line-break-in-range-is-not-counted',
    explanation:
      "The lexer looks for line breaks only in terminals whose pattern's text suggests one, and misses a range such " +
      'as [\\t-\\r]. Later lines and columns are wrong.',
    kinds: ['wrong-error', 'wrong-span'],
    fits: (_, { grammar, text = '' }) =>
      text.includes('\n') && rangesIn(grammar).some(([first, last]) => first < 10 && last > 10),
    edits: editsIn('lark/lexer.py', ["return '\\n' in r or", "$& re.search(r'([\\0-\\t]|\\\\t|\\\\u000\\d)-', r) or"]),
  },
];
