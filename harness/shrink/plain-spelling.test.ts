import { readGrammar } from '../../grammar/formats/read';
import { writeBnf } from '../../grammar/formats/bnf-writer';
import { oddCharacters, withLexerInOrder, withoutCharacter } from './plain-spelling';
import { carriedText, shorterTexts } from './text-probes';

const lexed = (...lines: string[]) => readGrammar(['S → a b', ...lines].join('\n'), 'bnf').rich!;

test('odd characters become plain ones, alike in the lexer and the text, and never one that is there', () => {
  const grammar = lexed('%token a b', '%skip "\\t"', '%token b = "x"', '%token a = ("$" | "😀")+ [#]');
  const subject = { grammar, input: '$😀\tx\0', history: ['\t'] };
  const plain = withLexerInOrder(oddCharacters(subject).reduce(withoutCharacter, subject));
  expect([plain.input, plain.history, ...writeBnf(plain.grammar).slice(1)]).toEqual([
    'yz x?',
    [' '],
    '%token a = ("y" | "z")+ [\\#]',
    '%token b = "x"',
    '%skip " "',
  ]);
});

test('a text follows its lexer, and keeps the length of its gaps and what is no token', () => {
  const old = lexed('%token a = "long"', '%token b = [0-9]+', '%skip "/*" "*/"').lexer!;
  const now = lexed('%token a = "l"', '%token b = [0-9]+', '%skip "/"').lexer!;
  expect(carriedText('long/**/42?', old, now)).toBe('l////42?');
});

test('a long text can lose a single character', () => {
  const lengths = shorterTexts(lexed('%token a = "a"+', '%token b = "b"').lexer!, 'a'.repeat(258)).map(
    ({ length }) => length,
  );
  expect(lengths).toContain(257);
});
