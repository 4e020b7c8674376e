import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { encodeFrame, type Frame, FrameReader } from '../engines/fpga/wire/frame';
import type { Random } from '../generators/random';

export interface Listener {
  readonly engine: string;
  /** The most connections that were open at once. */
  readonly mostAtOnce: number;
  /** Also cuts every connection. */
  close(): void;
}

export async function listen(accept: (socket: Socket) => void): Promise<Listener> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    listener.mostAtOnce = Math.max(listener.mostAtOnce, sockets.add(socket).size);
    for (const event of ['end', 'error', 'close']) socket.on(event, () => sockets.delete(socket));
    accept(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const listener = {
    engine: `fpga:tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    mostAtOnce: 0,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return listener;
}

export function onFrames(socket: Socket, handle: (frame: Frame) => void): void {
  const reader = new FrameReader();
  socket.on('data', (bytes: Buffer) => reader.read(bytes).forEach((frame) => frame !== 'damaged' && handle(frame)));
}

/** The pieces that arrive in place of a frame, each a moment after the last. */
export type Meddler = (bytes: Buffer, frame: Frame) => Buffer[];

/** Stands between the host and the device on a loopback port. */
export function proxy(port: number, meddle: Meddler): Promise<Listener> {
  return listen((host) => {
    const device = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    for (const [from, to] of [
      [host, device],
      [device, host],
    ]) {
      let queue = Promise.resolve();
      from.on('close', () => to.destroy());
      onFrames(from, (frame) => {
        meddle(encodeFrame(frame), frame).forEach((piece, i) => {
          queue = queue.then(async () => {
            if (i > 0) await new Promise((resolve) => setTimeout(resolve, 1));
            to.write(piece);
          });
        });
      });
    }
  });
}

export const LINK_FAULTS: Record<string, (bytes: Buffer, random: Random) => Buffer[]> = {
  corrupt(bytes, random) {
    bytes[random.int(0, bytes.length - 1)] ^= 1 << random.int(0, 7);
    return [bytes];
  },
  lost: () => [],
  'cut short': (bytes, random) => [bytes.subarray(0, random.int(1, bytes.length - 1))],
  split(bytes, random) {
    const at = random.int(1, bytes.length - 1);
    return [bytes.subarray(0, at), bytes.subarray(at)];
  },
  repeated: (bytes) => [bytes, bytes],
  'after noise': (bytes, random) => [Buffer.from(Array.from({ length: 20 }, () => random.int(0x78, 0x7f))), bytes],
};
