import { type Item, levelsOf, operatorsOf, symbolsIn } from '../../../grammar/grammar';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { WRONG_ACTION } from '../../kit/causes/shapes';
import { isLone } from './source';

const depthOf = (items: readonly Item[]): number =>
  Math.max(0, ...items.map((item) => (typeof item === 'string' ? 0 : 1 + depthOf(item.of.flat()))));

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'nested-groups-double-their-names',
    explanation:
      "A group's name quotes those of the groups in it, and each quoting doubles their backslashes. " +
      'Time and memory are exponential in the depth.',
    kinds: ['timeout', 'crash'],
    fits: (_, { grammar, input }) => input === null && grammar.rules.some(({ rhs }) => depthOf(rhs) >= 16),
    edits: editsIn('racc/grammarfileparser.rb', ['syms.join("-")', 'syms.map(&:object_id).join("-")']),
  },
  {
    id: 'operators-take-levels-of-their-terminals',
    explanation:
      'A limit, not a bug: the rules made for a?, a* or a+ take the level of a, and cannot be given another.',
    kinds: WRONG_ACTION,
    fits: (_, { grammar }) =>
      grammar.defaults === true &&
      symbolsIn(operatorsOf(grammar).filter(isLone)).some((symbol) => levelsOf(grammar).has(symbol)),
    edits: editsIn('racc/grammar.rb', ['rule.precedence = t', '$& unless rule.target.value =~ /\\A-(option|many1?)@/']),
  },
];
