import type { Derivation } from '../grammar/derivation';
import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { appendShortest, shortestTokens } from '../grammar/shortest';
import { Chart, type Item } from './chart';
import { dottedRulesOf, saturated } from './dotted-rules';

const PLAIN_STEPS = 100_000;
const PEEKING_STEPS = 3_000_000;

export interface Audit {
  /** 0 for an invalid input, Infinity when a cycle gives endless trees; exact up to 2^53. */
  readonly derivations: number;
  /** The partial trees that a parser without sharing builds on the way; undefined when they went uncounted. */
  readonly partialTrees: number | undefined;
  readonly steps: number;
  /** How many tokens were read before one that no rule expects. */
  readonly viable: number;
}

/** A polynomial parser for every grammar. It shares nothing with nearley. Inputs in sorted order are the cheapest. */
export class Auditor {
  private readonly plain: Chart;
  private peeking: Chart | undefined;

  constructor(private readonly grammar: IndexedGrammar) {
    this.plain = new Chart(grammar, PLAIN_STEPS, false);
  }

  /** Undefined when the input needs more steps than the budget has. */
  audit(tokens: Tokens): Audit | undefined {
    const chart = this.load(tokens);
    if (chart === undefined) return undefined;
    const { steps, partialTrees } = chart.columns.at(-1)!;
    return {
      derivations: chart.accepting().reduce((sum, item) => saturated(sum + item.count), 0),
      partialTrees: chart === this.plain ? partialTrees : undefined,
      steps,
      viable: chart.columns.length - 1,
    };
  }

  /** One derivation of a valid input. */
  derive(tokens: Tokens): Derivation | undefined {
    const { nextSymbol, ruleAt } = dottedRulesOf(this.grammar);
    const [top] = this.load(tokens)?.accepting() ?? [];
    if (top === undefined) return undefined;
    const derivation: number[] = [];
    for (const pending: (Item | number)[] = [top]; pending.length > 0;) {
      const next = pending.pop()!;
      if (typeof next === 'number') {
        appendShortest(this.grammar, next, derivation);
        continue;
      }
      derivation.push(ruleAt[next.dot]);
      for (let item = next; item.before; item = item.before) pending.push(item.child ?? nextSymbol[item.dot - 1]);
    }
    return derivation;
  }

  /** A short sentence that begins with `prefix`, if there is one. Every symbol of the grammar must be productive. */
  complete(prefix: Tokens): Tokens | undefined {
    const { nextSymbol } = dottedRulesOf(this.grammar);
    const chart = this.load(prefix);
    let item = chart?.columns[prefix.length]?.items[0];
    if (item === undefined) return undefined;
    const rest: number[] = [];
    for (let dot = item.dot; ; dot = item.dot + 1) {
      while (nextSymbol[dot] >= 0) rest.push(nextSymbol[dot++]);
      if (item.call === chart!.root) return [...prefix, ...shortestTokens(this.grammar, rest)];
      item = item.call.waiting[0];
    }
  }

  private load(tokens: Tokens): Chart | undefined {
    if (this.plain.load(tokens)) return this.plain;
    this.peeking ??= new Chart(this.grammar, PEEKING_STEPS, true);
    return this.peeking.load(tokens) ? this.peeking : undefined;
  }
}
