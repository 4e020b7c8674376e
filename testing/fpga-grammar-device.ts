/** Somebody else's core, as docs/fpga-protocol.md describes one: it takes the grammar itself. Hence the bare numbers. */
import { encodeFrame } from '../engines/fpga/wire/frame';
import { bytesOf, wordsOf } from '../engines/fpga/wire/messages';
import { lalrEngine } from '../engines/lalr';
import type { ParseResult } from '../engines/engine';
import type { Grammar, Input, Tree } from '../grammar/grammar';
import { listen, type Listener, onFrames } from './fpga-links';

const [PAYLOAD, MOST_TOKENS, MOST_RULES] = [128, 30, 40];

function grammarOf([terminals, , rules, start, ...words]: number[]): Grammar {
  return {
    start: String(start),
    terminals: Array.from({ length: terminals }, (_, i) => String(i + 1)),
    rules: Array.from({ length: rules }, () => {
      const [lhs, length] = words.splice(0, 2);
      return { lhs: String(lhs), rhs: words.splice(0, length).map(String) };
    }),
  };
}

function reductionsOf(grammar: Grammar, [name, ...children]: Tree): number[] {
  const side = String(children.map((child) => (typeof child === 'string' ? child : child[0])));
  const below = children.flatMap((child) => (typeof child === 'string' ? [] : reductionsOf(grammar, child)));
  return [...below, grammar.rules.findIndex(({ lhs, rhs }) => lhs === name && String(rhs) === side)];
}

/** `misread` plants a fault in its generator. */
export function grammarDevice(misread: (grammar: Grammar) => Grammar = (grammar) => grammar): Promise<Listener> {
  return listen((socket) => {
    let [image, input, records] = [[], [], []] as number[][];
    let recordsOf: (input: Input) => number[];
    let last: { sequence: number; reply: Buffer } | undefined;

    function load([flags, ...piece]: number[]): [number, Buffer] {
      image = flags & 1 ? piece : [...image, ...piece];
      if (image[2] > MOST_RULES) return [0x83, Buffer.from('too many rules')];
      if (!(flags & 2)) return [0x80, bytesOf([])];
      const grammar = misread(grammarOf(image));
      const parser = lalrEngine.build(grammar) as { ok: boolean; reason: string; parse(input: Input): ParseResult };
      recordsOf = (tokens) => {
        if (tokens.length > MOST_TOKENS) return [0xc000];
        const result = parser.parse(tokens);
        return result.accepted ? [...reductionsOf(grammar, result.trees![0]), 0x4000] : [0x8000];
      };
      return parser.ok ? [0x80, bytesOf([])] : [0x82, Buffer.from(parser.reason).subarray(0, PAYLOAD)];
    }

    function answer(command: number, words: number[]): [number, Buffer] {
      if (command === 1) {
        const limits = [MOST_TOKENS, 0, 0, 0, 0, 0, MOST_RULES, 0].flatMap((limit) => [limit, 0]);
        return [0x80, Buffer.concat([bytesOf([1, 3, 1, PAYLOAD, ...limits]), Buffer.from('their core')])];
      }
      if (command !== 4) [input, records] = [[], []];
      if (command !== 4) return command === 3 ? load(words) : [0x80, bytesOf([])];
      for (const token of words) {
        if (token === 0) records.push(...recordsOf(input.splice(0).map(String)));
        else input.push(token);
      }
      const sent = records.splice(0, PAYLOAD / 2 - 1);
      return [records.length > 0 ? 0x81 : 0x80, bytesOf([...sent, words.length])];
    }

    onFrames(socket, ({ code: command, sequence, payload: request }) => {
      if (command === 1 || sequence !== last?.sequence) {
        const [code, payload] = answer(command, wordsOf(request));
        last = { sequence, reply: encodeFrame({ version: 1, code, sequence, payload }) };
      }
      socket.write(last!.reply);
    });
  });
}
