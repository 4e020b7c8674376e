import { createHash } from 'node:crypto';
import path from 'node:path';
import { type Design, isModule, parametersOf, sourcesOf } from '../design';
import { cachedProgram } from '../../kit/install/program-cache';
import { benchSource, runTool, type Simulation, workbench } from './simulator';

const PACKAGES = 'verilator make g++';

export async function compileWithVerilator(design: Design): Promise<Simulation> {
  const version = await runTool('verilator', ['--version'], PACKAGES);
  const rtl = sourcesOf(design);
  const bench = benchSource('stream_bench.cpp');
  const args = [
    ...['--cc', '--exe', '--build', '-Wno-fatal', '--top-module', 'gramdiff_device', '--Mdir', '.', '-o', 'device'],
    // Verilator's own library takes most of the time to compile, and almost none to run.
    ...['-MAKEFLAGS', 'OPT_FAST=-O1 OPT_GLOBAL=-O0'],
    ...parametersOf(design).map(([name, value]) => `-G${name}=${value}`),
    ...[...rtl.filter(isModule), bench].map(({ name }) => `./${name}`),
  ];
  const everything = JSON.stringify([version, process.platform, process.arch, args, rtl, bench]);
  const name = `verilator-${createHash('sha256').update(everything).digest('hex').slice(0, 24)}`;
  const { file, dispose } = await cachedProgram(name, async () => {
    const { folder, dispose } = workbench([...rtl, bench]);
    try {
      await runTool('verilator', args, PACKAGES, folder);
    } catch (error) {
      dispose();
      throw error;
    }
    return { file: path.join(folder, 'device'), dispose };
  });
  return { description: /^\S+ \S+/.exec(version)?.[0] ?? 'Verilator', command: [file], dispose };
}
