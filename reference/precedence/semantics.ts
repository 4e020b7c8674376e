import { sentenceOf, treeOf } from '../../grammar/derivation';
import { type Expansion, spliced } from '../../grammar/expansion';
import type { Tree } from '../../grammar/grammar';
import { compareTokens, type Tokens } from '../../grammar/indexed';
import type { Expected } from '../../grammar/positions';
import { isSameTree } from '../../grammar/tree';
import { expectedOf, type Semantics, soundnessOnly, type Stop } from '../oracle';
import { type Labelled, ReferenceFault } from '../reference';
import { allowsLoops } from './loops';
import { parseResolved, takenAfter } from './parse';
import { type Method, type Resolution, resolveConflicts } from './resolve';

/** One table that a correct engine could have built. */
export interface Table {
  readonly expansion: Expansion;
  /** Undefined when the automaton is too big. */
  readonly resolution: Resolution | undefined;
}

export function tablesOf(expansions: readonly Expansion[], methods: readonly Method[]): Table[] {
  return expansions.flatMap((expansion) =>
    methods.map((method) => ({ expansion, resolution: resolveConflicts(expansion.grammar, method) })),
  );
}

/** Whether every entry of the table has one action on which all tools agree. */
export function isDecided({ expansion, resolution }: Table): boolean {
  if (resolution === undefined || resolution.unclear || expansion.repeats) return false;
  return resolution.remaining.length === 0 || expansion.written.defaults === true;
}

/** A number is the place of a rejection. */
function answerOf(
  { expansion, resolution }: Table,
  { tokens, input, valid, judge }: Labelled,
): Tree | number | 'loops' {
  const { grammar, helpers } = expansion;
  const outcome = parseResolved(resolution!, tokens);
  if (outcome.type !== 'accepted') return outcome.type === 'loops' ? 'loops' : outcome.at;
  const sound =
    judge === 'oracle' ? compareTokens(sentenceOf(grammar, outcome.derivation).tokens, tokens) === 0 : valid;
  if (!sound) throw new ReferenceFault(grammar, input, 'the resolved parser accepts what is no sentence');
  return spliced(treeOf(grammar, outcome.derivation), helpers);
}

/** What could stand at `at`, if all the tables agree on that. */
function expectedAt(tables: readonly Table[], tokens: Tokens, at: number): Expected | undefined {
  const [first, ...others] = tables.map(({ resolution }) => takenAfter(resolution!, tokens.slice(0, at)));
  const agreed = first && others.every((other) => other && compareTokens(first, other) === 0);
  return agreed ? expectedOf(tables[0].expansion.grammar, first) : undefined;
}

const LOOPS = { must: 'skip', reason: 'inputs on which the resolved parser may loop' } as const;

/** Whether the parser may loop when it tries each terminal in the place of an error, to say which it expected. */
function loopsOnTrying({ expansion, resolution }: Table, tokens: Tokens, at: number): boolean {
  return allowsLoops(expansion.grammar) && takenAfter(resolution!, tokens.slice(0, at)) === undefined;
}

/** An input is judged exactly where all the tables agree on it. `expects` is for an engine that lists what it expected. */
export function resolvedBy(tables: readonly Table[], expects: boolean = false): Semantics {
  const soundness = soundnessOnly('valid inputs rejected, where tools differ on how a conflict is settled');
  if (!tables.every(isDecided)) {
    // A parser that has simply overlooked a conflict gets no such excuse.
    const mayLoop = tables.some(
      (table) => allowsLoops(table.expansion.grammar) && (isDecided(table) || table.resolution?.unclear !== false),
    );
    return mayLoop ? () => LOOPS : soundness;
  }
  return (labelled) => {
    const [first, ...others] = tables.map((table) => answerOf(table, labelled));
    if (first === 'loops' || others.includes('loops')) return LOOPS;
    const loopsAt = (answer: unknown, at: number): boolean =>
      typeof answer === 'number' && loopsOnTrying(tables[at], labelled.tokens, answer);
    if (expects && [first, ...others].some(loopsAt)) return LOOPS;
    // What a lexer gives for a character that begins no token is in no table, so default reductions decide.
    if (labelled.cut?.stuckAt !== undefined && tables.some(({ expansion }) => allowsLoops(expansion.grammar)))
      return LOOPS;
    if (!others.every((other) => (typeof first === 'number' ? typeof other === 'number' : isSameTree(first, other))))
      return soundness(labelled);
    if (typeof first !== 'number') return { must: 'accept', only: first };
    const stops = (): Stop[] =>
      [...new Set([first, ...others] as number[])].map((at, _, all) =>
        all.length > 1 ? { at } : { at, expected: () => expectedAt(tables, labelled.tokens, at) },
      );
    return { must: 'reject', stops };
  };
}
