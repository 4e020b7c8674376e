import { gramdiff, scratchFile } from '../../testing/cli';
import { EXPRESSIONS, words } from '../../testing/grammars';
import { sampleGrammars, sampleInputs } from './samplers';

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
