/** What the frames of docs/fpga-protocol.md carry. The order of every list here is part of the protocol. */
import { UserError } from '../../../grammar/errors';
import type { Limits } from '../../engine';
import type { EngineClass } from '../../promises';

export const COMMAND = { identify: 1, reset: 2, load: 3, parse: 4 } as const;

export const STATUS = {
  ok: 0x80,
  more: 0x81,
  refused: 0x82,
  limit: 0x83,
  stalled: 0x84,
  malformed: 0x85,
  damaged: 0x86,
  outOfStep: 0x87,
} as const;

export const PIECE = { first: 1, last: 2, withPositions: 4 } as const;

/** A record's top two bits. The rest is the rule of a reduction. */
export const RECORD = { reduce: 0, accept: 1, reject: 2, overflow: 3 } as const;
export const RULE_BITS = 14;

export const END_OF_INPUT = 0;

const REPORTS = { reductions: 1, positions: 2 } as const;
const IMAGES = ['tables', 'grammar', 'own'] as const;
const CLASSES = ['undeclared', 'll1', 'slr1', 'lalr1', 'lr1', 'cfg', 'peg'] as const;
const LIMITS = ['tokens', 'stack', 'symbols', 'states', 'terminals', 'nonterminals', 'rules', 'ruleLength'] as const;
const NAME_OFFSET = 8 + 4 * LIMITS.length;

export const LEAST_PAYLOAD = 64;

export interface Identity {
  readonly takes: (typeof IMAGES)[number];
  readonly class: EngineClass;
  readonly reportsReductions: boolean;
  /** It can say where it rejected an input. */
  readonly reportsPositions: boolean;
  /** The most bytes that it takes or sends in one frame. */
  readonly payload: number;
  readonly limits: Limits;
  readonly name: string;
}

export function bytesOf(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(2 * words.length);
  words.forEach((word, i) => {
    if (word > 0xffff) throw new UserError(`the wire protocol counts to 65535, and this grammar needs ${word}`);
    bytes.writeUInt16LE(word, 2 * i);
  });
  return bytes;
}

export function wordsOf(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 1 }, (_, i) => bytes.readUInt16LE(2 * i));
}

/** A device may pad its text with zeros. */
export function textOf(bytes: Buffer): string {
  return bytes.toString('utf8').replaceAll('\0', '');
}

/** The identity, or what is wrong with it. */
export function readIdentity(bytes: Buffer): Identity | string {
  if (bytes.length < NAME_OFFSET) return `it has ${bytes.length} bytes, and needs ${NAME_OFFSET}`;
  const [image, promise, reports, payload] = wordsOf(bytes);
  if (image >= IMAGES.length) return `there is no kind of image ${image}`;
  if (promise >= CLASSES.length) return `there is no class ${promise}`;
  if (payload < LEAST_PAYLOAD) return `its largest payload is ${payload} bytes, and must be ${LEAST_PAYLOAD} or more`;
  const limits = LIMITS.map((name, i) => [name, bytes.readUInt32LE(8 + 4 * i)] as const);
  return {
    takes: IMAGES[image],
    class: CLASSES[promise],
    reportsReductions: (reports & REPORTS.reductions) !== 0,
    reportsPositions: (reports & REPORTS.positions) !== 0,
    payload,
    limits: Object.fromEntries(limits.filter(([, limit]) => limit > 0)),
    name: textOf(bytes.subarray(NAME_OFFSET)),
  };
}
