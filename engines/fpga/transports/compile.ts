import { UserError } from '../../../grammar/errors';
import type { Design } from '../design';
import { compileWithIcarus } from './icarus';
import type { Simulation } from './simulator';
import { compileWithVerilator } from './verilator';

export const SIMULATORS = ['icarus', 'verilator', 'uart'] as const;
export type Simulator = (typeof SIMULATORS)[number];

const CLOCK_HZ = 12_000_000;
/** Eight clocks a bit, as each clock costs time to simulate. */
const SIMULATED_BAUD = 1_500_000;

export function compileSimulation(simulator: Simulator, design: Design & { baud?: number }): Promise<Simulation> {
  if (simulator === 'verilator') return compileWithVerilator(design);
  if (simulator === 'icarus') return compileWithIcarus(design);
  const { baud = SIMULATED_BAUD } = design;
  const clocks = CLOCK_HZ / baud;
  if (baud > SIMULATED_BAUD || Math.abs(Math.round(clocks) / clocks - 1) > 0.01) {
    throw new UserError(`the simulated UART cannot make ${baud} baud of its 12 MHz; try 115200 or ${SIMULATED_BAUD}`);
  }
  return compileWithIcarus(design, baud);
}
