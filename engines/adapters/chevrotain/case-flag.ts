import type { RichGrammar } from '../../../grammar/grammar';
import type { LexerEntry } from '../../../grammar/lexer';
import { wordInAnyCase } from '../../kit/any-case';
import type { Correction } from '../../kit/causes/fault';
import type { Notation } from '../../kit/notation';

const hasFlag = ({ match }: LexerEntry): boolean => wordInAnyCase(match) !== undefined;

/** In a group, such a word is written with classes. */
function withoutFlags(grammar: RichGrammar): RichGrammar {
  const grouped = (entry: LexerEntry): LexerEntry => ({ ...entry, match: [{ op: '()', of: [entry.match] }] });
  return { ...grammar, lexer: grammar.lexer?.map((entry) => (hasFlag(entry) ? grouped(entry) : entry)) };
}

export const overlookedFlag = (notation: Notation): Correction => ({
  id: 'checks-overlook-case-flag',
  explanation:
    "The lexer's checks take /if/i for the text if. After a pattern that matches just that spelling, it is refused as " +
    'a duplicate, or as one that can never match.',
  kinds: ['false-refusal'],
  fits: (_, { grammar: { lexer = [] }, message }) =>
    /can never be matched|The same RegExp pattern/.test(message) && lexer.slice(1).some(hasFlag),
  notation: { ...notation, write: (grammar) => notation.write(withoutFlags(grammar)) },
});
