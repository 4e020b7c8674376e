import { runCampaign } from '../../harness/library/campaign';
import { FEATURE_HOSTS, type Host, TEXT_HOSTS } from './fault';
import { plant } from './plant';

/** Each grammar that the host is given in a campaign, with its inputs in their order. */
async function givenTo(host: Host): Promise<string[]> {
  const engine = plant(host);
  const given: unknown[][] = [];
  const build = async (grammar) => {
    const record = [grammar];
    given.push(record);
    const parser = await engine.build(grammar);
    return 'parse' in parser ? { ...parser, parse: (input) => (record.push(input), parser.parse(input)) } : parser;
  };
  await runCampaign({ seed: 3, grammars: 12, maxSize: 20, maxLength: 100, engines: [{ ...engine, build }] });
  return given.map((record) => JSON.stringify(record));
}

test('an engine with features is given every plain grammar and input that it is given without them', async () => {
  const [without, withFeatures] = [await givenTo('lalr1'), await givenTo('lalr1-ebnf')];
  expect(without.join().length).toBeGreaterThan(10_000);
  expect(withFeatures.filter((each) => without.includes(each))).toEqual(without);
  expect(withFeatures).toHaveLength(2 * without.length);
});

test('without a fault, the hosts with features give no finding', async () => {
  const engines = FEATURE_HOSTS.map((host) => plant(host));
  const report = await runCampaign({ seed: 1, grammars: 8, profile: 'capacity=0', engines });
  expect(report.findings).toEqual([]);
  expect(report.engines.filter(({ valid, invalid }) => valid === 0 || invalid === 0)).toEqual([]);
});

test('nor do the hosts of texts and positions', async () => {
  const features = 'text,error-position,expected,spans';
  const engines = TEXT_HOSTS.map((host) => plant(host));
  const report = await runCampaign({ seed: 1, grammars: 5, profile: 'capacity=0', features, engines });
  expect(report.findings).toEqual([]);
  expect(report.engines.filter(({ byFeature }) => !(byFeature!.text?.inputs > 0))).toEqual([]);
});
