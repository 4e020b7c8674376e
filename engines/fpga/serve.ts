import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { messageOf, UserError } from '../../grammar/errors';
import type { Design } from './design';
import { compileSimulation, type Simulator } from './transports/compile';
import { openSimulation } from './transports/simulator';

const LOOPBACK = '127.0.0.1';

export interface ServeOptions extends Design {
  readonly simulator?: Simulator;
  /** By default a free one. */
  readonly port?: number;
  /** Told when a simulator ends by itself. */
  onLoss?(why: string): void;
}

export interface DeviceServer {
  readonly port: number;
  /** The `--engine` value that reaches it. */
  readonly engine: string;
  close(): Promise<void>;
}

/** Puts the simulated device on a loopback port. Each connection has a freshly powered device to itself. */
export async function serveDevice(options: ServeOptions = {}): Promise<DeviceServer> {
  const simulation = await compileSimulation(options.simulator ?? 'icarus', options);
  const sessions = new Map<Socket, Promise<unknown>>();
  // Half open, so that a client that has sent its last request still gets the reply.
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    const device = openSimulation(simulation);
    socket.on('error', () => {});
    socket.on('close', () => void device.close());
    socket.pipe(device.stream).pipe(socket);
    const ended = device.lost.then((why) => {
      if (socket.readable) options.onLoss?.(why);
      socket.destroySoon();
      sessions.delete(socket);
    });
    sessions.set(socket, ended);
  });
  try {
    await once(server.listen(options.port ?? 0, LOOPBACK), 'listening');
  } catch (error) {
    simulation.dispose();
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new UserError(`cannot listen on port ${options.port}: ${taken ? 'it is in use' : messageOf(error)}`);
  }
  const { port } = server.address() as AddressInfo;
  return {
    port,
    engine: `fpga:tcp://${LOOPBACK}:${port}`,
    async close() {
      server.close();
      for (const socket of sessions.keys()) socket.destroy();
      await Promise.all(sessions.values());
      simulation.dispose();
    },
  };
}
