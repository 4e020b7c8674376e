import { gramdiff } from '../../../testing/cli';

const generate = (file, ...flags) => gramdiff(['generate', `fixtures/generators/${file}`, '--seed', '1', ...flags]);

test('a JSON parser accepts every text of the JSON template', async () => {
  const lines = (await generate('json.yaml', '--count', '100')).stdout.trimEnd().split('\n');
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
