import type { Config } from 'jest';

const shared = {
  testEnvironment: 'node',
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/reports/runs/'],
  // Looking a global up through jest's sandbox is slow enough to dominate the samplers' inner loops.
  sandboxInjectedGlobals: ['Math', 'Array', 'BigInt', 'Number', 'Map', 'Set', 'Int32Array', 'Infinity'],
} satisfies Config;

const config: Config = {
  maxWorkers: '100%',
  testTimeout: 120_000,
  projects: [
    { ...shared, displayName: 'quick', testMatch: ['**/*.test.ts', '!**/*.slow.test.ts'] },
    { ...shared, displayName: 'slow', testMatch: ['**/*.slow.test.ts'] },
  ],
};

export default config;
