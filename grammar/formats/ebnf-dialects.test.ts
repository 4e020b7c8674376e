import { bnf } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { readGrammar } from './read';
import { Speller } from './spelling';

const read = (text) => readGrammar(text, 'ebnf', 'g');
const sentences = (text) => sentencesUpTo(read(text).grammar, 3);

test.each([
  // The W3C
  ["s ::= [+-]? d\nd ::= '0'", ['+0', '-0', '0']],
  ["s ::= [eE] d\nd ::= '0'", ['E0', 'e0']],
  ['s ::= [?*] | [01] | [-.] | [()]', [...'?*01-.()']],
  [String.raw`s ::= [a\] [b-c]`, ['ab', 'ac', '\\b', '\\c']],
  [String.raw`s ::= '\' [tn\"'] | '\u'`, ['\\t', '\\n', '\\\\', '\\"', "\\'", '\\u']],
  [String.raw`s ::= [ \t] | [\]\-] | [\u0041]`, [' ', '\t', ']', '-', 'A']],
  ['s ::= ["] [\'"] | [#x23#x5D] | #x00000041 | U+0042', ['"\'', '""', '#', ']', 'A', 'B']],
  ['s ::= [#x1F600-#x1F601] | [tbnrf] [0-0]', ['😀', '😁', ...[...'tbnrf'].map((each) => `${each}0`)]],
  ["[1] s ::= t [WFC: No < in Values]\n [ vc: It's Valid ]\n[2a] t ::= 'a' /* ws: explicit */", ['a']],
  ['[1]\ns ::= t\n[2]\nt ::= [01]', ['0', '1']],
  ["s ::= ([a-d]-[b-c]) | (t - ('x' | 'if')) '!'\nt ::= 'x' | 'y' | 'if' | 'do'", ['a', 'd', 'y!', 'do!']],
  ["s ::= (t - 'a' - 'b')?\nt ::= u - 'd'\nu ::= 'a'..'d'", ['', 'c']],
  ['s ::= . - [^a-b]', ['a', 'b']],
  ["s ::= 'a' ? 'b' | 'c'?", ['', 'ab', 'b', 'c']],
  // Options
  ['s ::= ["]"] [t] [ "-" ] [0-0]\nt ::= "t"', ['0', '-0', ']0', ']-0', ']t0', 't0', 't-0']],
  ['s ::= [NUM] "," | NUM [0-0]', [',', 'NUM,', 'NUM0']],
  ['s ::= [ ]+', [' ', '  ', '   ']],
  // ISO 14977
  ['s = "a" (* a (* nested *) note, with "*)" *), "b" (* | is a choice *);', ['ab']],
  ['s = (/ "a" /), "b" / "c" ! (: "d" :)-.', ['ab', 'b', 'c', 'd', 'dd', 'ddd']],
  ['s = 2*d, (1 * "b");\nd = "a";', ['aab']],
  ['s = white space, "a";', ['white spacea']],
  ['s = {("a" | "b") - "a"}, "c";', ['c', 'bc', 'bbc']],
  ['s = "a", e, f;\ne = ;\nf = (* empty *);', ['a']],
  // Go
  ['s = `\\` ( "a" … "b" | `"` ) [ a ] .\na = "…" .', ['\\a', '\\b', '\\"', '\\a…', '\\b…', '\\"…']],
  ['s = t "a" .\nt =\n/* About u. */\nu = "b" .', ['a']],
])('%j has the right short sentences, and no warning', (text, expected) => {
  expect([sentences(text), read(text).warnings]).toEqual([expected.toSorted(), []]);
});

