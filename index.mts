/**
 * The entry for `import`: the same objects as `require` gives. fast-check declares its classes once for each module
 * system, and TypeScript holds the two apart, so the arbitraries are declared again with the ones that `import` sees.
 */
import type { Arbitrary } from 'fast-check';
import library from './index.js';

type Redeclared<F, T> = F extends (...args: infer A) => unknown ? (...args: A) => Arbitrary<T> : never;

export * from './index.js';
export const { grammarArbitrary, validInputArbitrary, invalidInputArbitrary } = library as unknown as {
  grammarArbitrary: Redeclared<typeof library.grammarArbitrary, library.Grammar>;
  validInputArbitrary: Redeclared<typeof library.validInputArbitrary, library.Input>;
  invalidInputArbitrary: Redeclared<typeof library.invalidInputArbitrary, library.Input>;
};
export default library;
