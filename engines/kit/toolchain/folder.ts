import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { SourceFile } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { LineProgram } from '../processes/line-program';
import { parseTogether } from '../processes/parse-together';
import type { Parse, TimedParser } from '../runner';
import { lineOf, resultOf } from './lines';

export function writeFiles(folder: string, files: readonly SourceFile[]): void {
  for (const { name, text } of files) writeFileSync(path.join(folder, name), text);
}

/** Where parsers are made and run. It lasts until its maker has released it and they have been disposed of. */
export class Folder {
  readonly path = mkdtempSync(path.join(tmpdir(), 'toolchain-'));
  private readonly users = new Set<object>([this]);

  get exists(): boolean {
    return this.users.size > 0;
  }

  /** Its process starts on the first input. */
  parser(argv: readonly string[], positions?: false): TimedParser {
    const env = { ...toolEnvironment(), ...(positions === false && { GRAMDIFF_NO_POSITIONS: '1' }) };
    const program = new LineProgram({ argv, cwd: this.path, env }, 'the generated parser');
    this.users.add(program);
    const parse: Parse = async (input, ms) => resultOf(await program.ask(lineOf(input), ms));
    const together: Parse['together'] = (inputs) => parseTogether(program, inputs.map(lineOf), resultOf);
    return {
      ok: true,
      parse: Object.assign(parse, { together }),
      dispose: () => {
        program.stop();
        this.release(program);
      },
    };
  }

  release(user: object = this): void {
    this.users.delete(user);
    if (!this.exists) rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A parser that is ready to run. */
export interface Compiled {
  readonly ok: true;
  readonly folder: Folder;
  readonly argv: readonly string[];
}
