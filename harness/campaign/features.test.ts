import { lalrEngine } from '../../engines/lalr';
import { expand, spliced } from '../../grammar/expansion';
import { featuresOf } from '../../grammar/features';
import { writeBnf } from '../../grammar/formats/bnf-writer';
import { grammarSize } from '../../grammar/grammar';
import { withAssociativities } from '../../grammar/simplify';
import { findingSchema } from '../../reports/result';
import { diff, gramdiff, scratchFile } from '../../testing/cli';
import { rich } from '../../testing/grammars';
import { replay } from '../findings/replay';
import { runCampaign } from '../library/campaign';

/** The `lalr` engine with operators, which first makes `change` to each grammar. */
function changing(change, features = ['ebnf', 'separators', 'precedence', 'defaults']) {
  return {
    ...lalrEngine,
    features,
    build(written) {
      const { grammar, helpers } = expand(change(written));
      const parser = lalrEngine.build(grammar.source);
      const asWritten = (result) =>
        result.accepted ? { ...result, trees: [spliced(result.trees[0], helpers)] } : result;
      return parser.ok ? { ok: true, parse: (input) => asWritten(parser.parse(input)) } : parser;
    },
  };
}

const replacing = (before, after) =>
  changing((grammar) => JSON.parse(JSON.stringify(grammar).replaceAll(before, after)));
const run = (engine, options) => runCampaign({ grammars: 12, profile: 'capacity=0', engines: [engine], ...options });

test('an engine is given only what it lists and what the campaign asks for, and the report counts it', async () => {
  const seen = new Set();
  const watching = changing(
    (grammar) => (featuresOf(grammar).forEach((each) => seen.add(each)), grammar),
    ['ebnf', 'precedence'],
  );
  const { engines, findings } = await run(watching, { features: 'plain,ebnf,defaults' });
  expect([[...seen], findings]).toEqual([['ebnf'], []]);
  expect(engines[0].byFeature).toMatchObject({ plain: { grammars: 12 }, ebnf: { grammars: 12 } });
  await expect(run(watching, { features: 'defaults' })).rejects.toThrow('no engine lists any of the features defaults');
  await expect(run(watching, { features: 'ebfn' })).rejects.toThrow('there is no feature "ebfn"');
});

test('an engine is told that it may leave positions out only when none is judged, and fails if it does so otherwise', async () => {
  const hinted = async (listed, features) => {
    const hints = new Set();
    const plain = changing((grammar) => grammar, listed);
    const unplaced = {
      ...plain,
      build(grammar, given) {
        hints.add(given?.positions);
        const parser = plain.build(grammar);
        return parser.ok ? { ok: true, parse: (input) => ({ ...parser.parse(input), errorAt: undefined }) } : parser;
      },
    };
    const { findings } = await run(unplaced, { seed: 1, grammars: 3, features });
    return [[...hints], findings.map(({ kind }) => kind)[0]];
  };
  expect(await hinted(['error-position'], 'plain')).toEqual([[false], undefined]);
  expect(await hinted(['error-position'], 'plain,error-position')).toEqual([[undefined], 'wrong-error']);
  expect(await hinted([], 'plain')).toEqual([[undefined], undefined]);
});

test.each([
  ['"op":"+"', '"op":"*"', 'separators', ['ebnf']],
  ['"assoc":"right"', '"assoc":"left"', 'precedence,defaults', ['precedence']],
])(
  'reading %s as %s is found, shrunk to the features that it needs, stored whole and replayed',
  async (before, after, features, needed) => {
    const engine = replacing(before, after);
    const { findings } = await run(engine, { features, grammars: 6 });
    const [smallest] = findings.toSorted((a, b) => grammarSize(a.grammar) - grammarSize(b.grammar));
    expect([featuresOf(smallest.grammar), grammarSize(smallest.grammar) <= 7]).toEqual([needed, true]);
    const stored = findingSchema.parse(JSON.parse(JSON.stringify(smallest)));
    expect(writeBnf(stored.grammar)).toEqual(writeBnf(smallest.grammar));
    expect(await replay(stored, { engine })).toMatchObject({ kind: smallest.kind });
    expect(await replay(stored, { engine: changing((grammar) => grammar) })).toBeUndefined();
    await expect(replay(stored, { engine: { ...lalrEngine, features: [] } })).rejects.toThrow(`needs ${needed}`);
  },
);

test('a fault that needs no feature loses them all', async () => {
  const long = { ...changing((grammar) => grammar), class: 'lalr1', trees: 'none' };
  const engine = {
    ...long,
    build: (grammar) =>
      long.build(grammar).ok ? { ok: true, parse: () => ({ accepted: false }) } : long.build(grammar),
  };
  const { findings } = await run(engine, { features: 'separators,precedence', grammars: 3 });
  expect(findings.map(({ grammar }) => featuresOf(grammar))).toEqual([[]]);
});

test("a user's Yacc file is built with its precedence, and its inputs are run", async () => {
  const file = scratchFile('sums.y', "%token N\n%left '+'\n%%\ne: e '+' e | N;\n");
  const flags = ['--grammar', file, '--inputs', scratchFile('inputs.txt', 'N + N + N\n'), '--engine', 'lalr'];
  const [whole, narrowed] = [await diff(...flags), await diff(...flags, '--features', 'none')];
  expect([whole.status, whole.report.engines[0].byFeature.precedence.built]).toEqual([0, 1]);
  expect([narrowed.status, narrowed.stdout]).toEqual([2, expect.stringContaining('given without their precedence')]);
});

test('grammars prints those of the features that are asked for', async () => {
  const { stdout } = await gramdiff(['grammars', '--seed', '1', '--count', '4', '--features', 'precedence', '--json']);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => featuresOf(JSON.parse(line).grammar)),
  ).toEqual(Array(4).fill(['precedence']));
});

test('an engine that needs associativities gets them, and must still refuse a conflict between other symbols', async () => {
  const asNonassoc = changing(withAssociativities);
  const kindsOf = async (engine, rules) => {
    const { findings } = await runCampaign({ seed: 1, grammars: 1, given: [rich(rules)], engines: [engine] });
    return findings.map(({ kind }) => kind);
  };
  const sums = '%precedence p; E -> E p E %prec p | n';
  expect(await kindsOf(asNonassoc, sums)).toEqual(['missed-refusal']);
  expect(await kindsOf({ ...asNonassoc, needsAssociativity: true }, sums)).toEqual([]);
  const careless = changing((grammar) => ({ ...grammar, defaults: true }));
  expect(await kindsOf({ ...careless, needsAssociativity: true }, `${sums} | E q`)).toEqual(['missed-refusal']);
});
