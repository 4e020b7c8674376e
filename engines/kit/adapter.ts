import { UserError } from '../../grammar/errors';
import type { RichGrammar, RichInput } from '../../grammar/grammar';
import type { Adapter, AdapterOptions, Awaitable, Engine, EngineInfo } from '../engine';
import type { Promises } from '../promises';
import { Copies } from './causes/copies';
import { causesByCorrection } from './causes/corrections';
import { causeByDiagnosis } from './causes/diagnoses';
import type { Correction, Diagnosis } from './causes/fault';
import { fittingCorrections, tryTrivialGrammar } from './causes/fit';
import { buildTranslated, type Notation, translate } from './notation';
import { reproductionOf } from './reproduction';
import type { Runner } from './runner';

/** A third-party parser generator, in one of its modes. */
export interface Tool extends Omit<EngineInfo, keyof Promises | 'version' | 'batch'> {
  readonly promises: Promises;
  readonly notation: Notation;
  /** Finds the tool, or throws a `UserError` that says how to install it. */
  runner(options: AdapterOptions): Awaitable<Runner>;
  readonly corrections?: readonly Correction[];
  readonly diagnoses?: readonly Diagnosis[];
}

/** A tool's `build`, `reproduce` and known causes all come from one runner, so that they cannot drift apart. */
export async function engineOf(tool: Tool, options: AdapterOptions = {}): Promise<Engine<RichGrammar, RichInput>> {
  const { name, trees, omitsEmptySubtrees, features, memoizes, lexing, offsets, lineEnds, limits, slowness } = tool;
  const { notation, corrections = [], diagnoses = [] } = tool;
  const runner = await tool.runner(options);
  const copies = new Copies(runner, notation, slowness);
  try {
    const trial = await tryTrivialGrammar(copies.inUse);
    if (trial.type === 'crashed') {
      const copy = `${name} ${runner.version}, on Node.js ${process.versions.node},`;
      throw new UserError(`${copy} cannot handle a trivial grammar, so the adapter may not fit it: ${trial.message}`);
    }
    const fitting = await fittingCorrections(corrections, runner, copies, trial);
    const leftOut = corrections.filter((each) => !fitting.includes(each)).map(({ id }) => id);
    const note = leftOut.length > 0 ? ` (known causes that do not fit this copy: ${leftOut.join(', ')})` : '';
    return {
      ...tool.promises,
      ...{ name, trees, omitsEmptySubtrees, features, memoizes, lexing, offsets, lineEnds, limits, slowness },
      needsAssociativity: tool.needsAssociativity,
      leftRecursion: tool.leftRecursion,
      version: runner.version + note,
      interruptible: runner.interruptible,
      batch: runner.batch,
      prepare: (grammars) => copies.inUse.instance.prepare?.(grammars.map((each) => translate(notation, each).source)),
      build: (grammar, hints) => buildTranslated(copies.inUse.instance, notation, grammar, undefined, hints),
      reproduce: (failing, history) => reproductionOf(runner, notation, failing, history),
      knownCauses: [...diagnoses.map((each) => causeByDiagnosis(each, copies)), ...causesByCorrection(fitting, copies)],
      close: () => copies.close(),
    };
  } catch (error) {
    await copies.close();
    throw error;
  }
}

export function adapterOf(tool: Tool & Pick<Adapter, 'summary'>): Adapter {
  return {
    summary: tool.summary,
    promises: tool.promises,
    features: tool.features,
    load: (options) => engineOf(tool, options),
  };
}
