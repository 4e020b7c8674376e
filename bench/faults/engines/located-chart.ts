/** Earley's recogniser over all the tokens that a lexer offers. There is a set for each index at which a token ends. */
import type { TerminalSet } from '../../../grammar/lookahead';
import { namesOf, numberOf } from './located-model';
import { type Model, stepBudget } from './model';
import { bit, firstOf, type Sets } from './sets';
import type { Failure, Source, Token } from './source';

export interface Edge {
  readonly rule: number;
  readonly dot: number;
  readonly origin: number;
  readonly steps: Step[];
}

/** An edge, and what its dot goes past. */
export type Step = readonly [before: Edge, passed: Edge | Token];

function add<T>(lists: Map<number, T[]>, key: number, value: T): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** The complete goals that the end follows, or else the last place that was reached. */
export function chartOf(model: Model, sets: Sets, source: Source): Edge[] | Failure {
  const callers = new Map<number, Map<number, Edge[]>>();
  // A fault can make a long input ambiguous, which the campaign would not have sent.
  const spend = stepBudget(1_000_000);
  const stride = Math.max(...model.rules.map(({ rhs }) => rhs.length)) + 1;

  /** Only what can go on with one of `ahead`. */
  function setAt(index: number, arrivals: readonly Step[], ahead: TerminalSet): Edge[] {
    const edges: Edge[] = index === 0 ? [{ rule: model.goalRule, dot: 0, origin: 0, steps: [] }] : [];
    const [known, here, empty] = [new Map<number, Edge>(), new Map<number, Edge[]>(), new Map<number, Edge[]>()];
    const take = (step: Step): void => {
      spend();
      const { rule, dot, origin } = step[0];
      const key = (origin * model.rules.length + rule) * stride + dot;
      if (!known.has(key)) edges.push(known.set(key, { rule, dot: dot + 1, origin, steps: [] }).get(key)!);
      known.get(key)!.steps.push(step);
    };
    callers.set(index, here);
    arrivals.forEach(take);
    for (const edge of edges) {
      const { lhs, rhs } = model.rules[edge.rule];
      const awaited = rhs.at(edge.dot);
      if (awaited === undefined && sets.follow[lhs] & ahead) {
        if (edge.origin === index) add(empty, lhs, edge);
        for (const caller of callers.get(edge.origin)!.get(lhs) ?? []) take([caller, edge]);
      } else if (awaited !== undefined && awaited > model.end) {
        for (const rule of here.has(awaited) ? [] : model.rulesOf[awaited])
          if (firstOf(sets, model.rules[rule].rhs, 0, ahead) & ahead)
            edges.push({ rule, dot: 0, origin: index, steps: [] });
        add(here, awaited, edge);
        for (const done of empty.get(awaited) ?? []) take([edge, done]);
      }
    }
    return edges;
  }

  const awaitedBy = ({ rule, dot }: Edge): number | undefined =>
    model.rules[rule].rhs.at(dot) ?? (rule === model.goalRule ? model.end : undefined);
  const goals: Edge[] = [];
  for (const agenda = new Map<number, Step[]>([[0, []]]); ;) {
    const index = Math.min(...agenda.keys());
    const [arrivals, tokens] = [agenda.get(index)!, source.readAll(index)];
    agenda.delete(index);
    const numbers = tokens.map((token) => numberOf(model, token));
    const offered = numbers.reduce((set, number) => (number < 0 ? set : set | bit(number)), 0n);
    for (const edge of setAt(index, arrivals, offered)) {
      const awaited = awaitedBy(edge);
      for (const [at, token] of tokens.entries()) {
        if (numbers[at] !== awaited) continue;
        if (awaited === model.end) goals.push(edge);
        else add(agenda, token.end, [edge, token]);
      }
    }
    if (agenda.size > 0) continue;
    if (goals.length > 0) return goals;
    const next = new Set(setAt(index, arrivals, bit(model.end + 1) - 1n).map(awaitedBy));
    const terminals = [...next].filter((symbol): symbol is number => symbol !== undefined && symbol <= model.end);
    return { errorAt: tokens[0].start, expected: namesOf(model, terminals) };
  }
}
