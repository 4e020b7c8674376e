import { gramdiff, scratchFile } from '../../testing/cli';
import { bnf, EXPRESSIONS, words } from '../../testing/grammars';
import { accepts, countDerivations, sampleGrammars, sampleInputs } from './samplers';

const printed = async (command) =>
  (await gramdiff(command)).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a seed gives what the commands print', async () => {
  const grammars = await printed(words('grammars --count 3 --seed 5 --json'));
  expect(sampleGrammars({ count: 3, seed: 5 })).toEqual(grammars.map(({ grammar }) => grammar));
  const file = scratchFile('g.json', JSON.stringify(EXPRESSIONS));
  const inputs = await printed(['sample', file, ...words('--length 9 --count 4 --seed 5 --json')]);
  expect(sampleInputs(EXPRESSIONS, { length: 9, count: 4, seed: 5 })).toEqual(inputs);
});

test('inputs are judged and counted', () => {
  const [invalid] = sampleInputs(EXPRESSIONS, { length: 5, invalid: true });
  expect([accepts(EXPRESSIONS, words('n + n')), accepts(EXPRESSIONS, invalid)]).toEqual([true, false]);
  expect(countDerivations(bnf('S -> S S | a'), 11)).toBe(16_796n);
  expect(() => countDerivations(bnf('S -> S | a'), 1)).toThrow('infinitely many');
  expect(() => accepts(EXPRESSIONS, ['x'])).toThrow('"x" is not a terminal');
});
