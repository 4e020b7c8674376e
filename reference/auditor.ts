import type { Derivation } from '../grammar/derivation';
import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { shortestTokens } from '../grammar/shortest';
import { Chart, ROOT } from './chart';
import { derivationBelow } from './chart-derivation';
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
    let derivations = 0;
    for (const item of chart.accepting()) derivations = saturated(derivations + chart.countOf(item));
    const partialTrees = chart === this.plain ? chart.partialTrees : undefined;
    return { derivations, partialTrees, steps: chart.steps, viable: chart.columnCount - 1 };
  }

  /**
   * The terminals that some rule takes after the first `length` tokens, with the end of the input as the one after the
   * last. Undefined past the budget.
   */
  after(tokens: Tokens, length: number): number[] | undefined {
    const { terminalCount } = this.grammar;
    const prefix = tokens.slice(0, length);
    const next = new Set<number>();
    if (this.plain.load(prefix)) {
      const { nextSymbol } = dottedRulesOf(this.grammar);
      const { plain } = this;
      for (let item = plain.firstItemOf(length); item < plain.firstItemOf(length + 1); item++)
        next.add(nextSymbol[plain.dotOf(item)]);
    } else {
      // A chart that peeks holds only what suits the next token, so each is tried.
      for (let terminal = 0; terminal < terminalCount; terminal++) {
        const chart = this.load([...prefix, terminal]);
        if (chart === undefined) return undefined;
        if (chart.columnCount > length + 1) next.add(terminal);
      }
    }
    const ends = this.load(prefix)?.accepting().length;
    if (ends === undefined) return undefined;
    const terminals = [...next].filter((symbol) => symbol >= 0 && symbol < terminalCount).sort((a, b) => a - b);
    return ends > 0 ? [...terminals, terminalCount] : terminals;
  }

  /** One derivation of a valid input. */
  derive(tokens: Tokens): Derivation | undefined {
    const chart = this.load(tokens);
    const top = chart?.accepting()[0];
    return top === undefined ? undefined : derivationBelow(this.grammar, chart!, top);
  }

  /** A short sentence that begins with `prefix`, if there is one. Every symbol of the grammar must be productive. */
  complete(prefix: Tokens): Tokens | undefined {
    const { nextSymbol } = dottedRulesOf(this.grammar);
    const chart = this.load(prefix);
    if (chart === undefined || chart.columnCount <= prefix.length) return undefined;
    const rest: number[] = [];
    let item = chart.firstItemOf(prefix.length);
    if (item === chart.firstItemOf(prefix.length + 1)) return undefined;
    for (let dot = chart.dotOf(item); ; dot = chart.dotOf(item) + 1) {
      while (nextSymbol[dot] >= 0) rest.push(nextSymbol[dot++]);
      if (chart.callOf(item) === ROOT) return prefix.concat(shortestTokens(this.grammar, rest));
      item = chart.callerOf(chart.callOf(item));
    }
  }

  private load(tokens: Tokens): Chart | undefined {
    if (this.plain.load(tokens)) return this.plain;
    this.peeking ??= new Chart(this.grammar, PEEKING_STEPS, true);
    return this.peeking.load(tokens) ? this.peeking : undefined;
  }
}
