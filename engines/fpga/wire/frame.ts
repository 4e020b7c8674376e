/** The frames of docs/fpga-protocol.md. */
import { crc32 } from 'node:zlib';

export const VERSION = 1;

const [FLAG, ESCAPE, FLIP] = [0x7e, 0x7d, 0x20];
const [HEADER_BYTES, CHECK_BYTES] = [6, 4];
const LONGEST = HEADER_BYTES + 0xffff + CHECK_BYTES;

export interface Frame {
  readonly version: number;
  /** A command, or a status with the top bit set. */
  readonly code: number;
  readonly sequence: number;
  readonly payload: Buffer;
}

export function encodeFrame({ version, code, sequence, payload }: Frame): Buffer {
  const plain = Buffer.alloc(HEADER_BYTES + payload.length + CHECK_BYTES);
  plain.set([version, code]);
  plain.writeUInt16LE(sequence, 2);
  plain.writeUInt16LE(payload.length, 4);
  plain.set(payload, HEADER_BYTES);
  plain.writeUInt32LE(crc32(plain.subarray(0, -CHECK_BYTES)), plain.length - CHECK_BYTES);
  const bytes = [FLAG];
  for (const byte of plain) {
    if (byte === FLAG || byte === ESCAPE) bytes.push(ESCAPE, byte ^ FLIP);
    else bytes.push(byte);
  }
  bytes.push(FLAG);
  return Buffer.from(bytes);
}

function decode(plain: Buffer): Frame | 'damaged' {
  const end = plain.length - CHECK_BYTES;
  if (end < HEADER_BYTES || plain.readUInt16LE(4) !== end - HEADER_BYTES) return 'damaged';
  if (plain.readUInt32LE(end) !== crc32(plain.subarray(0, end))) return 'damaged';
  const payload = Buffer.from(plain.subarray(HEADER_BYTES, end));
  return { version: plain[0], code: plain[1], sequence: plain.readUInt16LE(2), payload };
}

/** Finds the frames in a byte stream, however it is cut up. */
export class FrameReader {
  /** One byte more than a frame can have, so that an endless one stays damaged. */
  private readonly plain = Buffer.alloc(LONGEST + 1);
  private length = 0;
  private escaped = false;

  read(bytes: Uint8Array): (Frame | 'damaged')[] {
    const frames: (Frame | 'damaged')[] = [];
    for (const byte of bytes) {
      if (byte === FLAG) {
        if (this.length > 0) frames.push(decode(this.plain.subarray(0, this.length)));
        this.length = 0;
      } else if (byte !== ESCAPE && this.length <= LONGEST) {
        this.plain[this.length++] = this.escaped ? byte ^ FLIP : byte;
      }
      this.escaped = byte === ESCAPE;
    }
    return frames;
  }
}
