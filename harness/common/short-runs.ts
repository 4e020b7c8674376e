import { setFlagsFromString } from 'node:v8';

/** Only small functions are inlined, and code has to run three times as long before it is optimised. */
const SPARING = [
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--interrupt-budget=400000',
  '--no-parallel-scavenge',
];

/**
 * Tells V8 that this process's code will not run for long. Node.js 20 has no middle tier between its quick compiler and
 * its optimising one, which otherwise takes a third of a short campaign's CPU. Later releases have one, and other flags.
 */
export function optimiseSparingly(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of SPARING) setFlagsFromString(flag);
}
