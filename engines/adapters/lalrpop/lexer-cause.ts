import { isDeepStrictEqual } from 'node:util';
import { isCharClass, type Pattern } from '../../../grammar/lexer';
import type { Diagnosis } from '../../kit/causes/fault';
import { indexedGrammarOf } from '../../kit/causes/last-grammar';
import { kindSeen } from '../../kit/causes/seen';
import { ERROR_CAUSES } from './error-causes';
import { lalrpopNotation } from './source';

type Group = Extract<Pattern, { op: string }>;

/** The operator that is all there is in a group, brackets aside. */
function onlyOperatorIn({ of }: Group): Group | undefined {
  const [only, ...others] = of.flat();
  if (of.length > 1 || others.length > 0 || typeof only !== 'object' || isCharClass(only)) return undefined;
  return only.op === '()' ? onlyOperatorIn(only) : only;
}

/** Each `(x+)?` becomes `(x+)*`, which matches the same. */
function withoutOptionalLoops(sequence: readonly Pattern[]): Pattern[] {
  return sequence.map((pattern) => {
    if (typeof pattern === 'string' || isCharClass(pattern)) return pattern;
    const op = pattern.op === '?' && onlyOperatorIn(pattern)?.op === '+' ? '*' : pattern.op;
    return { op, of: pattern.of.map(withoutOptionalLoops) };
  });
}

export const optionalLoop: Diagnosis = {
  id: 'optional-loop-becomes-lazy',
  explanation:
    'Regular expressions reach the parser as regex-syntax prints them, and that prints (?:x+)? as x+?, which ' +
    'needs at least one x.',
  kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-error', 'wrong-span'],
  fits: (_, { input, grammar: { lexer = [] } }) =>
    input !== null && lexer.some(({ match }) => !isDeepStrictEqual(withoutOptionalLoops(match), match)),
  notation: {
    ...lalrpopNotation,
    write(grammar) {
      const lexer = grammar.lexer?.map((entry) => ({ ...entry, match: withoutOptionalLoops(entry.match) }));
      return lalrpopNotation.write({ ...grammar, lexer });
    },
  },
  confirms: ({ type }) => type === 'parsed',
  /** Written the other way, the case comes out differently: right, or with only a fault of the parser's errors left. */
  async experiment(observe, seen, failing) {
    if (isDeepStrictEqual(await observe(failing.grammar, failing.text!), seen)) return false;
    if (kindSeen(seen, failing) === undefined) return true;
    const grammar = indexedGrammarOf(failing);
    for (const cause of ERROR_CAUSES) {
      const isLikely = cause.fits(grammar, failing) && cause.confirms(seen, grammar, failing);
      if (isLikely && (await cause.experiment!(observe, seen, failing))) return true;
    }
    return false;
  },
};
