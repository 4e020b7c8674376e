/** Whether the collection's grammars read, and parse their own examples. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../grammar/errors';
import { readGrammarFrom } from '../../grammar/formats/read';
import { withStart } from '../../grammar/formats/start';
import { placeIn, readExactText } from '../../grammar/text-file';
import { rejectionText } from '../../harness/tools/text/parsed-text';
import { textParser } from '../../harness/tools/text/text-parser';
import type { Example, Member } from './collection';

export interface Caps {
  /** Of a grammar's examples, spread evenly over their sorted names. */
  readonly examples: number;
  /** Larger examples are left out, unless a grammar has no other: then its smallest is taken. */
  readonly kilobytes: number;
  /** An example that takes more CPU time fails. */
  readonly seconds: number;
}

export interface Result {
  readonly read: boolean;
  readonly tried: number;
  readonly parsed: number;
  readonly tokens: number;
  readonly slowest: number;
  readonly failure?: string;
}

export function spread<T>(items: readonly T[], count: number): readonly T[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}

function chosen(examples: readonly Example[], caps: Caps): readonly Example[] {
  const small = examples.filter(({ size }) => size <= caps.kilobytes * 1000);
  return small.length > 0 ? spread(small, caps.examples) : examples.toSorted((a, b) => a.size - b.size).slice(0, 1);
}

/** As ANTLR reads it: bytes that are not UTF-8 become U+FFFD. */
function textOf({ file, encoding }: Example): string {
  if (encoding) return readFileSync(file, 'latin1');
  try {
    return readExactText(file);
  } catch {
    return readFileSync(file, 'utf8');
  }
}

const cpuSeconds = (): number => process.cpuUsage().user / 1e6;

/** It stops at the first example that fails. */
export function tryExamples({ file, examples }: Member, caps: Caps): Result {
  const result = { read: false, tried: 0, parsed: 0, tokens: 0, slowest: 0 };
  let doing = path.basename(file);
  try {
    const reading = readGrammarFrom(file);
    const parsers = new Map<string | undefined, ReturnType<typeof textParser>>();
    result.read = true;
    for (const example of chosen(examples, caps)) {
      const { start } = example;
      const [text, began] = [textOf(example), cpuSeconds()];
      doing = path.relative(path.dirname(file), example.file);
      result.tried++;
      if (!parsers.has(start)) parsers.set(start, textParser(start ? withStart(reading, start, file) : reading));
      const parsed = parsers.get(start)!(text);
      result.slowest = Math.max(result.slowest, cpuSeconds() - began);
      if (!parsed.accepted)
        return {
          ...result,
          failure: `${placeIn(doing, text, parsed.offset)}: ${rejectionText(parsed, text, new Map())}`,
        };
      if (result.slowest > caps.seconds) return { ...result, failure: `${doing}: over ${caps.seconds} s` };
      result.parsed++;
      result.tokens += parsed.tokens.length;
    }
    return result;
  } catch (error) {
    return { ...result, failure: `${doing}: ${messageOf(error)}` };
  }
}
