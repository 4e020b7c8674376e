import { diff, moduleWith } from '../../../testing/cli';

const campaign = (engine, grammar, generator?) =>
  diff(
    ...['--engine', engine, '--workers', '1', '--max-length', '8', '--max-depth', '3'],
    ...['--grammar', `fixtures/grammars/${grammar}`],
    ...(generator ? ['--inputs-from', `fixtures/generators/${generator}`] : []),
  );

// Each parser's fault needs an input of a shape that its generator favours, and that a campaign alone does not make.
test.each([
  ['templates', 'json.ne', 'json.yaml', 'input.join("").includes(\'"size": true\')'],
  ['weighted', 'json.ne', 'arrays.yaml', 'input.join("").includes("[1.5,1.5,0]")'],
  ['context-sensitive', 'abc.bnf', 'abc.yaml', '/^a{14}b{14}c{14}$/.test(input.join(""))'],
])('%s inputs find a fault in a parser of %s', async (_, grammar, generator, condition) => {
  const engine = moduleWith(`if (${condition}) return { accepted: false }`);
  expect((await campaign(engine, grammar)).report.findings).toEqual([]);
  const { status, report } = await campaign(engine, grammar, generator);
  expect([status, report.findings.map(({ kind }) => kind)]).toEqual([1, ['false-reject']]);
});

test('the reference labels what a generator makes, so a sound parser passes on near misses too', async () => {
  const [[alone], [fed]] = [await campaign('lalr', 'tags.bnf'), await campaign('lalr', 'tags.bnf', 'tags.yaml')].map(
    ({ status, report }) => report.engines.map((engine) => ({ status, ...engine })),
  );
  expect([fed.status, fed.valid > alone.valid, fed.invalid > alone.invalid]).toEqual([0, true, true]);
});
