import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import type { FailingCase, KnownCause } from '../engine';
import type { LoadedPackage } from '../load-package';

interface Jison {
  print(): void;
  Generator: new (source: string, options: { type: string }) => { conflicts: number };
  /** Set by a correction when it changes something. */
  corrected?: boolean;
}

const PATIENCE_MS = 1500;

/** A private instance of the copy under test with one line replaced, so that its other faults stay. */
function withCorrection(tool: LoadedPackage<unknown>, faulty: string, right: string): Jison {
  const filename = tool.require.resolve(tool.folder);
  const source = readFileSync(filename, 'utf8').replace(faulty, right);
  const exports = {} as Jison;
  new Function('exports', 'require', source)(exports, createRequire(filename));
  exports.print = () => {};
  return exports;
}

/** A divergence is known only if it goes away when that one mechanism is corrected. */
export function knownCauses(
  tool: LoadedPackage<unknown>,
  type: string,
  sourceOf: (failing: FailingCase) => string,
): KnownCause[] {
  /** Counts the conflicts after a correction; undefined if it changed nothing or the generator still fails. */
  function conflictsWith(faulty: string, right: string): (failing: FailingCase) => number | undefined {
    let instance: Jison | undefined;
    return (failing) => {
      const jison = (instance ??= withCorrection(tool, faulty, right));
      jison.corrected = false;
      const generate = (): number => new jison.Generator(sourceOf(failing), { type }).conflicts;
      try {
        const conflicts = runInNewContext('generate()', { generate }, { timeout: PATIENCE_MS }) as number;
        return jison.corrected ? conflicts : undefined;
      } catch {
        return undefined;
      }
    };
  }
  const byRule = conflictsWith(
    'newg.nonterminals[symbol].follows.forEach(',
    'if (self.terms_[symbol] !== item.production.symbol) Jison.corrected = true; else $&',
  );
  const withoutRepeats = conflictsWith(
    'b = b.concat(item.follows);',
    'b = b.concat(item.follows.filter((t) => !b.includes(t) || !(Jison.corrected = true)));',
  );
  const sharedLookaheads: KnownCause = {
    id: 'equal-right-sides-share-lookaheads',
    explanation: 'Rules with equal right-hand sides that end in one state share lookaheads, and seem to conflict.',
    link: 'https://github.com/zaach/jison/issues/205',
    matches: (failing) => failing.kind === 'false-refusal' && byRule(failing) === 0,
  };
  const repeatedLookaheads: KnownCause = {
    id: 'lookaheads-repeat',
    explanation: 'Lookahead lists are joined without dropping repeats, so the LR(1) closure finds ever more items.',
    link: 'https://github.com/zaach/jison/issues/398',
    matches: (failing) => failing.kind === 'timeout' && failing.input === null && withoutRepeats(failing) !== undefined,
  };
  return type === 'lalr' ? [sharedLookaheads] : type === 'lr' ? [repeatedLookaheads] : [];
}
