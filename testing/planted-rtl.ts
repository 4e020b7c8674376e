import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { RTL_FOLDER } from '../engines/fpga/design';

/** One change to the text of the core. */
export type Patch = readonly [before: string, after: string];

export const PLANTED = {
  'a stack pointer one bit short': ['TOP_BITS = $clog2(STACK);', 'TOP_BITS = $clog2(STACK) - 1;'],
  'a stack that wraps around silently': ['wire full = top == LAST[TOP_BITS-1:0];', 'wire full = 0;'],
  'a wrong pop count for ε': ['below = top - pops;', 'below = top - pops - (pops == 0);'],
  'state kept after a reject': [
    '0;\n        phase <= START;',
    '0;\n        phase <= verdict == REJECTED ? FETCH : START;',
  ],
  'a record lost under back-pressure': ['kind == REDUCE && may_record;', 'kind == REDUCE;'],
  'a shift that does not wait for a late token': ['phase <= token_valid ? ACT : FETCH;', 'phase <= ACT;'],
  'a rule number cut to two bits': ['record_rule <= action[RULE_BITS-1:0];', 'record_rule <= action[1:0];'],
  'a hang on an input that ends early': ['if (kind != REDUCE)', 'if (kind != REDUCE && {kind, lookahead} != 0)'],
  'an ε-reduction that repeats for ever': ['phase <= GOTO;', 'phase <= pops == 0 ? ACT : GOTO;'],
  'a shift that is not counted while the next token is late': [
    'shifted = shifting;',
    'shifted = shifting && token_valid;',
  ],
} satisfies Record<string, Patch>;

/** Copies the RTL to `folder`, with the core patched. */
export function patchedRtl(folder: string, [before, after]: Patch): string {
  cpSync(RTL_FOLDER, folder, { recursive: true });
  const file = path.join(folder, 'lr_core.v');
  const parts = readFileSync(file, 'utf8').split(before);
  if (parts.length !== 2) throw new Error(`the core has "${before}" ${parts.length - 1} times`);
  writeFileSync(file, parts.join(after));
  return folder;
}
