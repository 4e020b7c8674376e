import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { storeIn } from '../harness/cli/conclude';
import { runCampaign } from '../harness/library/campaign';
import { ROOT, scratch } from '../testing/cli';
import { faulty } from '../testing/faulty';
import { bnf } from '../testing/grammars';
import { sampleFinding } from '../testing/reports';
import { jsonSchemas } from './json-schemas';

const json = (...parts) => JSON.parse(readFileSync(path.resolve(ROOT, ...parts), 'utf8'));
const jsonIn = (folder) =>
  readdirSync(path.resolve(ROOT, folder))
    .filter((name) => name.endsWith('.json'))
    .map((name) => json(folder, name));

const ajv = new Ajv({ strictTuples: false });
for (const name of ['grammar', 'finding', 'report', 'config'])
  ajv.addSchema(json('schemas', `${name}.schema.json`), name);
const problems = (name, ...values) => values.flatMap((value) => (ajv.validate(name, value) ? [] : ajv.errorsText()));

test('schemas/ is what `npm run schemas` writes', () => {
  for (const { file, text } of jsonSchemas()) expect(readFileSync(file, 'utf8')).toBe(text);
});

test('the files of a run validate', async () => {
  const engine = faulty(() => (result) => (result.accepted ? { accepted: true, trees: [['S', ['S']]] } : result));
  const out = scratch();
  storeIn(out, 1, 5000).saveReport(
    await runCampaign({ engines: [engine], given: [bnf('S -> a')], profile: 'capacity=0' }),
  );
  const findings = jsonIn(path.join(out, 'findings'));
  expect(findings[0].actual.trees).toEqual([['S', ['S']]]);
  expect([...problems('report', json(out, 'report.json')), ...problems('finding', ...findings)]).toEqual([]);
});

test('the fixtures and the example config validate', () => {
  expect(problems('finding', ...jsonIn('fixtures/findings'))).toEqual([]);
  expect(problems('grammar', json('fixtures/grammars/expressions.json'))).toEqual([]);
  expect(problems('config', json('examples/ci/gramdiff.config.json'))).toEqual([]);
});

const withTree = (tree) => ({ format: 1, ...sampleFinding({ actual: { outcome: 'accepted', trees: [tree] } }) });

test.each([
  ['finding', withTree([]), 'fewer than 1 items'],
  ['finding', withTree([['S']]), 'trees/0/0 must be string'],
  ['finding', withTree(['S', ['A', 1]]), 'trees/0/1/1 must be string'],
  ['report', { format: 1 }, "required property 'seed'"],
  ['grammar', { start: 'S', terminals: [], rules: [{ lhs: 'S', rhs: 'a' }] }, 'rhs must be array'],
  ['grammar', { start: 'S', terminals: [], rules: [{ lhs: 'S', rhs: [], weight: -1 }] }, 'weight must be >= 0'],
  ['config', { gramars: 5 }, 'additional properties'],
])('a bad %s does not validate (%#)', (name, value, message) => {
  expect(problems(name, value)).toEqual([expect.stringContaining(message)]);
});
