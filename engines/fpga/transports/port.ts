import type { Duplex } from 'node:stream';

/** A stream of bytes to a device and back. */
export interface Port {
  /** What it is, for the engine's version. */
  readonly description: string;
  readonly stream: Duplex;
  /** Settles, with the reason, when no more bytes can come. */
  readonly lost: Promise<string>;
  /** How long a byte is on the wire. */
  readonly byteMs: number;
  /** A pipe to a simulator loses nothing, so sending again could only slow it down. */
  readonly lossless: boolean;
  close(): Promise<void>;
}

export function lossOf(stream: Duplex, closed: string): Promise<string> {
  return new Promise((resolve) => {
    stream.on('error', (error) => resolve(error.message));
    stream.on('close', () => resolve(closed));
  });
}
