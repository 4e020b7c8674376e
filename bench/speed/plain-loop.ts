/** The peer of a campaign: one loop over its grammars and inputs, which are made and labelled before the clock starts. */
import nearley from 'nearley';
import type { Engine, ParseResult } from '../../engines/engine';
import type { Grammar, Input, Tree } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import { settingsOf } from '../../harness/common/settings';
import { emptyTally } from '../../harness/common/tally';
import { plainGrammarAt } from '../../harness/plan/step';
import { subjectOf } from '../../harness/plan/subject';
import { secondsOf } from './measure';

export interface LoopCost {
  readonly seconds: number;
  readonly comparisons: number;
  readonly divergences: number;
  /** Inputs on which stock nearley would not end, or would take far too long. */
  readonly leftOut: number;
}

function stockNearley({ start, terminals, rules }: Grammar): (input: Input) => readonly Tree[] {
  const isTerminal = new Set(terminals);
  const ParserRules = rules.map(({ lhs, rhs }) => ({
    name: lhs,
    symbols: rhs.map((symbol) => (isTerminal.has(symbol) ? { literal: symbol } : symbol)),
    postprocess: (children: unknown[]) => [lhs, ...children],
  }));
  const compiled = nearley.Grammar.fromCompiled({ ParserRules, ParserStart: start });
  return (input) => {
    try {
      return new nearley.Parser(compiled).feed(input as unknown as string).results;
    } catch {
      return [];
    }
  };
}

function agree(trees: readonly Tree[], result: ParseResult): boolean {
  if (!result.accepted) return trees.length === 0;
  const actual = toJson(result.trees![0]);
  return trees.some((tree) => toJson(tree) === actual);
}

/** The engine must be synchronous. */
export function plainLoop(engine: Engine, seed: number, grammars: number): LoopCost {
  const cost = { seconds: 0, comparisons: 0, divergences: 0, leftOut: 0 };
  const settings = settingsOf({ seed });
  for (let index = 0; index < grammars; index++) {
    const { reference, inputs } = subjectOf(plainGrammarAt(settings, index), settings, index, emptyTally(0));
    const { grammar } = reference;
    let parser!: Awaited<ReturnType<Engine['build']>>;
    cost.seconds += secondsOf(() => (parser = engine.build(grammar.source) as typeof parser));
    if (!('parse' in parser)) continue;
    const parse = parser.parse as (input: Input) => ParseResult;
    const feasible = inputs().flatMap(({ input, judge }) => (judge === 'nearley' ? [input] : []));
    cost.leftOut += inputs().length - feasible.length;
    cost.comparisons += feasible.length;
    cost.seconds += secondsOf(() => {
      const right = stockNearley(grammar.source);
      for (const input of feasible) if (!agree(right(input), parse(input))) cost.divergences++;
    });
  }
  return cost;
}
