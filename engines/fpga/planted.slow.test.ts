import { grammarSize } from '../../grammar/grammar';
import { gramdiff, reportIn, scratch } from '../../testing/cli';
import { patchedRtl, PLANTED } from '../../testing/planted-rtl';
import { describeWith } from '../../testing/tools';
import { bnf } from '../../testing/grammars';
import { fpga } from '.';

jest.setTimeout(600_000);

type Fault = keyof typeof PLANTED;

/** A campaign of plain grammars must find the fault, shrink it, and save a file that replays. */
async function expectFound(engine: string, grammars: number, kind: string, most: { size: number; tokens: number }) {
  const [out, features] = [scratch(), kind === 'wrong-error' ? 'error-position' : 'none'];
  const args = ['--engine', engine, '--grammars', String(grammars), '--seed', '1', '--workers', '1', '--out', out];
  expect((await gramdiff(['diff', '--features', features, ...args])).status).toBe(1);
  const finding = reportIn(out).findings.find((each) => each.kind === kind)!;
  expect([finding.flaky, finding.unshrunk]).toEqual([undefined, undefined]);
  expect(grammarSize(finding.grammar)).toBeLessThanOrEqual(most.size);
  expect([finding.input, finding.history ?? []].flat(2).length).toBeLessThanOrEqual(most.tokens);
  const file = `${out}/findings/${finding.id}.json`;
  const replays = await Promise.all([engine, 'fpga'].map((each) => gramdiff(['replay', file, '--engine', each])));
  expect(replays.map(({ status }) => status)).toEqual([1, 0]);
}

describeWith(['iverilog'], 'a fault planted in the RTL', () => {
  test.each<[Fault, string]>([
    ['a wrong pop count for ε', 'false-reject'],
    ['state kept after a reject', 'false-accept'],
    ['a record lost under back-pressure', 'wrong-tree'],
    ['a shift that does not wait for a late token', 'false-reject'],
    ['a rule number cut to two bits', 'wrong-tree'],
    ['a hang on an input that ends early', 'timeout'],
    ['an ε-reduction that repeats for ever', 'timeout'],
    ['a shift that is not counted while the next token is late', 'wrong-error'],
  ])('%s is found as a %s', (fault, kind) =>
    expectFound(`fpga@${patchedRtl(scratch(), PLANTED[fault])}`, 8, kind, { size: 12, tokens: 6 }),
  );
});

describeWith(['iverilog', 'verilator', 'make', 'g++'], 'a fault that only a deep stack shows', () => {
  // Its input cannot be short: it must fill half of the 1,024 entries, or all of them.
  test.each<[Fault, number]>([
    ['a stack pointer one bit short', 512],
    ['a stack that wraps around silently', 1024],
  ])('%s is found', (fault, tokens) => {
    const engine = `fpga:verilator?rtl=${patchedRtl(scratch(), PLANTED[fault])}`;
    return expectFound(engine, 200, 'false-reject', { size: 20, tokens });
  });
});

describeWith(['verilator', 'make', 'g++'], 'the shipped core', () => {
  test('gives a position that needs both of its records', async () => {
    const engine = await fpga.load({ argument: 'verilator' });
    const parser = await engine.build(bnf('S -> S a | b'));
    const answers = await parser.parseAll([['b', ...Array(20_000).fill('a'), 'b'], ['a']]).finally(engine.close);
    expect(answers.map(({ errorAt }) => errorAt)).toEqual([20_001, 0]);
  });
});
