import fc from 'fast-check';
import { encodeFrame, FrameReader } from './frame';

const frames = fc.record({
  version: fc.nat(255),
  code: fc.nat(255),
  sequence: fc.nat(65535),
  payload: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0x7e, 0x7d, 0x5e))).map((bytes) => Buffer.from(bytes)),
});

test('a frame has the bytes that the protocol page gives', () => {
  const frame = encodeFrame({ version: 1, code: 1, sequence: 0, payload: Buffer.alloc(0) });
  expect(frame.toString('hex')).toBe('7e010100000000b65bfe477e');
});

test('frames are read back however the stream is cut', () => {
  const property = fc.property(fc.array(frames), fc.integer({ min: 1, max: 30 }), (sent, size) => {
    const [stream, reader] = [Buffer.concat(sent.map(encodeFrame)), new FrameReader()];
    const read = [];
    for (let at = 0; at < stream.length; at += size) read.push(...reader.read(stream.subarray(at, at + size)));
    expect(read).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

test('no flipped bit gives another frame, or harms the next', () => {
  const frame = { version: 1, code: 4, sequence: 0x7d7e, payload: Buffer.from([1, 0x7e, 0x7d, 0x5e]) };
  const next = { ...frame, sequence: 2 };
  for (let bit = 0; bit < 8 * encodeFrame(frame).length; bit++) {
    const bytes = encodeFrame(frame);
    bytes[bit >> 3] ^= 1 << (bit & 7);
    const read = new FrameReader().read(Buffer.concat([bytes, encodeFrame(next)]));
    expect(read.pop()).toEqual(next);
    expect(read).not.toEqual([]);
    for (const each of read) expect([frame, 'damaged']).toContainEqual(each);
  }
});

test('a frame without end takes no more memory, and is damaged', () => {
  expect(new FrameReader().read(Buffer.concat([Buffer.alloc(200_000, 1), Buffer.from([0x7e])]))).toEqual(['damaged']);
});
