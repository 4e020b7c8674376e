/** Faults planted in a generator of C parsers. */
import { chmodSync } from 'node:fs';
import { GRAMMAR_FILE, PARSER_FILE } from '../engines/kit/c/toolchain';
import { replay } from '../harness/findings/replay';
import { needsOf } from './adapters';
import { scratchFile } from './cli';
import { rich, words } from './grammars';
import { describeWith } from './tools';

export interface PlantedFault {
  readonly fault: string;
  /** Scripts for sed, on the grammar's file before the tool reads it and on the parser that it writes. */
  readonly inGrammar?: string;
  readonly inParser?: string;
  /** A case that also has the shape of a known cause. */
  readonly grammar: string;
  readonly input?: string;
  readonly kind: string;
}

function wrapper(program: string, { inGrammar = '', inParser = '' }: PlantedFault): string {
  const edit = (script: string, file: string): string =>
    `[ ! -e ${file} ] || sed -i -f ${scratchFile('edit.sed', script)} ${file}`;
  const lines = [edit(inGrammar, GRAMMAR_FILE), `${program} "$@"`, 'status=$?', edit(inParser, PARSER_FILE)];
  const file = scratchFile('changed', ['#!/bin/sh', ...lines, 'exit $status\n'].join('\n'));
  chmodSync(file, 0o755);
  return file;
}

export function describePlanted(engine: string, program: string, faults: readonly PlantedFault[]): void {
  describeWith(needsOf(engine), `a copy of ${engine}`, () => {
    test.each(faults)('that $fault has a $kind that is not known', async (planted) => {
      const { grammar, input, kind } = planted;
      const finding = { grammar: rich(grammar), input: input === undefined ? null : words(input) };
      const now = await replay(finding as Parameters<typeof replay>[0], {
        engine: `${engine}@${wrapper(program, planted)}`,
      });
      expect(now).toMatchObject({ kind, known: false });
    });
  });
}

export const NONASSOC_SHIFTS: PlantedFault = {
  fault: 'shifts on a nonassoc level',
  inGrammar: 's/^%nonassoc/%right/',
  grammar: 'E -> n | E o E %prec o; %nonassoc o',
  input: 'n o n o n',
  kind: 'false-accept',
};
