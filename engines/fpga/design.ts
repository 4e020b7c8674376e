import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../grammar/errors';
import type { SourceFile } from '../engine';

export const RTL_FOLDER = path.join(__dirname, 'rtl');

/** The RTL's parameters: what fits the board, and the range that the RTL and the wire protocol allow. */
export const SIZES = {
  stack: { board: 1024, least: 2, most: 2 ** 20 },
  states: { board: 128, least: 2, most: 2 ** 13 },
  terminals: { board: 32, least: 2, most: 2 ** 11 },
  nonterminals: { board: 32, least: 2, most: 2 ** 11 },
  rules: { board: 128, least: 2, most: 2 ** 14 },
  payload: { board: 1024, least: 64, most: 2 ** 15 },
} as const;

export type Sizes = { readonly [name in keyof typeof SIZES]?: number };

/** What to simulate. By default, the shipped RTL as it is built for the board. */
export interface Design extends Sizes {
  readonly rtl?: string;
}

export function parametersOf(design: Design): [string, number][] {
  if (design.payload !== undefined && !Number.isInteger(Math.log2(design.payload))) {
    throw new UserError(`payload must be a power of two, and ${design.payload} is not`);
  }
  return Object.entries(SIZES).map(([name, { board }]) => [name.toUpperCase(), design[name as keyof Sizes] ?? board]);
}

/** A core without the port `shifted` still fits the device, which then does not say where it stopped. */
function fittedToCore(sources: SourceFile[]): SourceFile[] {
  if (sources.some(({ text }) => /\bmodule\s+lr_core\b[^]*\boutput\b.*\bshifted\b/.test(text))) return sources;
  const define = '`define CORE_WITHOUT_SHIFTED\n';
  return sources.map(({ name, text }) => ({ name, text: name === 'gramdiff_device.v' ? define + text : text }));
}

/** The modules and include files in a folder of RTL, by name. */
export function sourcesOf({ rtl = RTL_FOLDER }: Design): SourceFile[] {
  let sources: SourceFile[];
  try {
    const names = readdirSync(rtl).filter((name) => /^[^.].*\.(s?vh?)$/.test(name));
    sources = names.sort().map((name) => ({ name, text: readFileSync(path.join(rtl, name), 'utf8') }));
  } catch (error) {
    throw new UserError(`cannot read the RTL in ${rtl}: ${messageOf(error)}`);
  }
  if (sources.some(isModule)) return fittedToCore(sources);
  throw new UserError(`${rtl} holds no Verilog; it should be a copy of ${RTL_FOLDER}`);
}

export function isModule({ name }: SourceFile): boolean {
  return /\.s?v$/.test(name);
}
