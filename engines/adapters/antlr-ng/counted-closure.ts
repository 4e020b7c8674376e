/** For antlr4ng what CountedClosure.java is for ANTLR's own runtime. */
import type { LoadedPackage } from '../../kit/in-process/load-package';
import { REPEATS } from '../antlr/shared-causes';

interface Config {
  readonly state: { readonly stateNumber: number };
  readonly alt: number;
  readonly context: { isEmpty(): boolean };
  readonly semanticContext: object;
}

interface Simulator {
  reset(): void;
  closureCheckingStopState(config: Config, into: object, ...rest: unknown[]): void;
}

export interface Runtime {
  readonly ParserATNSimulator: new (...args: unknown[]) => Simulator;
  readonly RuleStopState: new () => object;
}

function counting(runtime: Runtime): Runtime {
  class Counted extends runtime.ParserATNSimulator {
    /** By the set that is being filled, a stack, and the rest of a configuration. */
    private readonly steps = new WeakMap<object, Map<object, Map<string, number>>>();
    private taken = 0;
    private repeated = 0;

    override reset(): void {
      this.taken = this.repeated = 0;
    }

    override closureCheckingStopState(config: Config, into: object, ...rest: unknown[]): void {
      const { state, alt, context, semanticContext } = config;
      const returns = state instanceof runtime.RuleStopState && !context.isEmpty();
      const stepsFrom = returns ? this.stepsWith(into, context) : undefined;
      const key = stepsFrom ? `${state.stateNumber} ${alt} ${semanticContext}` : '';
      if (stepsFrom?.has(key)) {
        this.repeated += stepsFrom.get(key)!;
        if (this.repeated > 200_000 + 2 * this.taken) throw new Error(REPEATS);
        return;
      }
      const before = this.taken++ + this.repeated;
      super.closureCheckingStopState(config, into, ...rest);
      stepsFrom?.set(key, this.taken + this.repeated - before);
    }

    private stepsWith(into: object, stack: object): Map<string, number> {
      const byStack = this.steps.get(into) ?? this.steps.set(into, new Map()).get(into)!;
      return byStack.get(stack) ?? byStack.set(stack, new Map()).get(stack)!;
    }
  }
  return { ...runtime, ParserATNSimulator: Counted };
}

/** The tool with a `require` that gives generated parsers the counting runtime. */
export function withCountedClosure(tool: LoadedPackage, runtime: LoadedPackage): LoadedPackage {
  const load = (file: string): unknown =>
    file === runtime.entry ? counting(runtime.exports as Runtime) : tool.require(file);
  return { ...tool, require: Object.assign(load, { resolve: tool.require.resolve }) };
}
