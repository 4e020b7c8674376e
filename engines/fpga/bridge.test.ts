import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../generators/random';
import type { Grammar, Input } from '../../grammar/grammar';
import { scratch } from '../../testing/cli';
import { LINK_FAULTS, listen, type Meddler, onFrames, proxy } from '../../testing/fpga-links';
import { allSequences, bnf, EXPRESSIONS, rich, words } from '../../testing/grammars';
import { patchedRtl, PLANTED } from '../../testing/planted-rtl';
import { describeWith } from '../../testing/tools';
import type { Engine } from '../engine';
import { lalrEngine } from '../lalr';
import { fpga } from '.';
import { type DeviceServer, serveDevice } from './serve';
import { encodeFrame, type Frame } from './wire/frame';
import { ATTEMPTS } from './wire/link';
import { bytesOf, COMMAND, STATUS } from './wire/messages';

const opened: { close?(): unknown }[] = [];
afterEach(() => Promise.all(opened.splice(0).map((each) => each.close!())));

async function kept<T extends object>(opening: T | Promise<T>): Promise<T> {
  opened.push(await opening);
  return opening;
}

const open = (spec: string, rtl?: string) => kept(fpga.load({ argument: spec.replace(/^fpga:/, ''), path: rtl }));

async function results(engine: Engine, grammar: Grammar, inputs: Input[]) {
  const parser = await engine.build(grammar);
  if (!parser.ok) throw new Error(parser.reason);
  return 'parseAll' in parser ? parser.parseAll(inputs) : inputs.map(parser.parse);
}

async function expectAgreement(engine: Engine, grammar: Grammar, inputs: Input[]) {
  const ours = (await results(lalrEngine, grammar, inputs)).map(({ accepted, trees, errorAt }) => ({
    accepted,
    trees,
    errorAt,
  }));
  expect(await results(engine, grammar, inputs)).toEqual(ours);
}

const NESTED = bnf('S -> a S b | ');
const nested = (depth: number) => words('a '.repeat(depth) + 'b '.repeat(depth));
const SUMS = ['n + n * n', '( n', '( n + n ) * n', '', 'n n + n', 'n'].map(words);
const userError = (message: RegExp) => ({ name: 'UserError', message: expect.stringMatching(message) });

describeWith(['iverilog'], 'the bridge in simulation', () => {
  test('one device serves grammar after grammar, in frames far smaller than its tables and trees', async () => {
    const engine = await open('icarus?payload=64');
    await expectAgreement(engine, EXPRESSIONS, [...SUMS, ...allSequences(EXPRESSIONS.terminals, 3)]);
    await expectAgreement(engine, NESTED, [nested(100), ...allSequences(['a', 'b'], 4)]);
    await expectAgreement(engine, bnf('U -> U u; U -> A A A; X -> x; A -> B B B B; B -> C C C C; C -> '), [[], ['x']]);
  });

  test("it takes precedence and defaults with gramdiff's tables, and not with another compiler's", async () => {
    const engine = await open('icarus');
    const grammar = rich('%nonassoc <; %right ^; E -> E < E %prec < | E ^ E %prec ^ | E E | n; %defaults') as Grammar;
    const answers = await results(engine, grammar, ['n < n < n', 'n ^ n ^ n'].map(words));
    const n = ['E', 'n'];
    expect(answers).toEqual([
      { accepted: false, errorAt: 3 },
      { accepted: true, trees: [['E', n, '^', ['E', n, '^', n]]] },
    ]);
    expect(engine.features).toEqual(['precedence', 'defaults', 'error-position']);
    expect((await open('icarus?compiler=true')).features).toEqual(['error-position']);
  });

  test('a core that does not count its shifts still works, and its errors have no position', async () => {
    const rtl = patchedRtl(scratch(), ['output wire shifted,', '']);
    const core = path.join(rtl, 'lr_core.v');
    writeFileSync(core, readFileSync(core, 'utf8').replace('assign shifted = shifting;', ''));
    const engine = await open('', rtl);
    expect(engine.features).toEqual(['precedence', 'defaults']);
    expect(await results(engine, NESTED, [['a', 'a'], []])).toEqual([
      { accepted: false },
      { accepted: true, trees: [['S']] },
    ]);
  });

  test('the stack holds exactly what is declared, and the next input is unharmed by an overflow', async () => {
    const engine = await open('icarus?stack=10');
    // The initial state, n times a, S and b.
    const answers = await results(engine, NESTED, [7, 8, 9, 10, 1].map(nested));
    const overflow = { accepted: false, limit: true };
    expect(engine.limits?.stack).toBe(10);
    expect(answers).toMatchObject([{ accepted: true }, overflow, overflow, overflow, { accepted: true }]);
  });

  test('a grammar past a limit is refused as such, and a conflict is not', async () => {
    const engine = await open('icarus?states=11');
    expect(await engine.build(EXPRESSIONS)).toMatchObject({ ok: false, limit: true });
    expect(await engine.build(bnf('S -> S S | a'))).toEqual({ ok: false, reason: expect.stringMatching(/conflict/) });
    await expectAgreement(engine, NESTED, [nested(2)]);
  });

  test('every byte can go through the UART, bit by bit', async () => {
    await expectAgreement(await open('uart'), EXPRESSIONS, SUMS);
  });

  test.each(['a hang on an input that ends early', 'an ε-reduction that repeats for ever'] as const)(
    '%s is a hang of the parser, and the device goes on',
    async (fault) => {
      const engine = await open('', patchedRtl(scratch(), PLANTED[fault]));
      await expect(results(engine, NESTED, [[], ['a']])).rejects.toMatchObject({ name: 'EngineHang' });
      await expectAgreement(engine, EXPRESSIONS, [['n']]);
    },
  );

  test('a verdict that is lost is a crash, and does not make the next input look like a loop', async () => {
    const mute = patchedRtl(scratch(), [
      '1;\n        record_kind <= verdict;',
      'verdict == ACCEPTED;\nrecord_kind <= verdict;',
    ]);
    await expect(results(await open('', mute), NESTED, [['b'], nested(50)])).rejects.toThrow(/gave no verdict/);
  });

  test.each([
    ['icarus?payload=100', /power of two/],
    ['uart?baud=1400000', /cannot make 1400000 baud/],
    ['icarus?class=lr1', /class goes with compiler/],
  ])('fpga:%s cannot be', async (spec, message) => {
    await expect(open(spec)).rejects.toMatchObject(userError(message));
  });

  test('RTL that is missing, does not compile or ends the simulation stops the run', async () => {
    await expect(open('', scratch())).rejects.toMatchObject(userError(/holds no Verilog/));
    const broken = patchedRtl(scratch(), ['endmodule', 'oops']);
    await expect(open('', broken)).rejects.toMatchObject(userError(/iverilog failed:\n.*syntax error/));
    const quitting = patchedRtl(scratch(), ['endmodule', 'initial #20 $finish; endmodule']);
    await expect(open('', quitting)).rejects.toMatchObject(userError(/link is dead: the simulator exited/));
  });
});

