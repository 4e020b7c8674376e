import { UserError } from '../../grammar/errors';
import type { Input } from '../../grammar/grammar';
import { type IndexedGrammar, tokensOf } from '../../grammar/indexed';
import { EngineHang, type ParseResult, type Refusal } from '../engine';
import { mostReductions, treeOfReductions } from './records';
import type { Frame } from './wire/frame';
import type { Link } from './wire/link';
import { bytesOf, COMMAND, END_OF_INPUT, type Identity, PIECE, readIdentity } from './wire/messages';
import { RECORD, RULE_BITS, STATUS, textOf, wordsOf } from './wire/messages';

/** They stand before a reject, in the form of reductions. */
const POSITION_RECORDS = 2;

function breach(command: string, { code, payload }: Frame): UserError {
  const status = Object.entries(STATUS).find(([, value]) => value === code)?.[0] ?? code;
  const start = payload.subarray(0, 16).toString('hex') || 'none';
  return new UserError(`the device broke the protocol: it answered ${command} with status ${status}, payload ${start}`);
}

/**
 * A parser at the far end of a link. What arrives here has passed its CRC, so it is what the device meant: a reply that
 * breaks the protocol stops the run, and anything that a faulty core could have caused is a finding.
 */
export class Device {
  private constructor(
    private readonly link: Link,
    readonly identity: Identity,
  ) {}

  static async open(link: Link): Promise<Device> {
    const reply = await link.exchange(COMMAND.identify);
    if (reply.code !== STATUS.ok) throw breach('identify', reply);
    const identity = readIdentity(reply.payload);
    if (typeof identity === 'string') throw new UserError(`the device's identity is wrong: ${identity}`);
    link.payload = identity.payload;
    const device = new Device(link, identity);
    await device.reset();
    return device;
  }

  /** Abandons the input that is being parsed. */
  async reset(): Promise<void> {
    const reply = await this.link.exchange(COMMAND.reset);
    if (reply.code !== STATUS.ok) throw breach('reset', reply);
  }

  async load(image: Buffer): Promise<Refusal | undefined> {
    const size = (this.identity.payload & ~1) - 2;
    const asked = this.identity.reportsPositions ? PIECE.withPositions : 0;
    for (let at = 0; at === 0 || at < image.length; at += size) {
      const flags = asked | (at === 0 ? PIECE.first : 0) | (at + size >= image.length ? PIECE.last : 0);
      const piece = Buffer.concat([bytesOf([flags]), image.subarray(at, at + size)]);
      const reply = await this.link.exchange(COMMAND.load, piece);
      const [{ code }, reason] = [reply, textOf(reply.payload)];
      if (code === STATUS.refused) return { ok: false, reason: reason || 'the device refuses the grammar' };
      if (code === STATUS.limit) return { ok: false, reason: reason || 'too large for the device', limit: true };
      if (code === STATUS.stalled) throw new EngineHang('the device stalled while it loaded');
      if (code === STATUS.malformed) throw new Error('the device calls the image malformed');
      if (code !== STATUS.ok) throw breach('load', reply);
    }
    return undefined;
  }

  /** Nothing is reset between inputs or between calls, so that state left over shows. */
  async parse(grammar: IndexedGrammar, inputs: readonly Input[]): Promise<ParseResult[]> {
    const tokens = inputs.flatMap((input) => [...tokensOf(grammar, input).map((token) => token + 1), END_OF_INPUT]);
    const results: ParseResult[] = [];
    let reductions: number[] = [];
    // Tokens that the device has taken and no verdict has covered. If it loses a verdict, they span several inputs.
    let open = 0;
    try {
      for await (const { records, taken } of this.replies(bytesOf(tokens))) {
        open += taken;
        for (const record of records) {
          if (results.length === inputs.length) throw new Error('the device gave records after its last verdict');
          if (record >> RULE_BITS !== RECORD.reduce) {
            open = Math.max(0, open - inputs[results.length].length - 1);
            results.push(this.resultOf(grammar, record >> RULE_BITS, reductions));
            reductions = [];
          } else if (
            reductions.push(record) >
            POSITION_RECORDS + mostReductions(grammar, Math.max(open, inputs[results.length].length))
          ) {
            throw new EngineHang('the device reduces without end');
          }
        }
      }
      if (results.length < inputs.length) throw new Error('the device took a whole input and gave no verdict');
      return results;
    } catch (error) {
      if (!(error instanceof UserError)) await this.reset();
      throw error;
    }
  }

  private resultOf(grammar: IndexedGrammar, verdict: number, reductions: number[]): ParseResult {
    if (verdict === RECORD.reject) {
      if (!this.identity.reportsPositions || reductions.length < POSITION_RECORDS) return { accepted: false };
      const [high, low] = reductions.slice(-POSITION_RECORDS);
      return { accepted: false, errorAt: high * 2 ** RULE_BITS + low };
    }
    if (verdict === RECORD.overflow) return { accepted: false, limit: true };
    if (!this.identity.reportsReductions) return { accepted: true };
    return { accepted: true, trees: [treeOfReductions(grammar, reductions)] };
  }

  /** Each reply to the tokens, until the device has taken every token and has no more to say. */
  private async *replies(tokens: Buffer): AsyncGenerator<{ records: number[]; taken: number }> {
    for (let rest = tokens, more = false; rest.length > 0 || more;) {
      const offered = rest.subarray(0, this.identity.payload & ~1);
      const reply = await this.link.exchange(COMMAND.parse, offered);
      const records = wordsOf(reply.payload);
      const taken = records.pop() ?? Infinity;
      more = reply.code === STATUS.more;
      const stalled = reply.code === STATUS.stalled;
      const isKnown = more || stalled || reply.code === STATUS.ok;
      if (!isKnown || reply.payload.length % 2 === 1 || 2 * taken > offered.length) throw breach('parse', reply);
      yield { records, taken };
      if (stalled || (taken + records.length === 0 && (more || offered.length > 0))) {
        throw new EngineHang('the device has stalled: it takes no token and gives no record');
      }
      rest = rest.subarray(2 * taken);
    }
  }
}
