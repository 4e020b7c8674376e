import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../generators/random';
import type { Report } from '../../reports/result';
import { diff, scratch } from '../../testing/cli';
import { grammarDevice } from '../../testing/fpga-grammar-device';
import { LINK_FAULTS, type Meddler, proxy } from '../../testing/fpga-links';
import { describeWith } from '../../testing/tools';
import { type DeviceServer, serveDevice } from './serve';
import { COMMAND } from './wire/messages';

jest.setTimeout(600_000);

const cleanups: (() => unknown)[] = [];
afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

const campaign = (engine: string, ...args: string[]) => diff('--engine', engine, '--grammars', '12', ...args);
const counts = ({ engines: [{ built, refused, valid, invalid }] }: Report) => ({ built, refused, valid, invalid });

/** Every fault of a link, on one frame in eight. */
function unreliable(): Meddler {
  const random = new Random(1);
  return (bytes) => (random.chance(1 / 8) ? random.pick(Object.values(LINK_FAULTS))(bytes, random) : [bytes]);
}

/** Passes frames on until the fourth grammar is parsing, then calls `cut` and passes nothing more. */
function failing(cut: () => unknown): Meddler {
  let [grammars, previous] = [0, 0];
  return (bytes, { code }) => {
    if (code === COMMAND.parse && previous === COMMAND.load && ++grammars === 4) cut();
    if (code <= COMMAND.parse) previous = code;
    return grammars < 4 ? [bytes] : [];
  };
}

function expectStopped({ status, stderr, report }: Awaited<ReturnType<typeof diff>>) {
  expect([status, report.status, report.findings]).toEqual([2, 'stopped', []]);
  expect(stderr).toMatch(/the link is dead/);
  expect(counts(report).built).toBe(3);
}

describeWith(['verilator', 'make', 'g++', 'socat'], 'a campaign on a device', () => {
  let server: DeviceServer;
  let direct: ReturnType<typeof counts>;

  beforeAll(async () => {
    server = await serveDevice({ simulator: 'verilator' });
    direct = counts((await campaign('fpga:verilator')).report);
    expect(direct.valid).toBeGreaterThan(100);
  });
  afterAll(() => server.close());

  async function tcp(meddle: Meddler) {
    const listener = await proxy(server.port, meddle);
    cleanups.push(listener.close);
    return listener;
  }

  async function serial(meddle: Meddler) {
    const link = path.join(scratch(), 'tty');
    const address = (await tcp(meddle)).engine.replace('fpga:tcp://', 'tcp:');
    const socat = spawn('socat', [`pty,raw,echo=0,link=${link}`, `${address},nodelay`]);
    const ended = once(socat, 'exit');
    cleanups.push(() => socat.kill() && ended);
    while (!existsSync(link)) await sleep(20);
    return { engine: `fpga:serial://${link}?baud=921600`, unplug: () => socat.kill() };
  }

  test('over TCP it has one worker, whatever is asked for', async () => {
    const listener = await tcp((bytes) => [bytes]);
    const { status, report } = await campaign(listener.engine, '--workers', '4');
    expect([status, counts(report), listener.mostAtOnce]).toEqual([0, direct, 1]);
  });

  test.each([tcp, serial])(
    'over an unreliable link by %p it is the same, even with no time to retry in',
    async (link) => {
      const { status, report } = await campaign((await link(unreliable())).engine, '--timeout', '1', '--workers', '4');
      expect([status, report.findings, counts(report)]).toEqual([0, [], direct]);
    },
  );

  test('a link that goes silent is exit 2 with the results so far, and no timeout', async () => {
    expectStopped(await campaign((await tcp(failing(() => {}))).engine, '--timeout', '1'));
  });

  test('so is a connection that is cut', async () => {
    const listener = await tcp(failing(() => listener.close()));
    expectStopped(await campaign(listener.engine));
  });

  test('so is a serial port that is unplugged', async () => {
    const port = await serial(failing(() => port.unplug()));
    expectStopped(await campaign(port.engine));
  });

  describeWith(['python3'], "with the user's own table compiler", () => {
    const compiler = `compiler=python3 '${path.join(__dirname, 'example-compiler.py')}'`;

    test('the host loads what it prints', async () => {
      const { status, report } = await campaign(`fpga:verilator?class=slr1&${compiler}`);
      expect([status, report.engines[0].class]).toEqual([0, 'slr1']);
      expect(counts(report).valid).toBeGreaterThan(100);
    });

    test('it is judged by the class that it promises', async () => {
      const refuser = `compiler=echo '{"ok":false,"reason":"no"}'`;
      const kinds = async (promise: string) =>
        (await campaign(`fpga:verilator?class=${promise}&${refuser}`)).report.findings.map(({ kind }) => kind);
      expect([await kinds('undeclared'), await kinds('lr1')]).toEqual([[], ['false-refusal']]);
    });
  });
});

describe('a device that takes the grammar itself', () => {
  test('passes when it is right, with its own limits counted apart', async () => {
    const device = await grammarDevice();
    cleanups.push(device.close);
    const { status, report } = await campaign(device.engine);
    expect([status, report.engines[0].version]).toEqual([0, 'their core through TCP']);
    expect(report.engines[0].features ?? []).toEqual([]);
    expect(counts(report).valid).toBeGreaterThan(100);
    expect(report.engines[0].overLimit.inputs).toBeGreaterThan(0);
  });

  test('has a fault of its generator found and shrunk', async () => {
    const device = await grammarDevice((grammar) => ({ ...grammar, rules: grammar.rules.slice(0, 2) }));
    cleanups.push(device.close);
    const { status, report } = await campaign(device.engine);
    expect(status).toBe(1);
    expect(Math.min(...report.findings.map(({ grammar }) => grammar.rules.length))).toBe(3);
  });
});