test.each([
  ['s = t "a" .\nt = /* any letter */ .', ['ta'], 'g:2:1: "t" is defined only in words'],
  ['s ::= t\nt ::= [http://example.org/x#NT-t]XML /* xgc: v */', ['t'], '"t" is defined only in words'],
  ['<s> ::= <a b>\n<a b> ::= !! See the rules.', ['a b'], '"a b" is defined only in words'],
  ['s = t .\nt = // any letter\n .', ['t'], '"t" is defined only in words'],
  ['s ::= "a" [yn]', ['an', 'ay'], '[yn] is read as a character class'],
  ['s ::= "a"? [b]', ['', 'a', 'ab', 'b'], '[b] is read as an option'],
  ['s ::= <any letter>', ['any letter'], 'the prose <any letter> is not modelled'],
  ['s = "a", 1 * ? b | c ?;', ['ab | c'], 'the special sequence ? b | c ? is not modelled'],
  ['s ::= "a" | /* any other */', ['', 'a'], 'an alternative that is only a comment is read as empty'],
  ["s ::= t\n@terminals\nt ::= 'a'\n@pass ::= [ \\t]+\n | '#'", ['a'], 'white space between tokens is not modelled'],
  ["[1] s ::= 'a'\nSecond Part\n[2] t ::= 'b'", ['aSecondPart'], '"Second Part" is read as part of the rule above'],
  ["s ::= 'a'+ - ('a' [a-c])", ['a', 'aa', 'aaa'], 'an exception (a - b) is not modelled'],
  ['s ::= [smix] | [0-0]', [...'smix0'], '[smix] is read as a character class'],
  ['s = [eE] "a"', ['a', 'eEa'], '[eE] is read as an option'],
  ['s ::= [NUM] { "a" } - "bb" - "cc"', ['', 'NUM', 'NUMa', 'NUMaa', 'a', 'aa', 'aaa'], '(and 1 more: line 1)'],
  [String.raw`s ::= "\n" #x41`, ['\nA'], String.raw`in "\n" the backslash is read as an escape`],
  [String.raw`s ::= "\d" | "\t"`, ['\\d', '\\t'], String.raw`in "\t" the backslash is read as itself`],
  [String.raw`s ::= [\.,]`, [...'.,'], 'the backslash is read as an escape'],
  [String.raw`s ::= [\+#x41]`, [...'\\+A'], 'the backslash is read as itself'],
  ['s ::= [#0041-#0042]', [...'AB'], 'each # is read as #x'],
  ['s ::= [ a-z ]', ['', 'a-z'], '"a-z" is read as one terminal; a range'],
  ['s ::= 2DIGIT', ['2DIGIT'], '"2DIGIT" is read as one terminal; a repeat'],
  ['s ::= 2*"a"', ['aa'], '2* is read as exactly that many'],
  ['s = "a" / "b";', ['a', 'b'], "not as a PEG's ordered choice"],
])('%j is read in one of two ways, and a warning says which', (text, expected, warning) => {
  expect([sentences(text), read(text).warnings]).toEqual([expected.toSorted(), [expect.stringContaining(warning)]]);
});

test('what an exception takes away leaves no rule behind', () => {
  expect(read("s ::= t - ([a-c] 'x')\nt ::= 'a' 'b'").grammar).toEqual(bnf('s -> t; t -> a b'));
});

test('a class has its characters beyond U+FFFF', () => {
  const speller = new Speller(read('s ::= [#x100-#xEFFFF]'));
  expect(['語', '😀', '\u{effff}', '\u{f0000}'].map((each) => speller.terminal(each))).toEqual([
    'Ā',
    'Ā',
    'Ā',
    undefined,
  ]);
});

test('repeats of a warning are summed up', () => {
  const text = Array.from({ length: 12 }, (_, at) => `r${at} = ? s${at} ?;`).join('\n');
  expect(read(text).warnings).toEqual([
    expect.stringMatching(/^g:1:6: .*\? s0 \?.* \(and 11 more: \? s1 \? on line 2, .*\? s8 \? on line 9, …\)$/),
  ]);
});

test.each([
  ['s ::= [#x42-#x41]', 'g:1:7: in [#x42-#x41], the range from #x42 to #x41 is empty'],
  ['s ::= [#x110000]', 'beyond U+10FFFF'],
  ['s ::= [a-b] - [a-c]', 'g:1:7: this exception leaves nothing'],
  ['s ::= [ one $ two ]', 'g:1:13: unexpected $'],
  ['s = /* a letter */ .', 'every rule is defined only in words'],
])('%j is refused with its place', (text, message) => expect(() => read(text)).toThrow(message));
