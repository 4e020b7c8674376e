import { bnf } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { readGrammar } from './read';

const read = (text, format = 'bnf') => readGrammar(text, format, 'g');

test('EBNF operators become rules, and a keyword may share the name of a rule', () => {
  expect(read('<S> ::= "S" [a] {b} c+ ; (* note *)').grammar).toEqual(
    bnf('S_ -> S S_1 S_2 S_3; S_1 -> a | ; S_2 -> | S_2 b; S_3 -> c | S_3 c'),
  );
});

test.each([
  ['E -> E + T | T\nT -> T * n | ( E )', 'E -> E + T | T; T -> T * n | ( E )'],
  ['E → E+T | E-T | T\nT → (E) | id', 'E -> E + T | E - T | T; T -> ( E ) | id'],
  ["E ⟶ n E'\nE' ⟶ + n E' | ϵ", "E -> n E'; E' -> + n E' | "],
  ['<a b> ::= id = <c> , <c>\n<c> ::= <c> <= x\n  | [ ]', 'A -> id = c , c; c -> c <= x | [ ]'],
  ['S -> a S; S -> b', 'S -> a S | b'],
  ['S = a, S | b.', 'S -> a S | b'],
  ['⟨S⟩ ::= “a” ⟨S⟩ | ‘b’ // note\n# note\n/* S -> c */', 'S -> a S | b'],
  ["[1] S ::= #x41 T\n[2a] T ::= '\\' | '\"' | \"'\"", 'S -> A T; T -> \\ | " | \''],
  ['a b = "x", c d;\nc d = "y" | ;', 'A -> x C; C -> y | '],
  ['  grammar   S → a S | ε\n            %token a', 'S -> a S | '],
  ['__proto__ : constructor "é"\nconstructor : größe', '__proto__ -> constructor é; constructor -> größe'],
])('%j is read without a warning', (text, expected) => {
  const { grammar, warnings } = read(text);
  const renamed = JSON.stringify(grammar).replaceAll('"a b"', '"A"').replaceAll('"c d"', '"C"');
  expect([JSON.parse(renamed), warnings]).toEqual([bnf(expected), []]);
});

test.each([
  ['S = "a"{2,3} "b"{1}', ['aab', 'aaab']],
  ['S = "a"{3,}', ['aaa', 'aaaa']],
  ['S = 2 * "a", {"b"}-;', ['aab', 'aabb']],
  ['S ::= [a-c] | [xy] "z"', ['a', 'b', 'c', 'xz', 'yz']],
  ['S = "0".."1" | \'a\'-\'b\' | "x" | ... | "z"', [...'01abxyz']],
  ['S ::= 7 | ... | 9', [...'789']],
  ['S = [if-part] "a"\nif-part = "b"', ['a', 'ba']],
  ['S -> (a | b) c? (d e){0,1}', ['a', 'b', 'ac', 'bc', 'ade', 'bde', 'acde', 'bcde']],
  ['S -> aSb | λ', ['', 'ab', 'aabb']],
  ['<e> ::= n {(* | /) n} (* note *)', ['n', 'n*n', 'n/n']],
])('%j has the right short sentences', (text, expected) => {
  expect(sentencesUpTo(read(text).grammar, 4)).toEqual(expected.toSorted());
});

test('as EBNF, punctuation is never a terminal', () => {
  expect(sentencesUpTo(read('S = (a b) c *', 'ebnf').grammar, 3)).toEqual(['ab', 'abc']);
  expect(sentencesUpTo(read('S = (a b) c *', 'bnf').grammar, 6)).toEqual(['(ab)c*']);
});

test('weights belong to alternatives, and those of a repeated rule add up', () => {
  const { grammar, weights } = read('S -> a @3 | b (c @0.5 | ε) | a @1');
  expect([grammar, weights]).toEqual([bnf('S -> a | b S_1; S_1 -> c | '), [4, 1, 0.5, 1]]);
});

test.each([
  ['list = "a" lsit', 'g:1:12: "lsit" has no rule (did you mean "list"?); it is read as a terminal'],
  ['S = letter - ("a" | "b")', 'g:1:12: an exception (a - b) is not modelled'],
  ['S = "a", ? any character ? ;', 'g:1:10: the special sequence ? any character ? is not modelled'],
  ['E = E + "n" | "n"', 'g:1:7: + is read as an EBNF operator'],
  ['S -> [ S ] | ( S )', 'g:1:6: nothing is quoted, so [ ] are read as EBNF and ( ) as terminals'],
  ['S -> a ( b', 'g:1:8: a ( that is never closed is read as a terminal'],
  ['S -> aSb | c', 'g:1:6: symbols are read as written without spaces'],
  ['S -> a | epsilon', 'g:1:10: epsilon is read as the empty string'],
  ['S ::=\n | a\n | b', 'g:2:2: a rule that begins with | is read as having an empty alternative'],
  ['S -> a | a', 'g:1:1: a rule of "S" is written twice'],
])('%j gets a warning', (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ['<list> ::= a\n | <lisp>', 'g:2:4: "lisp" has no rule (did you mean "list"?)'],
  ['%start Lsit\nList = "a"', 'g:1:8: "Lsit" has no rule (did you mean "List"?)'],
  ['S = "😀" ("b"\nT = "c"', 'g:1:9: this ( is never closed'],
  ['S = "a\nT = b', 'g:1:5: this " is never closed'],
  ['S = "a" /* b', 'g:1:9: this /* is never closed'],
  ['S = "a" ]', 'g:1:9: unexpected ]'],
  ['S = "a";\nT "b";', 'g:2:1: expected a rule after ;, found T'],
  ['S = a @1 b', 'g:1:10: unexpected b; a weight comes last'],
  ['S = a @0 | b @0', 'g:1:1: every choice here has weight 0'],
  ['S = a{3,2}', 'g:1:6: a repeat cannot have at least 3 and at most 2'],
  ['# nothing', 'g:1:1: there is no rule'],
  [`S = ${'('.repeat(999)}`, 'g:1:205: brackets nest more than 200 deep'],
  ['S = a{0,999999999}', 'more than 200000 rules'],
])('%j is refused with its place', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