describeWith(['iverilog'], 'the bridge over TCP', () => {
  let server: DeviceServer;
  beforeAll(async () => (server = await serveDevice({ payload: 64 })));
  afterAll(() => server.close());

  const through = async (meddle: Meddler, options = '') =>
    open((await kept(proxy(server.port, meddle))).engine + options);

  test.each(Object.keys(LINK_FAULTS))('a frame that is %s changes no result', async (fault) => {
    const random = new Random(1);
    let frames = 0;
    const engine = await through((bytes) => (++frames % 3 === 0 ? LINK_FAULTS[fault](bytes, random) : [bytes]));
    await expectAgreement(engine, NESTED, [nested(40), ['a'], nested(30)]);
    expect(frames).toBeGreaterThan(15);
  });

  test.each(['lost', 'corrupt'])('when every parse request is %s, the tries are bounded', async (fault) => {
    let tries = 0;
    const spoil: Meddler = (bytes, { code }) => {
      if (code !== COMMAND.parse) return [bytes];
      tries++;
      return fault === 'lost' ? [] : [bytes.fill(0xff, 7, 8)];
    };
    const engine = await through(spoil, '?wait=2000');
    await expect(results(engine, NESTED, [[]])).rejects.toMatchObject(userError(/the link is dead: no reply/));
    expect(tries).toBe(ATTEMPTS);
  });

  test('a line that echoes does no harm', async () => {
    const echoed: Buffer[] = [];
    const echo: Meddler = (bytes, { code }) =>
      code < STATUS.ok ? echoed.push(bytes) && [bytes] : [...echoed.splice(0), bytes];
    await expectAgreement(await through(echo), NESTED, [nested(3)]);
  });

  const rewriting =
    (when: (frame: Frame) => boolean, change: Partial<Frame>): Meddler =>
    (bytes, frame) => [when(frame) ? encodeFrame({ ...frame, ...change }) : bytes];
  const isReply =
    (number: number) =>
    ({ code, sequence }: Frame) =>
      code >= STATUS.ok && sequence === number;

  test.each([
    ['has another version', rewriting(isReply(0), { version: 2 }), /speaks version 2/],
    ['has a short identity', rewriting(isReply(0), { payload: bytesOf([0]) }), /identity is wrong/],
    ['was restarted', rewriting(isReply(2), { code: STATUS.outOfStep }), /it was restarted/],
    ['takes more tokens than it got', rewriting(isReply(4), { payload: bytesOf([9]) }), /broke the protocol/],
  ])('a device that %s stops the run', async (_, meddle, message) => {
    const run = through(meddle).then((engine) => results(engine, NESTED, [[]]));
    await expect(run).rejects.toMatchObject(userError(message));
  });
});

test('a port that nothing listens on, or that is closed, is a dead link', async () => {
  const rude = await listen((socket) => onFrames(socket, () => socket.destroy()));
  await expect(open(rude.engine)).rejects.toMatchObject(userError(/the link is dead/));
  rude.close();
  await expect(open(rude.engine)).rejects.toMatchObject(
    userError(/cannot connect to 127.0.0.1 port \d+: ECONNREFUSED/),
  );
});

test('a serial port that is not there is named', async () => {
  await expect(open(`serial://${scratch()}/tty`)).rejects.toMatchObject(userError(/cannot open .*tty: No such file/));
});
