/** Lints the RTL, places and routes it for the iCE40-HX8K breakout board, and prints what it takes. */
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { RTL_FOLDER, sourcesOf } from '../../engines/fpga/design';
import { runTool } from '../../engines/fpga/transports/simulator';
import { messageOf } from '../../grammar/errors';
import { tableLines } from '../../reports/table';

const TOP = 'gramdiff_uart';
/** nextpnr fails if the routed design is slower. The board's own clock is 12 MHz. */
const TARGET_MHZ = 50;

interface Placed {
  readonly fmax: Record<string, { achieved: number }>;
  readonly utilization: Record<string, { used: number; available: number }>;
}

async function synthesize(folder: string): Promise<void> {
  const made = (name: string): string => path.join(folder, name);
  mkdirSync(folder, { recursive: true });
  rmSync(made('gramdiff.bin'), { force: true });
  // Relative names, as the netlist's names hold them, and placement depends on those.
  const sources = sourcesOf({}).map(({ name }) => name);
  await runTool('verilator', ['--lint-only', '-Wall', '--top-module', TOP, ...sources], 'verilator', RTL_FOLDER);
  const synthesis = ['-q', '-l', made('yosys.log'), '-p', `synth_ice40 -top ${TOP}`, '-o', made('gramdiff.json')];
  await runTool('yosys', [...synthesis, ...sources], 'yosys', RTL_FOLDER);
  const placement = [
    ...['--hx8k', '--package', 'ct256', '--pcf', path.join(RTL_FOLDER, 'hx8k-breakout.pcf'), '--seed', '1', '-q'],
    ...['--freq', String(TARGET_MHZ), '--json', 'gramdiff.json', '--asc', 'gramdiff.asc'],
    ...['--report', 'nextpnr.json', '-l', 'nextpnr.log'],
  ];
  await runTool('nextpnr-ice40', placement, 'nextpnr-ice40', folder);

  const { fmax, utilization }: Placed = JSON.parse(readFileSync(made('nextpnr.json'), 'utf8'));
  const cells = Object.values<{ type: string }>(
    JSON.parse(readFileSync(made('gramdiff.json'), 'utf8')).modules[TOP].cells,
  );
  const count = (prefix: string): string => String(cells.filter(({ type }) => type.startsWith(prefix)).length);
  const share = (name: string): string => `${utilization[name].used} of ${utilization[name].available}`;
  const rows = [
    ['LUTs', count('SB_LUT4')],
    ['flip-flops', count('SB_DFF')],
    ['logic cells', share('ICESTORM_LC')],
    ['RAM blocks', share('ICESTORM_RAM')],
    ['maximum clock', `${Math.min(...Object.values(fmax).map(({ achieved }) => achieved)).toFixed(1)} MHz`],
  ];
  console.log(tableLines(rows).join('\n'));
  // The figures stand without a bitstream, so IceStorm is needed only by those who have the board.
  await runTool('icepack', ['gramdiff.asc', 'gramdiff.bin'], 'fpga-icestorm', folder).then(
    () => console.error(`the bitstream is ${made('gramdiff.bin')}`),
    (error) => console.error(`there is no bitstream: ${messageOf(error)}`),
  );
}

synthesize(path.resolve(process.argv[2] ?? path.join('reports', 'runs', 'fpga'))).catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
