import { readFileSync } from 'node:fs';
import path from 'node:path';
import { bitsFor } from '../../engines/fpga/emit';
import { runTool, workbench } from '../../engines/fpga/transports/simulator';
import { END_OF_INPUT, RECORD } from '../../engines/fpga/wire/messages';
import type { Grammar, Input } from '../../grammar/grammar';

export interface Run {
  readonly verdict: number;
  readonly reductions: number[];
  /** Since the verdict before. */
  readonly cycles: number;
}

/** Simulates the grammar's emitted parser on the inputs, back to back, with each stream stalled `stall` % of the time. */
export async function runStandalone(
  verilog: string,
  { terminals, rules }: Grammar,
  inputs: readonly Input[],
  stall: number,
): Promise<Run[]> {
  const tokens = inputs.flatMap((input) => [...input.map((name) => terminals.indexOf(name) + 1), END_OF_INPUT]);
  const { folder, dispose } = workbench([
    { name: 'parser.v', text: verilog },
    { name: 'bench.v', text: readFileSync(path.join(__dirname, 'parser_bench.v'), 'utf8') },
    { name: 'tokens.hex', text: tokens.map((token) => `${token.toString(16)}\n`).join('') },
  ]);
  const parameters = Object.entries({
    TOKENS: tokens.length,
    INPUTS: inputs.length,
    TERMINAL_BITS: bitsFor(terminals.length + 1),
    RULE_BITS: bitsFor(rules.length),
    STALL: stall,
  }).map(([name, value]) => `-Pbench.${name}=${value}`);
  const printed = await runTool('iverilog', ['-g2012', ...parameters, 'bench.v', 'parser.v'], 'iverilog', folder)
    .then(() => runTool('vvp', ['-n', 'a.out'], 'iverilog', folder))
    .finally(dispose);
  const runs: Run[] = [];
  let [reductions, began] = [[] as number[], 0];
  for (const [line] of printed.matchAll(/^\d+ \S+ \S+$/gm)) {
    const [cycle, kind, rule] = line.split(' ').map(Number);
    if (kind === RECORD.reduce) reductions.push(rule);
    else {
      runs.push({ verdict: kind, reductions, cycles: cycle - began });
      [reductions, began] = [[], cycle];
    }
  }
  return runs;
}
