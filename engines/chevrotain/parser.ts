import type * as Chevrotain from 'chevrotain' with { 'resolution-mode': 'import' };
import type { Grammar, Input, Tree } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar } from '../../grammar/indexed';
import type { Parser, Refusal } from '../engine';

export type Library = typeof Chevrotain;

/** A nonterminal's rules as alternatives. Chevrotain requires an empty alternative to be the last. */
export function alternativesOf(grammar: IndexedGrammar, symbol: number): number[] {
  const isEmpty = (rule: number): number => Number(grammar.rules[rule].rhs.length === 0);
  return grammar.rulesOf[symbol].toSorted((a, b) => isEmpty(a) - isEmpty(b));
}

/** Nothing reads the messages, and the default ones cost more than the parse. */
const quiet: Chevrotain.IParserErrorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

/** A parser defined through the public DSL: a rule for each nonterminal, under a generated name. */
export function buildParser(library: Library, source: Grammar): Parser | Refusal {
  const grammar = indexGrammar(source);
  const { names, terminalCount, rules } = grammar;
  const tokenTypes = source.terminals.map((_, id) => library.createToken({ name: `t${id}` }));

  class Generated extends library.EmbeddedActionsParser {
    readonly methods: (() => Tree)[] = [];

    constructor() {
      super(tokenTypes, { errorMessageProvider: quiet });
      for (let symbol = terminalCount; symbol < names.length; symbol++) {
        // Each call within a rule needs its own index among the calls with the same argument.
        const uses = new Map<number, number>();
        const bodies = alternativesOf(grammar, symbol).map((rule) => {
          const calls = rules[rule].rhs.map((part) => ({
            part,
            index: uses.set(part, (uses.get(part) ?? -1) + 1).get(part)!,
          }));
          return (): Tree => {
            const node: [string, ...(Tree | string)[]] = [names[symbol]];
            for (const { part, index } of calls) {
              node.push(
                part < terminalCount
                  ? this.consume(index, tokenTypes[part]).image
                  : this.subrule(index, this.methods[part]),
              );
            }
            return node;
          };
        });
        const choices = bodies.map((ALT) => ({ ALT }));
        this.methods[symbol] = this.RULE(`n${symbol}`, bodies.length === 1 ? bodies[0] : () => this.OR(choices));
      }
      this.performSelfAnalysis();
    }
  }

  let parser: Generated;
  try {
    parser = new Generated();
  } catch (error) {
    const reason = (error as Error).message;
    // Its ways to refuse: failed validation, a call index past 255, and a grammar without terminals.
    if (
      /^(Parser Definition Errors detected|Invalid DSL Method idx value|A Token Vocabulary cannot be empty)/.test(
        reason,
      )
    )
      return { ok: false, reason };
    throw error;
  }
  const tokenOf = (terminal: string, at: number): Chevrotain.IToken =>
    library.createTokenInstance(tokenTypes[grammar.ids.get(terminal)!], terminal, at, at, 1, 1, at, at);
  return {
    ok: true,
    parse(input: Input) {
      parser.input = input.map(tokenOf);
      const tree = parser.methods[grammar.start].call(parser);
      return parser.errors.length === 0 ? { accepted: true, trees: [tree] } : { accepted: false };
    },
  };
}
