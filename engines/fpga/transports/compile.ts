import type { Design } from '../design';
import { compileWithIcarus } from './icarus';
import type { Simulation } from './simulator';
import { compileWithVerilator } from './verilator';

export const SIMULATORS = ['icarus', 'verilator', 'uart'] as const;
export type Simulator = (typeof SIMULATORS)[number];

/** Eight clocks a bit, as each clock costs time to simulate. */
const SIMULATED_BAUD = 1_500_000;

export function compileSimulation(simulator: Simulator, design: Design & { baud?: number }): Promise<Simulation> {
  if (simulator === 'verilator') return compileWithVerilator(design);
  return compileWithIcarus(design, simulator === 'uart' ? (design.baud ?? SIMULATED_BAUD) : undefined);
}
