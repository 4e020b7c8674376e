import { spawnSync } from 'node:child_process';
import { bnf } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { lalrTables, type Tables } from '../../lalr/tables';
import { RTL_FOLDER, sourcesOf } from '../design';
import { compileWithIcarus } from '../transports/icarus';
import type { Simulation } from '../transports/simulator';
import { encodeFrame, type Frame, FrameReader } from '../wire/frame';
import { tableBytes, tableImage } from '../wire/images';
import { bytesOf, COMMAND, readIdentity, STATUS, wordsOf } from '../wire/messages';

describeWith(['verilator'], 'the RTL', () => {
  test.each([
    [[]],
    [['-GSTACK=2', '-GSTATES=2', '-GTERMINALS=2', '-GNONTERMINALS=2', '-GRULES=2', '-GPAYLOAD=64']],
    [['-GSTACK=100000', '-GSTATES=8192', '-GTERMINALS=300', '-GNONTERMINALS=7', '-GRULES=16384', '-GPAYLOAD=32768']],
  ])('has no lint warning with parameters %j', (parameters) => {
    const args = ['--lint-only', '-Wall', '--top-module', 'gramdiff_uart', ...parameters];
    const lint = spawnSync('verilator', [...args, ...sourcesOf({}).map(({ name }) => name)], { cwd: RTL_FOLDER });
    expect([String(lint.stderr), lint.status]).toEqual(['', 0]);
  });
});

