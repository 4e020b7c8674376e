/** What a case needs before a fault of the plugin can show in it. */
import { nullableOf } from '../../../grammar/analysis';
import { expand, isNullableLoop, TOP_DOWN } from '../../../grammar/expansion';
import { operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import { followOf, singleton } from '../../../grammar/lookahead';
import type { Correction } from '../../kit/causes/fault';
import { expansionOf } from '../../kit/causes/last-grammar';

type Shape = (grammar: IndexedGrammar, written: RichGrammar) => boolean;

/** For a fault that shows in a parse. A grammar's inputs come together, so its shape is looked at once. */
export function inParseOf(shape: Shape): Correction['fits'] {
  const answers = new WeakMap<IndexedGrammar, boolean>();
  return (grammar, failing) => {
    if (failing.input === null) return false;
    if (!answers.has(grammar)) answers.set(grammar, shape(grammar, expansionOf(failing).written));
    return answers.get(grammar)!;
  };
}

export const hasEmptyLoop: Shape = (grammar, written) =>
  operatorsOf(written).some((each) => each.separator === undefined && isNullableLoop(grammar, each));

export const hasNullable = (grammar: IndexedGrammar): boolean => nullableOf(grammar).includes(true);

export const needsLookahead: Correction['fits'] = (_, { input, classes }) => input !== null && !classes.includes('ll1');

/** A prediction also reads past the first token where one of its ways is empty. */
export const mayReadOn: Correction['fits'] = (grammar, failing) =>
  needsLookahead(grammar, failing) || (failing.input !== null && hasNullable(grammar));

export const separatorMayFollowList: Shape = (_, written) => {
  const { grammar, helpers } = expand(written, TOP_DOWN);
  const separators = new Set(operatorsOf(written).map(({ separator }) => separator));
  return grammar.rules.some(
    ({ lhs, rhs }) =>
      helpers.has(grammar.names[lhs]) &&
      rhs.at(-1) === lhs &&
      separators.has(grammar.names[rhs[0]]) &&
      (followOf(grammar)[lhs] & singleton(rhs[0])) !== 0n,
  );
};
