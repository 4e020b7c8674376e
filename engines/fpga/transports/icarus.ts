import path from 'node:path';
import { type Design, isModule, parametersOf, sourcesOf } from '../design';
import { benchSource, runTool, type Simulation, workbench } from './simulator';

/** With `baud`, the board's top level is simulated, and every byte goes through its UART. */
export async function compileWithIcarus(design: Design, baud?: number): Promise<Simulation> {
  const version = /version (\S+)/.exec(await runTool('iverilog', ['-V'], 'iverilog'))?.[1] ?? 'unknown';
  const sources = [...sourcesOf(design), benchSource(baud ? 'uart_bench.v' : 'stream_bench.v')];
  const parameters = [...parametersOf(design), ...(baud ? [['BAUD', baud]] : [])];
  const { folder, dispose } = workbench(sources);
  const args = [
    ...['-g2012', '-s', 'bench', '-o', 'device.vvp'],
    ...parameters.map(([name, value]) => `-Pbench.${name}=${value}`),
    ...sources.filter(isModule).map(({ name }) => `./${name}`),
  ];
  try {
    await runTool('iverilog', args, 'iverilog', folder);
  } catch (error) {
    dispose();
    throw error;
  }
  return {
    description: `Icarus Verilog ${version}${baud ? ' and a UART' : ''}`,
    command: ['vvp', '-n', path.join(folder, 'device.vvp')],
    dispose,
  };
}
