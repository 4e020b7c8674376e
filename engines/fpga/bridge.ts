import { UserError } from '../../grammar/errors';
import type { Grammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import type { Awaitable, Engine, Refusal } from '../engine';
import { lalrTables, TABLE_FEATURES } from '../lalr/tables';
import { compileTables } from './compiler';
import { Device } from './device';
import type { Options, Target } from './target';
import { compileSimulation } from './transports/compile';
import type { Port } from './transports/port';
import { openSerial } from './transports/serial';
import { openSimulation } from './transports/simulator';
import { openTcp } from './transports/tcp';
import { grammarBytes, tableBytes, tableImage } from './wire/images';
import { Link } from './wire/link';
import { type Identity, RULE_BITS } from './wire/messages';

const WAIT_MS = 10_000;
/** A simulator shares the machine with everything else, and a slow one is not a dead one. */
const SIMULATOR_WAIT_MS = 120_000;

const BOARD_BAUD = 115_200;

/**
 * The harness's clock cannot tell a parser that hangs from a link that is being retried, so it must never run out. The
 * bridge ends every wait itself: the device's watchdog and a count of reductions find a hang, and the link gives up.
 */
const NEVER_TIMED_OUT = 1e9;

async function openPort(target: Target): Promise<Port> {
  if (target.type === 'tcp') return openTcp(target.host, target.port, target.wait ?? WAIT_MS);
  if (target.type === 'serial') return openSerial(target.path, target.baud ?? BOARD_BAUD);
  const simulation = await compileSimulation(target.type, target);
  const port = openSimulation(simulation);
  return { ...port, close: () => port.close().then(simulation.dispose) };
}

function imageMaker({ takes }: Identity, options: Options): (grammar: Grammar) => Awaitable<Buffer | Refusal> {
  const { compiler, wait = WAIT_MS } = options;
  if (compiler !== undefined) return (grammar) => compileTables(compiler, grammar, wait);
  if (options.class !== undefined && takes === 'tables') {
    throw new UserError("class goes with compiler: gramdiff's own tables are always lalr1");
  }
  if (takes === 'own') throw new UserError('the device takes tables of its own; name their compiler=COMMAND');
  if (takes === 'grammar') return (grammar) => grammarBytes(indexGrammar(grammar));
  return (grammar) => {
    const tables = lalrTables(grammar);
    return tables.ok ? tableBytes(tableImage(grammar, tables)) : tables;
  };
}

/** The engine for whatever device is behind a port. It owns the port, also when it fails to start. */
export async function engineOn(port: Port, options: Options = {}): Promise<Engine> {
  try {
    const device = await Device.open(new Link(port, options.wait ?? (port.lossless ? SIMULATOR_WAIT_MS : WAIT_MS)));
    const { identity } = device;
    const imageOf = imageMaker(identity, options);
    const getsOurTables = identity.takes === 'tables' && options.compiler === undefined;
    const features = [
      ...(getsOurTables ? TABLE_FEATURES : []),
      ...(identity.reportsPositions ? (['error-position'] as const) : []),
    ];
    return {
      name: 'fpga',
      version: `${identity.name || 'a device'} through ${port.description}`,
      class: getsOurTables ? 'lalr1' : (options.class ?? identity.class),
      trees: identity.reportsReductions ? 'one' : 'none',
      ...(features.length > 0 && { features }),
      limits: identity.limits,
      slowness: NEVER_TIMED_OUT,
      async build(grammar) {
        const image = await imageOf(grammar);
        const refusal = Buffer.isBuffer(image) ? await device.load(image) : image;
        if (refusal) return refusal;
        if (grammar.rules.length > 2 ** RULE_BITS) {
          throw new UserError(`the wire protocol cannot name more than ${2 ** RULE_BITS} rules`);
        }
        const indexed = indexGrammar(grammar);
        return { ok: true, parseAll: (inputs) => device.parse(indexed, inputs) };
      },
      close: () => port.close(),
    };
  } catch (error) {
    await port.close();
    throw error;
  }
}

export async function openBridge(target: Target): Promise<Engine> {
  return engineOn(await openPort(target), target);
}
