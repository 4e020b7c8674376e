import type { Config } from 'jest';

const config: Config = {
  maxWorkers: '100%',
  testTimeout: 120_000,
  // `npm run test:slow` runs the tests that drive whole campaigns through third-party tools and simulators.
  testRegex: process.env.GRAMDIFF_SLOW ? '\\.slow\\.test\\.ts$' : '(?<!\\.slow)\\.test\\.ts$',
  testEnvironment: 'node',
  testSequencer: '<rootDir>/testing/sequencer.cjs',
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/reports/runs/'],
  // Looking a global up through jest's sandbox is slow enough to dominate the samplers' inner loops.
  sandboxInjectedGlobals: ['Math', 'Array', 'BigInt', 'Number', 'Map', 'Set', 'Int32Array', 'Infinity'],
};

export default config;
