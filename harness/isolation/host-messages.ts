/** Between gramdiff and its own host process, the line protocol's inputs and ordinary results travel packed. */
import type { ParseResult } from '../../engines/protocol';
import { isRecord } from './channel';
import { pack, type Packed, unpack } from './packing';

type Message = Record<string, unknown>;

type FieldOf<T> = T extends unknown ? keyof T : never;

/** The compiler asks for every new field. */
const FIELDS = Object.keys({
  trees: true,
  errorAt: true,
  expected: true,
  spans: true,
  places: true,
  limit: true,
} satisfies Record<Exclude<FieldOf<ParseResult>, 'accepted'>, true>);

/** 1 for an acceptance or 0, and then the number and value of each field that it has. */
function listOf(result: unknown): unknown[] | undefined {
  if (!isRecord(result) || typeof result.accepted !== 'boolean') return undefined;
  const list: unknown[] = [Number(result.accepted)];
  FIELDS.forEach((field, number) => result[field] !== undefined && list.push(number, result[field]));
  return list;
}

function resultOf(list: readonly unknown[]): Message {
  const result: Message = { accepted: list[0] === 1 };
  for (let at = 1; at < list.length; at += 2) result[FIELDS[list[at] as number]] = list[at + 1];
  return result;
}

/** The message as it is, unless its inputs or all of its results can be packed. */
export function packMessage(message: object): object {
  const { inputs, results, ...rest } = message as Message;
  const packedInputs = Array.isArray(inputs) && pack(inputs);
  if (packedInputs) return { ...rest, packedInputs };
  const packedResults = Array.isArray(results) && pack(results.map(listOf));
  return packedResults ? { ...rest, packedResults } : message;
}

export function unpackMessage({ packedInputs, packedResults, ...rest }: Message): Message {
  if (packedInputs) return { ...rest, inputs: unpack(packedInputs as Packed) };
  if (!packedResults) return rest;
  return { ...rest, results: (unpack(packedResults as Packed) as unknown[][]).map(resultOf) };
}
