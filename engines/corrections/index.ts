/**
 * Known causes by experiment. A divergence is known only if the tool as it is shows it again, and a copy with the
 * faulty lines corrected does not. Any other fault of the tool stays in the copy, so it cannot hide behind these.
 */
import { hasUselessSymbols } from '../../grammar/analysis';
import { derivationOf } from '../../grammar/derivation';
import type { Grammar, Input } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar, tokensOf } from '../../grammar/indexed';
import { bounded, OUT_OF_TIME } from '../bounded';
import type { Awaitable, Cause, FailingCase, KnownCause, ParseResult, Refusal } from '../engine';
import type { Edit } from './private-copy';

export interface Correction extends Cause {
  readonly edits: readonly Edit[];
}

export const editsOf = (corrections: readonly Correction[]): Edit[] => corrections.flatMap(({ edits }) => edits);

/** What a copy of the tool does with a case. Without an input, a grammar that it builds is `built`. */
export type Observation = 'built' | 'refused' | 'failed' | ParseResult;

/** One copy of the tool. It has `failed` if it throws or takes longer than `ms`. */
export type Copy = (grammar: Grammar, input: Input | null, ms: number) => Awaitable<Observation>;

type SyncParser = Refusal | { ok: true; parse(input: Input): ParseResult };

const CORRECTED_MS = 3000;

/** A busy machine must not make a copy seem to hang, so it gets longer until it has really worked for that time. */
function withinCpuTime<T>(ms: number, work: () => T): T | typeof OUT_OF_TIME {
  for (let limit = ms; ; limit *= 3) {
    const before = process.cpuUsage();
    const result = bounded(limit, work);
    const { user, system } = process.cpuUsage(before);
    if (result !== OUT_OF_TIME || (user + system) / 1000 > ms / 2 || limit > 20 * ms) return result;
  }
}

/** A copy that runs in this process. It keeps its last parser, as a grammar's divergences come together. */
export function localCopy(build: (grammar: Grammar) => SyncParser): Copy {
  let last: { key: string; parser: SyncParser | typeof OUT_OF_TIME } | undefined;
  return (grammar, input, ms) => {
    try {
      const key = JSON.stringify(grammar);
      // Only a fault of the generation phase can make a build hang.
      if (last?.key !== key) last = { key, parser: withinCpuTime(input ? CORRECTED_MS : ms, () => build(grammar)) };
      const { parser } = last;
      if (parser === OUT_OF_TIME) {
        last = undefined;
        return 'failed';
      }
      if (!parser.ok || input === null) return parser.ok ? 'built' : 'refused';
      const result = withinCpuTime(ms, () => parser.parse(input));
      return result === OUT_OF_TIME ? 'failed' : result;
    } catch {
      return 'failed';
    }
  };
}

function isRight({ kind, input, expectedTrees }: FailingCase, grammar: IndexedGrammar, seen: Observation): boolean {
  if (seen === 'failed') return false;
  if (seen === 'built') return kind !== 'missed-refusal';
  if (seen === 'refused') return input === null ? kind !== 'false-refusal' : hasUselessSymbols(grammar);
  if (!seen.accepted) return expectedTrees.length === 0;
  const tokens = tokensOf(grammar, input!);
  return expectedTrees.length > 0 && (seen.trees ?? []).every((tree) => derivationOf(grammar, tree, tokens));
}

/** Corrections are added one by one, as a case may need several. Its cause is the one that first puts it right. */
export function causesByCorrection<C extends Cause>(
  corrections: readonly C[],
  copyWith: (applied: readonly C[]) => Copy,
): KnownCause[] {
  const copies: Copy[] = [];
  const copy = (count: number): Copy => (copies[count] ??= copyWith(corrections.slice(0, count)));
  const causeOf = async (failing: FailingCase): Promise<C | undefined> => {
    const grammar = indexGrammar(failing.grammar);
    const rightWith = async (count: number, ms: number): Promise<boolean> =>
      isRight(failing, grammar, await copy(count)(failing.grammar, failing.input, ms));
    let ms = CORRECTED_MS;
    // Copies that still hang need not be waited for much longer than the one that does not.
    if (failing.kind === 'timeout' || failing.message.includes('out of memory')) {
      const began = performance.now();
      if (!(await rightWith(corrections.length, ms))) return undefined;
      ms = Math.min(ms, 40 + 4 * (performance.now() - began));
    }
    for (let count = 0; count <= corrections.length; count++) {
      if (await rightWith(count, ms)) return corrections[count - 1];
    }
    return undefined;
  };
  const verdicts = new WeakMap<FailingCase, Promise<C | undefined>>();
  return corrections.map((correction) => ({
    id: correction.id,
    explanation: correction.explanation,
    link: correction.link,
    async matches(failing) {
      if (!verdicts.has(failing)) verdicts.set(failing, causeOf(failing));
      return (await verdicts.get(failing)) === correction;
    },
  }));
}
