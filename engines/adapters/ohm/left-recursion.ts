import { leadingSymbols, leftRecursiveGroups, symbolGraph } from '../../../grammar/analysis';
import { expand, TOP_DOWN } from '../../../grammar/expansion';
import { operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import { nodesOnCycles } from '../../../grammar/graph';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { isLeftRecursive } from '../../kit/causes/shapes';

export const BUNDLE = 'ohm-js/dist/ohm.cjs';

/** Whether a rule is left-recursive through others that are so without it too. Only then can two grow at one place. */
function interlocks(written: RichGrammar): boolean {
  const { grammar, helpers } = expand(written, TOP_DOWN);
  const graph = symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs));
  return [...leftRecursiveGroups(grammar)].some(([rule, group]) => {
    if (helpers.has(grammar.names[rule])) return false;
    const others = group.filter((symbol) => symbol !== rule);
    const among = others.map((symbol) => graph[symbol].map((next) => others.indexOf(next)).filter((at) => at >= 0));
    return nodesOnCycles(among).length > 0;
  });
}

export const LAST_ROUND: Correction = {
  id: 'cached-recursion-forgets-last-round',
  explanation:
    'The cached result of a left recursion lacks the failures of its last round. If it was first matched under a `~`, ' +
    'the error does not list what could have made it longer.',
  kinds: ['wrong-error'],
  fits: (_, { grammar, input }) =>
    input !== null &&
    operatorsOf(grammar).some(({ op }) => op === '!') &&
    isLeftRecursive(expand(grammar, TOP_DOWN).grammar),
  edits: editsIn(BUNDLE, [
    'memoRec = currentLR;',
    '$& memoRec.failuresAtRightmostPosition = state.cloneRecordedFailures();',
  ]),
};

export const INTERLOCKING: Correction = {
  id: 'one-left-recursion-at-a-place',
  explanation:
    'Only the latest left recursion at a place is looked at. Where two rules there are left-recursive through each ' +
    "other and on their own, one is never grown, or keeps the result that it had with the other's first seed.",
  kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-error'],
  fits: (_, { grammar, input }) => input !== null && interlocks(grammar),
  // Each rule is grown if it has a seed of its own, and a result is kept only while none of the rules that it asked for is being matched.
  edits: editsIn(
    BUNDLE,
    ['if (posInfo.isActive(app)) {', '(posInfo.asked ??= []).push(app.toMemoKey()); $&'],
    [
      'posInfo.shouldUseMemoizedResult(memoRec)) {',
      `!posInfo.applicationMemoKeyStack.some((key) => memoRec.asked.has(key))) {
        posInfo.asked.push(...memoRec.asked);`,
    ],
    ['currentLeftRecursion && currentLeftRecursion.headApplication.toMemoKey() === memoKey', 'memoRec'],
    [
      'let value = this.evalOnce(body, state);\n  const currentLR = origPosInfo.currentLeftRecursion;',
      `const firstAsked = origPosInfo.asked.length;
      delete origPosInfo.memo[this.toMemoKey()];
      let value = this.evalOnce(body, state);
      const currentLR = origPosInfo.memo[this.toMemoKey()];`,
    ],
    [
      'state.exitApplication(origPosInfo, value);',
      `$&
      memoRec.asked = new Set(origPosInfo.asked.splice(firstAsked));
      origPosInfo.asked.push(...memoRec.asked);
      if (origPosInfo.applicationMemoKeyStack.some((key) => memoRec.asked.has(key))) delete origPosInfo.memo[memoKey];`,
    ],
  ),
};
