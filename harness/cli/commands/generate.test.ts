import { gramdiff, scratchFile } from '../../../testing/cli';
import { bnf } from '../../../testing/grammars';

const generate = (file, ...flags) => gramdiff(['generate', `fixtures/generators/${file}`, '--seed', '1', ...flags]);

test.each(['json.yaml', 'arrays.yaml'])('a JSON parser accepts every text of %s', async (file) => {
  const lines = (await generate(file, '--count', '100')).stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toHaveLength(100);
  expect(new Set(lines).size).toBeGreaterThan(20);
});

test('--data gives a text for each record', async () => {
  const { stdout } = await generate('report.json', '--data', 'fixtures/generators/cities.json');
  expect(stdout).toBe('Bergen is wet.\nLima is dry.\n');
});

test('a missing field is an error that names the file', async () => {
  const { status, stderr } = await generate('report.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('report.json: unknown field "city"')]);
});

test('a counting recogniser accepts every text of abc.yaml', async () => {
  const lines = (await generate('abc.yaml', '--count', '30')).stdout.replaceAll(' ', '').trimEnd().split('\n');
  for (const line of lines)
    expect(line).toMatch(new RegExp(`^${[...'abc'].map((c) => `${c}{${line.length / 3}}`).join('')}$`));
  expect(new Set(lines).size).toBeGreaterThan(3);
});

test('a grammar file generates by its weights', async () => {
  const file = scratchFile(
    'g.json',
    JSON.stringify({
      ...bnf('S -> a | b'),
      rules: [
        { lhs: 'S', rhs: ['a'], weight: 9 },
        { lhs: 'S', rhs: ['b'] },
      ],
    }),
  );
  const { stdout } = await gramdiff(['generate', file, '--seed', '1', '--count', '2000']);
  expect(Math.abs(stdout.match(/a/g)!.length / 2000 - 0.9)).toBeLessThan(0.025);
});

test('a field that no record has gets a warning', async () => {
  const steps = [{ $if: 'rian || size > 1', $then: { start: '<%= town %>' }, $else: { start: '<%= city %>' } }];
  const file = scratchFile('t.json', JSON.stringify({ $write: steps }));
  const { stdout, stderr } = await gramdiff(['generate', file, '--data', 'fixtures/generators/cities.json']);
  expect(stdout).toBe('Bergen\nLima\n');
  expect(stderr).toContain('cities.json: no record has the fields "rian" (did you mean "rain"?), "size", "town"\n');
});