describeWith(['iverilog'], 'the device', () => {
  let simulation: Simulation;
  beforeAll(async () => (simulation = await compileWithIcarus({ payload: 128 })));
  afterAll(() => simulation.dispose());

  const frame = (code: number, sequence: number, words: number[] = [], version = 1) =>
    encodeFrame({ version, code, sequence, payload: bytesOf(words) });
  const grammar = bnf('S -> a S b | ');
  const image = wordsOf(tableBytes(tableImage(grammar, lalrTables(grammar) as Tables)));
  const [identify, load] = [frame(COMMAND.identify, 0), frame(COMMAND.load, 1, [3, ...image])];
  const [ACCEPT, REJECT] = [0x4000, 0x8000];

  function replies(...requests: Buffer[]): Frame[] {
    const [program, ...args] = simulation.command;
    return new FrameReader().read(spawnSync(program, args, { input: Buffer.concat(requests) }).stdout) as Frame[];
  }

  /** The replies to requests that follow a load. */
  const afterLoad = (...requests: Buffer[]) =>
    replies(identify, load, ...requests)
      .slice(2)
      .map(({ code, payload }) => [code, ...wordsOf(payload)]);

  test('declares its limits', () => {
    expect(readIdentity(replies(identify)[0].payload)).toEqual({
      takes: 'tables',
      class: 'lalr1',
      reportsReductions: true,
      reportsPositions: true,
      payload: 128,
      limits: { stack: 1024, states: 128, terminals: 32, nonterminals: 32, rules: 128 },
      name: 'LRcore 1',
    });
  });

  test('gives reductions, children first, then a verdict for each input, then the tokens taken', () => {
    expect(afterLoad(frame(COMMAND.parse, 2, [1, 2, 0, 2, 1, 0]))).toEqual([[STATUS.ok, 1, 0, ACCEPT, REJECT, 6]]);
  });

  test('says where it stopped before each reject, if the load asked for that', () => {
    const asking = frame(COMMAND.load, 2, [7, ...image]);
    const [, answer] = afterLoad(asking, frame(COMMAND.parse, 3, [1, 2, 2, 1, 0, 1, 0, 2, 0, 0]));
    expect(answer).toEqual([STATUS.ok, ...[1, 0, 0, 2, REJECT], ...[0, 1, REJECT], ...[0, 0, REJECT], 1, ACCEPT, 10]);
  });

  test('answers a repeated request from memory, also after a damaged one', () => {
    const [first, second] = [frame(COMMAND.parse, 2, [0, 1]), frame(COMMAND.parse, 3, [2, 0])];
    const damaged = Buffer.from(first).fill(1, 7, 8);
    const reply = [STATUS.ok, 1, ACCEPT, 2];
    const ending = [STATUS.ok, 1, 0, ACCEPT, 2];
    expect(afterLoad(first, first, damaged, first, second)).toEqual([reply, reply, [STATUS.damaged], reply, ending]);
  });

  test('carries out no frame with a flipped bit', () => {
    const request = frame(COMMAND.parse, 2, [1]);
    const flipped = Array.from({ length: 8 * (request.length - 2) }, (_, bit) => {
      const bytes = Buffer.from(request);
      bytes[1 + (bit >> 3)] ^= 1 << (bit & 7);
      return bytes;
    });
    const answers = afterLoad(...flipped, frame(COMMAND.parse, 2, [0]));
    expect(answers.pop()).toEqual([STATUS.ok, 1, ACCEPT, 1]);
    expect(answers.length).toBeGreaterThanOrEqual(flipped.length);
    expect(new Set(answers.flat())).toEqual(new Set([STATUS.damaged]));
  });

  test('forgets half an input at a reset, and keeps its tables', () => {
    const answers = afterLoad(frame(COMMAND.parse, 2, [1]), frame(COMMAND.reset, 3), frame(COMMAND.parse, 4, [0]));
    expect(answers.at(-1)).toEqual([STATUS.ok, 1, ACCEPT, 1]);
  });

  test('counts from 65535 on to 0', () => {
    const codes = replies(frame(COMMAND.identify, 65535), frame(COMMAND.reset, 0)).map(({ code }) => code);
    expect(codes).toEqual([STATUS.ok, STATUS.ok]);
  });

  test('takes nothing before identify, and no tokens before tables', () => {
    const codes = replies(frame(COMMAND.reset, 1), identify, frame(COMMAND.parse, 1, [0])).map(({ code }) => code);
    expect(codes).toEqual([STATUS.outOfStep, STATUS.ok, STATUS.malformed]);
  });

  test('does not answer the echo of a reply', () => {
    expect(afterLoad(frame(STATUS.ok, 2))).toEqual([]);
  });

  test.each([
    ['a skipped sequence number', frame(COMMAND.reset, 3), 'outOfStep'],
    ['an old sequence number', frame(COMMAND.reset, 0), 'outOfStep'],
    ['another version', frame(COMMAND.reset, 2, [], 2), 'malformed'],
    ['an unknown command', frame(9, 2), 'malformed'],
    ['a frame past its buffer', frame(COMMAND.parse, 2, Array(65).fill(0)), 'damaged'],
    ['a token past its tables', frame(COMMAND.parse, 2, [32]), 'malformed'],
    ['a load without flags', frame(COMMAND.load, 2), 'malformed'],
    ['tables of the largest size', frame(COMMAND.load, 2, [3, 128, 32, 32, 128]), 'ok'],
    ['too many states', frame(COMMAND.load, 2, [3, 129, 2, 2, 2]), 'limit'],
    ['too many terminals', frame(COMMAND.load, 2, [3, 2, 33, 2, 2]), 'limit'],
    ['too many nonterminals', frame(COMMAND.load, 2, [3, 2, 2, 33, 2]), 'limit'],
    ['too many rules', frame(COMMAND.load, 2, [3, 2, 2, 2, 129]), 'limit'],
    ['no states', frame(COMMAND.load, 2, [3, 0, 2, 2, 2]), 'malformed'],
    ['a shift to a state that is not there', frame(COMMAND.load, 2, [3, 2, 2, 2, 2, 1, 0, 1, 2]), 'malformed'],
    ['a long rule that is never reduced', frame(COMMAND.load, 2, [3, 2, 2, 2, 2, 5, 1, 0, 9]), 'ok'],
    ['a reduction by such a rule', frame(COMMAND.load, 2, [3, 2, 2, 2, 2, 5, 1, 0, 9, 2, 0, 0, 1]), 'malformed'],
    ['a reduction after another rule', frame(COMMAND.load, 2, [3, 2, 2, 2, 2, 5, 1, 0, 0, 2, 0, 0, 0]), 'malformed'],
    ['half an entry', frame(COMMAND.load, 2, [3, 2, 2, 2, 2, 1, 0]), 'malformed'],
  ] as const)('meets %s', (_, request, status) => {
    expect(afterLoad(request).map(([code]) => code)).toEqual([STATUS[status]]);
  });
});
