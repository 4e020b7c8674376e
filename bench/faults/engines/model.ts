import { EngineHang, type Refusal } from '../../../engines/engine';
import { reduceGrammar } from '../../../grammar/analysis';
import { type Grammar, type Input, nonterminalsOf } from '../../../grammar/grammar';
import type { IndexedRule } from '../../../grammar/indexed';

/** The useful rules, numbered: terminals, then the end of input, then nonterminals. The last rule is goal → start. */
export interface Model {
  readonly names: readonly string[];
  readonly ids: ReadonlyMap<string, number>;
  readonly end: number;
  readonly start: number;
  readonly goalRule: number;
  readonly rules: readonly IndexedRule[];
  readonly rulesOf: readonly (readonly number[])[];
}

export const EMPTY_LANGUAGE: Refusal = { ok: false, reason: 'the start symbol derives no sentence' };

/** Undefined when the language is empty. */
export function modelOf(source: Grammar): Model | undefined {
  const grammar = reduceGrammar(source);
  if (grammar.rules.length === 0) return undefined;
  const end = grammar.terminals.length;
  // No symbol has the empty name, so the end of input and the goal cannot clash with one.
  const names = [...grammar.terminals, '', ...nonterminalsOf(grammar), ''];
  const ids = new Map(names.map((name, id) => [name, id]));
  const idOf = (name: string): number => ids.get(name)!;
  const start = idOf(grammar.start);
  const rules = grammar.rules.map(({ lhs, rhs }) => ({ lhs: idOf(lhs), rhs: rhs.map(idOf) }));
  const goalRule = rules.push({ lhs: names.length - 1, rhs: [start] }) - 1;
  const rulesOf = names.map((): number[] => []);
  rules.forEach(({ lhs }, rule) => rulesOf[lhs].push(rule));
  return { names, ids, end, start, goalRule, rules, rulesOf };
}

export function tokenAt(model: Model, input: Input, position: number): number {
  return position < input.length ? model.ids.get(input[position])! : model.end;
}

/** Counts steps, so that a fault that loops can run in the benchmark's own process. */
export function stepBudget(steps: number): () => void {
  return () => {
    if (--steps < 0) throw new EngineHang('the step budget ran out');
  };
}

/** Far more steps than a deterministic parser needs. */
export function parseBudget(model: Model, input: Input): () => void {
  return stepBudget(3000 + 4 * (input.length + 1) * model.rules.length);
}
