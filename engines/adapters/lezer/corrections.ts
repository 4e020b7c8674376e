import { leftRecursiveSymbols, usefulnessOf } from '../../../grammar/analysis';
import { hasNoOperator, operatorsOf } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { isLeftRecursive, startDerivesItself } from '../../kit/causes/shapes';
import { mayFillStack, mayOverflowBuffer, mayReduceTooOften } from './cuts';

export const GENERATOR = '@lezer/generator/dist/index.cjs';
export const RUNTIME = '@lezer/lr/dist/index.cjs';

/** What a parser can do once it has gone on in the wrong state. */
const ASTRAY = ['false-reject', 'false-accept', 'wrong-tree', 'timeout', 'crash'] as const;

/** Half as many take a few seconds. */
const SLOW_OPERATORS = 200;

/** Only then does the accepting state hold another rule. */
const startIsLeftRecursive = (grammar: IndexedGrammar): boolean =>
  leftRecursiveSymbols(grammar).includes(grammar.start);
const hasEmptyRule = ({ rules }: IndexedGrammar): boolean => rules.some(({ rhs }) => rhs.length === 0);
const hasUnproductive = (grammar: IndexedGrammar): boolean => usefulnessOf(grammar).unproductive.length > 0;

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'merging-ignores-gotos',
    explanation:
      'When it merges states, the generator neither compares nor renumbers the gotos of a state that always ' +
      'reduces. After an empty rule they are used, and the parser goes on in the wrong state.',
    kinds: ASTRAY,
    fits: (grammar, { input }) => input !== null && hasEmptyRule(grammar),
    edits: editsIn(
      GENERATOR,
      ['dThis.sameReduce(dOther)', '$& && eqSet(this.goto, other.goto)'],
      ['if (!state.defaultReduce) {\n                state.actions =', '{ state.actions ='],
    ),
  },
  {
    id: 'deep-stack-is-cut',
    explanation: 'At 2,800 stack entries the parser forces reductions on purpose, even in strict mode.',
    link: 'https://github.com/codemirror/dev/issues/630',
    kinds: ['false-reject', 'false-accept', 'wrong-tree'],
    fits: mayFillStack,
    edits: editsIn(RUNTIME, ['stack.stack.length >= 8400', 'false']),
  },
  {
    id: 'long-left-recursion-is-cut',
    explanation: 'After 300 reductions that each span 2,000 characters from one place, it forces more, on purpose.',
    link: 'https://github.com/codemirror/dev/issues/1030',
    kinds: ['false-reject', 'false-accept', 'wrong-tree'],
    fits: mayReduceTooOften,
    edits: editsIn(RUNTIME, ['this.bigReductionCount > 300', 'false']),
  },
  {
    id: 'tree-buffer-overflows',
    explanation:
      'Up to 1,024 characters of text go into one buffer with 16-bit indexes, however many nodes they have. From ' +
      '16,384 nodes the indexes wrap round, and the tree is wrong or has no end.',
    kinds: ['wrong-tree', 'crash', 'timeout'],
    fits: mayOverflowBuffer,
    edits: editsIn('@lezer/common/dist/index.cjs', ['startPos < minPos ||', '$& size + nodeSize > 0xffff ||']),
  },
  {
    id: 'cycle-search-overflows',
    explanation: "The generator's search for cycles among forced reductions can itself recurse without end.",
    kinds: ['crash'],
    fits: (grammar, { input, message }) => input === null && message.includes('call stack') && isLeftRecursive(grammar),
    edits: editsIn(
      GENERATOR,
      [
        'function createsCycle(term, startState, parents = null) {',
        'function createsCycle(term, startState, parents = null, path = []) { ' +
          'const step = `${term} ${parents}`; if (path.includes(step)) return true;',
      ],
      ['createsCycle(found, startState, parentIntersection', '$&, [...path, step]'],
    ),
  },
  {
    id: 'accepting-state-always-reduces',
    explanation: 'An accepting state with one reduction makes it even at the end of the input, instead of accepting.',
    kinds: ASTRAY,
    fits: (grammar, { input }) => input !== null && startIsLeftRecursive(grammar),
    edits: editsIn(GENERATOR, [
      'this.actions.every(a => a instanceof Reduce && a.rule.sameReduce(rule))',
      '$& && !this.set.some(p => p.rule.name.top && p.pos > 0)',
    ]),
  },
  {
    id: 'merging-ignores-acceptance',
    explanation: 'The generator merges an accepting state with one that is not, so the parser accepts too early.',
    kinds: ASTRAY,
    fits: (grammar, { input }) => input !== null && (startIsLeftRecursive(grammar) || hasUnproductive(grammar)),
    edits: editsIn(GENERATOR, [
      'let dThis = this.defaultReduce, dOther = other.defaultReduce;',
      '$& const ends = s => s.set.some(p => p.rule.name.top && p.pos > 0); if (ends(this) != ends(other)) return false;',
    ]),
  },
  {
    id: 'merging-loses-default-reduction',
    explanation:
      'Before an unproductive symbol a state has no action. Merged with one that always reduces, it gives a state ' +
      'that needs a token but has no tokenizer.',
    kinds: ['false-reject'],
    fits: (grammar, { input }) => input !== null && hasUnproductive(grammar),
    edits: editsIn(GENERATOR, [
      'state.tokenGroup == other.tokenGroup &&',
      '$& !state.defaultReduce == !other.defaultReduce &&',
    ]),
  },
  {
    id: 'conflict-with-accepting-is-silent',
    explanation: 'A reduction at the end of the input in the accepting state is not reported as a conflict.',
    kinds: ['missed-refusal', 'false-reject', 'timeout', 'crash'],
    fits: startDerivesItself,
    edits: editsIn(GENERATOR, [
      'let first = this.actions[0];',
      '$& if (this.set.some(p => p.rule.name.top && !p.next) && this.actions.some(a => a.term.eof)) ' +
        'throw new GenError("conflict");',
    ]),
  },
  {
    id: 'goto-after-empty-rule-is-dropped',
    explanation:
      'When it meets a reduction twice or settles a conflict, the generator drops each goto whose first tokens the ' +
      'state does not shift. After an empty rule such a goto is still needed.',
    kinds: ASTRAY,
    fits: (grammar, failing) => failing.input !== null && hasEmptyRule(grammar) && !hasNoOperator(failing.grammar),
    edits: editsIn(GENERATOR, [
      'if (replaced)',
      'if (replaced && !state.actions.some(a => a instanceof Reduce && a.rule.parts.length == 0))',
    ]),
  },
  {
    id: 'loop-settles-other-conflicts',
    explanation:
      'A loop is the rule R → R R, whose own conflict goes to the reduction. That also drops, without a report, a ' +
      'shift that another rule needs in the same state.',
    kinds: ['false-reject'],
    fits: (_, { grammar, input, classes }) =>
      input !== null && !classes.includes('lr1') && operatorsOf(grammar).some(({ op }) => op === '*' || op === '+'),
    edits: editsIn(GENERATOR, [
      'let diff = compareRepeatPrec(fullPos, actionFullPos)',
      'let dropped = [fullPos, [], actionFullPos][compareRepeatPrec(fullPos, actionFullPos) + 1]; ' +
        'if (dropped.some(p => p.pos > 0 && !p.rule.isRepeatWrap)) return action; $&',
    ]),
  },
  {
    id: 'many-operators-are-slow',
    explanation:
      'For each state, the generator searches a list for every lookahead of every rule, so the time to build grows ' +
      'with the fourth power of the number of operators.',
    kinds: ['timeout'],
    fits: (_, { grammar, input }) =>
      input === null && grammar.rules.filter(({ prec }) => prec).length >= SLOW_OPERATORS,
    // No small edit makes it quick. This copy gives up once it has spent its time in that search.
    edits: editsIn(
      GENERATOR,
      ['function buildFullAutomaton(terms, startTerms, first) {', 'let searches; $& searches = 0;'],
      ['if (!add.ahead.includes(term)) {', 'if (++searches > 1e6) throw new GenError("too slow"); else $&'],
    ),
  },
];
