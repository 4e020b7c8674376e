import { expand, isNullableLoop, TOP_DOWN } from '../../../grammar/expansion';
import { allItems, type Item, operatorsOf } from '../../../grammar/grammar';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { isLeftRecursive } from '../../kit/causes/shapes';
import { EMPTY_ROUND } from './expressions';
import { notationOf, type Style } from './source';

export const diagnosesOf = (style: Style): Diagnosis[] => [
  {
    id: 'empty-loop-inside-loop',
    explanation:
      'The check for a loop whose body can be empty does not look inside other loops. Such a grammar is built, and ' +
      'its parser goes round until the memory runs out.',
    kinds: ['timeout', 'crash'],
    fits: (grammar, failing) =>
      failing.input !== null &&
      operatorsOf(failing.grammar)
        .filter(({ op }) => op === '*' || op === '+')
        .flatMap(({ of }) => of.flatMap(allItems))
        .some((item) => typeof item !== 'string' && item.separator === undefined && isNullableLoop(grammar, item)),
    notation: notationOf({ ...style, watched: true }),
    confirms: (seen) => seen.type === 'crashed' && seen.message === EMPTY_ROUND,
  },
];

/** How often Peggy reads the innermost item. It reads a group again for each kind of suffix that it does not find. */
function mostReadings(items: readonly Item[]): number {
  return items.reduce((most, item) => {
    if (typeof item === 'string') return most;
    const own = item.separator !== undefined ? 2 : ['?', '*', '+'].includes(item.op) ? 1 : 3;
    return Math.max(most, own * mostReadings(item.of.flat()));
  }, 1);
}

/** Fewer take some tens of milliseconds. */
const SLOW_READINGS = 200;

/** How often the code of the innermost item is written. Each loop has its body twice. */
function mostCopies(items: readonly Item[]): number {
  return items.reduce((most, item) => {
    if (typeof item === 'string') return most;
    return Math.max(most, (item.op === '*' || item.op === '+' ? 2 : 1) * mostCopies(item.of.flat()));
  }, 1);
}

/** As for the readings. */
const SLOW_COPIES = 32;

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'left-recursion-in-list-overflows',
    explanation:
      'After it has found left recursion in the element of a list, the check goes on to ask whether that element can ' +
      'be empty, and overflows the stack instead of reporting it.',
    kinds: ['crash'],
    fits: (_, { grammar, input, message }) =>
      input === null &&
      message.includes('Maximum call stack size') &&
      operatorsOf(grammar).some(({ separator }) => separator !== undefined) &&
      isLeftRecursive(expand(grammar, TOP_DOWN).grammar),
    edits: editsIn('peggy/lib/compiler/passes/report-infinite-recursion.js', [
      'if (node.delimiter',
      '$& && session.errors === 0',
    ]),
  },
  {
    id: 'nested-groups-take-exponential-time',
    explanation:
      "Peggy's own parser reads a group up to three times, so the time to read a grammar triples with each group " +
      'or predicate that is inside another.',
    link: 'https://github.com/pegjs/pegjs/issues/237',
    kinds: ['timeout'],
    fits: (_, { grammar, input }) =>
      input === null && grammar.rules.some(({ rhs }) => mostReadings(rhs) > SLOW_READINGS),
    edits: editsIn('peggy/lib/parser.js', [
      'function peg$parsePrimaryExpression() {',
      `const primaries = new Map();
      function peg$parsePrimaryExpression() {
        const from = peg$currPos;
        if (!primaries.has(from)) primaries.set(from, [readPrimary(), peg$currPos]);
        peg$currPos = primaries.get(from)[1];
        return primaries.get(from)[0];
      }
      function readPrimary() {`,
    ]),
  },
  {
    id: 'nested-loops-double-the-code',
    explanation:
      "The generator writes a loop's body twice, so the parser's size and the time to make it double with each loop " +
      'that is inside another.',
    kinds: ['timeout'],
    fits: (_, { grammar, input }) => input === null && grammar.rules.some(({ rhs }) => mostCopies(rhs) > SLOW_COPIES),
    edits: editsIn('peggy/lib/compiler/passes/generate-bytecode.js', [
      'const literals =',
      `const share = (loop) => {
        const { expression, location } = loop;
        visitLoops(expression);
        const rule = { name: "$" + ast.rules.length, match: expression.match, location, nameLocation: location };
        ast.rules.push({ ...rule, type: "rule", expression });
        loop.expression = { ...rule, type: "rule_ref" };
      };
      const visitLoops = visitor.build({ zero_or_more: share, one_or_more: share, repeated: share });
      visitLoops(ast);
      $&`,
    ]),
  },
  {
    id: 'cache-forgets-failures',
    explanation:
      'Inside a predicate no failure is noted. A result that is cached there is used again outside, so the error ' +
      'lacks what that rule expected, and may lie too early.',
    link: 'https://github.com/pegjs/pegjs/issues/452',
    kinds: ['wrong-error'],
    fits: (_, { grammar, input }) => input !== null && operatorsOf(grammar).some(({ op }) => op === '&' || op === '!'),
    edits: editsIn('peggy/lib/compiler/passes/generate-js.js', [
      '= peg$currPos * ',
      '= (2 * peg$currPos + Number(peg$silentFails > 0)) * ',
    ]),
  },
];
