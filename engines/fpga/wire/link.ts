import { UserError } from '../../../grammar/errors';
import type { Port } from '../transports/port';
import { encodeFrame, type Frame, FrameReader, VERSION } from './frame';
import { LEAST_PAYLOAD, STATUS } from './messages';

export const ATTEMPTS = 16;

const LEAST_SILENCE_MS = 40;
const LEAST_PAUSE_MS = 2;

/**
 * Requests and their replies, one at a time. The device answers a repeated sequence number from memory, so a request
 * is carried out once however often it is sent. Every failure is a `UserError`: none can pass for a parser's fault.
 */
export class Link {
  /** The device's largest payload, once it is known. */
  payload = LEAST_PAYLOAD;
  private readonly reader = new FrameReader();
  private sequence = 0;
  /** The slowest of the recent replies. */
  private usualMs = 50;
  private failure: UserError | undefined;
  private listener: ((frames: readonly (Frame | 'damaged')[]) => void) | undefined;

  constructor(
    private readonly port: Port,
    private readonly waitMs: number,
  ) {
    port.stream.on('data', (bytes: Buffer) => {
      const frames = this.reader.read(bytes);
      this.listener?.(frames);
    });
    void port.lost.then((why) => this.fail(`the link is dead: ${why}`));
  }

  async exchange(command: number, payload: Buffer = Buffer.alloc(0)): Promise<Frame> {
    const { port, waitMs, sequence } = this;
    const request = encodeFrame({ version: VERSION, code: command, sequence, payload });
    const wireMs = port.byteMs * (request.length + this.payload);
    const attempts = port.lossless ? 1 : ATTEMPTS;
    const began = performance.now();
    let damaged = 0;
    for (let attempt = 0; attempt < attempts && !this.failure; attempt++) {
      const sent = performance.now();
      const backedOff = (ms: number): number => Math.min(ms * 2 ** attempt, waitMs / ATTEMPTS);
      const silenceMs = backedOff(Math.max(LEAST_SILENCE_MS, 3 * this.usualMs));
      const isLast = attempt === attempts - 1;
      port.stream.write(request);
      const reply = await this.reply(
        wireMs + (isLast ? Math.max(silenceMs, began + waitMs - sent) : silenceMs),
        isLast ? Infinity : port.byteMs * request.length + backedOff(LEAST_PAUSE_MS),
      );
      if (reply === 'damaged') damaged++;
      if (typeof reply === 'string') continue;
      this.usualMs = Math.max(0.9 * this.usualMs, performance.now() - sent - wireMs);
      this.sequence = (sequence + 1) & 0xffff;
      return reply;
    }
    const tries = attempts > 1 ? ` and ${attempts} tries, ${damaged} of which met a damaged frame` : '';
    throw this.fail(`the link is dead: no reply after ${((performance.now() - began) / 1000).toFixed(1)} s${tries}`);
  }

  /**
   * Damage ends the wait early, but only once the line has been quiet for `pauseMs`. A device is deaf while it talks,
   * so a request that is sent again too soon is damaged in its turn.
   */
  private reply(silenceMs: number, pauseMs: number): Promise<Frame | 'damaged' | 'silent'> {
    return new Promise((resolve) => {
      let damaged = false;
      let pause: NodeJS.Timeout | undefined;
      const end = (reply?: Frame): void => {
        clearTimeout(silence);
        clearTimeout(pause);
        this.listener = undefined;
        resolve(reply ?? (damaged ? 'damaged' : 'silent'));
      };
      const silence = setTimeout(end, silenceMs);
      this.listener = (frames) => {
        if (this.failure) return end();
        for (const frame of frames) {
          if (frame === 'damaged' || frame.code === STATUS.damaged) damaged = true;
          else if (frame.version !== VERSION) {
            return void this.fail(`the device speaks version ${frame.version} of the protocol, not ${VERSION}`);
          } else if (frame.code >= STATUS.ok && frame.sequence === this.sequence) {
            if (frame.code !== STATUS.outOfStep) return end(frame);
            return void this.fail('the device has lost its place: it was restarted, or another host is using it');
          }
        }
        clearTimeout(pause);
        if (damaged && pauseMs < silenceMs) pause = setTimeout(end, pauseMs);
      };
    });
  }

  private fail(message: string): UserError {
    this.failure ??= new UserError(message);
    this.listener?.([]);
    return this.failure;
  }
}
