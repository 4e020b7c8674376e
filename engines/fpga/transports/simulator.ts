import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Duplex } from 'node:stream';
import { UserError } from '../../../grammar/errors';
import type { SourceFile } from '../../engine';
import type { Port } from './port';

/** A compiled device: a program that speaks the wire protocol on its standard input and output. */
export interface Simulation {
  readonly description: string;
  readonly command: readonly [string, ...string[]];
  /** Removes what was compiled, unless it is cached. */
  dispose(): void;
}

const TAIL_CHARACTERS = 1500;

export function benchSource(name: string): SourceFile {
  return { name, text: readFileSync(path.join(__dirname, '..', 'sim', name), 'utf8') };
}

/** A temporary folder with the sources. Tools get plain relative names, as make cannot take every path. */
export function workbench(sources: readonly SourceFile[]): { folder: string; dispose(): void } {
  const folder = mkdtempSync(path.join(tmpdir(), 'gramdiff-fpga-'));
  for (const { name, text } of sources) writeFileSync(path.join(folder, name), text);
  return { folder, dispose: () => rmSync(folder, { recursive: true, force: true }) };
}

/** Runs a tool to its end and gives its output. `packages` are the Debian packages that it needs. */
export function runTool(tool: string, args: readonly string[], packages: string, cwd?: string): Promise<string> {
  const install = `sudo apt-get install ${packages}`;
  return new Promise((resolve, reject) => {
    execFile(tool, args, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code === 'ENOENT') return reject(new UserError(`cannot run ${tool}; to install it, run: ${install}`));
      const said = (stderr || stdout).trim().slice(0, TAIL_CHARACTERS);
      const hint = /not found|Error 127/.test(said) ? `\nto install what it needs, run: ${install}` : '';
      reject(new UserError(`${tool} failed:\n${said}${hint}`));
    });
  });
}

/** Powers a simulated device up. */
export function openSimulation({ description, command: [program, ...args] }: Simulation): Port {
  const child = spawn(program, args);
  let printed = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (printed = (printed + text).slice(-TAIL_CHARACTERS)));
  // A write to a dead simulator fails, and its exit says why.
  const stream = Duplex.from({ readable: child.stdout, writable: child.stdin }).on('error', () => {});
  const lost = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`the simulator could not start: ${error.message}`));
    child.on('close', (status, signal) => {
      const how = signal ? `was killed by ${signal}` : `exited with status ${status}`;
      resolve(`the simulator ${how}\n${printed}`.trim());
    });
  });
  const close = async (): Promise<void> => {
    child.kill('SIGKILL');
    stream.destroy();
    await lost;
  };
  return { description, stream, lost, byteMs: 0, lossless: true, close };
}
