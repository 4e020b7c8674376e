import { Random } from '../../generators/random';
import { scratchFile } from '../../testing/cli';
import { bnf, words } from '../../testing/grammars';
import { generateInputs, readInputs, readTexts } from './input-files';

const LISTS = bnf('S -> [ S ] | id | S = S | S == S | 1');
const read = (name, text, grammar = LISTS) => readInputs(scratchFile(name, text), grammar);

test.each([
  ['in.txt', 'id == 1\n\n[id=1]\n'],
  ['in.txt', Buffer.from('\ufeffid\t==  1 \r\n\r\n[ id = 1 ]', 'utf16le')],
  ['in.txt', '["id","==","1"]\n[]\n["[","id","=","1","]"]\n'],
  ['in.jsonl', '["id","==",1]\n\n[]\n["[","id","=","1","]"]\n'],
  ['in.json', '[\n["id","==","1"],\n[],\n["[","id","=","1","]"]\n]'],
  ['inputs', '[["id","==","1"],[],["[","id","=","1","]"]]'],
])('%s holds the same inputs in each form (%#)', (name, text) => {
  expect(read(name, text)).toEqual([words('id == 1'), [], words('[ id = 1 ]')]);
});

test('text that looks like JSON is text when the grammar spells it', () => {
  expect(read('in', '[]\n[[]]')).toEqual([words('[ ]'), words('[ [ ] ]')]);
  expect(read('in.txt', '["a"]', bnf('S -> [ " a " ]'))).toEqual([words('[ " a " ]')]);
});

test('a scannerless grammar keeps its spaces, and a character becomes its stand-in', () => {
  const grammar = { start: 'S', terminals: ['a', ' ', 'é'], rules: [{ lhs: 'S', rhs: [] }] };
  const reading = { grammar, warnings: [], standIns: new Map([['é', 'é語']]) };
  expect(read('in.txt', 'a 語', reading)).toEqual([['a', ' ', 'é']]);
});

test.each([
  ['in.txt', 'id\n[ idd ]', 'in.txt:2:3: "idd" is not a terminal of the grammar (did you mean "id"?)'],
  ['in.jsonl', '["id"]\n["id", "S"]', 'in.jsonl:2:8: "S" is not a terminal'],
  ['in.jsonl', '["id"]\n["id",]', 'in.jsonl:2:7: not valid JSON'],
  ['in.json', '[\n["id"],\n"id"]', 'in.json:3:1: an input is an array'],
  ['in.txt', '', 'in.txt is empty'],
])('a fault in %s is named with its place (%#)', (name, text, message) => {
  expect(() => read(name, text)).toThrow(message);
});

test.each([
  [{ start: '[{x}]', x: 'id=1' }],
  [{ $weighted: { s: ['[', 'id', '=', 1, ']'] } }],
  [{ $start: ['[', '<X>'], $rewrite: [{ from: ['[', '<X>'], to: ['[', 'id =', 1, ']'] }] }],
])('%j generates inputs', (generator) => {
  const file = scratchFile('g.json', JSON.stringify(generator));
  expect(generateInputs(file, LISTS, 2, new Random(1))).toEqual(Array(2).fill(words('[ id = 1 ]')));
  expect(() => generateInputs(file, bnf('S -> ['), 1, new Random(1))).toThrow(
    /g.json: "i" is not a terminal.*generated/,
  );
});

test.each([
  ['in.txt', ' id\t= 1 \r\n\n["id"]\n', [' id\t= 1 ', '', '["id"]']],
  ['in.jsonl', '"id\\n= 1"\n["id"]\n', ['id\n= 1', ['id']]],
])('for a grammar with a lexer, %s with %j keeps its texts', (name, text, inputs) => {
  expect(readTexts(scratchFile(name, text), { grammar: LISTS, warnings: [] })).toEqual(inputs);
});
