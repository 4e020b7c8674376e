import { isDeepStrictEqual } from 'node:util';
import { type CharRange, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import type { Diagnosis } from '../../kit/causes/fault';
import { indexedGrammarOf } from '../../kit/causes/last-grammar';
import { kindSeen } from '../../kit/causes/seen';
import { firstChars, shareChar } from '../../kit/overlaps';
import { ERROR_CAUSES } from './error-causes';
import { lalrpopNotation, write } from './source';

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

const optionalLoop: Diagnosis = {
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
      return write({ ...grammar, lexer });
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

/** Whether an entry can begin with a character whose first byte, taken for a character, can begin another. */
function bytesMeetCharacters(lexer: Lexer): boolean {
  const starts = lexer.map(({ match }) => firstChars(match));
  const leadingBytes = (ranges: readonly CharRange[]): CharRange[] =>
    ranges
      .filter(([first, last]) => first === last && first >= 0x80)
      .map(([point]) => Buffer.from(String.fromCodePoint(point))[0])
      .map((byte) => [byte, byte]);
  return starts.some((own) => starts.some((other) => other !== own && shareChar(leadingBytes(own), other)));
}

const bytesAsCharacters: Diagnosis = {
  id: 'literal-bytes-meet-characters',
  explanation:
    'The check for ambiguous terminals reads a literal as its UTF-8 bytes and a class as code points, so é ' +
    'seems to match what [Ã-Ä][©-ª] does.',
  kinds: ['false-refusal'],
  fits: (_, { message, grammar }) =>
    message.startsWith('ambiguity detected between') && bytesMeetCharacters(grammar.lexer ?? []),
  notation: { ...lalrpopNotation, write: (grammar) => write(grammar, true) },
  // Beyond LALR(1), the lane table may fail next.
  confirms: (seen, _, { classes }) => seen.type === 'built' || (seen.type === 'refused' && !classes.includes('lalr1')),
};

export const LEXER_CAUSES: readonly Diagnosis[] = [optionalLoop, bytesAsCharacters];
