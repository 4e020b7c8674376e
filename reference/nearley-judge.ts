import nearley from 'nearley';
import type { Input, Tree } from '../grammar/grammar';
import type { IndexedGrammar } from '../grammar/indexed';

export interface Judge {
  /** Every tree of the input; none when it is invalid. */
  parse(input: Input): readonly Tree[];
}

const REJECTION = Symbol('rejection');

/** nearley's parser without its error object and message, which cost more than the parse. */
class QuietParser extends nearley.Parser {
  declare table: ReturnType<nearley.Parser['save']>[];

  reportError(): string {
    throw REJECTION;
  }
}

/**
 * nearley, rewound to the prefix that an input shares with the one before. It builds every tree eagerly, so the caller
 * must know that the work is finite and small.
 */
export class NearleyJudge implements Judge {
  private readonly parser: QuietParser;
  private previous: Input = [];

  constructor(grammar: IndexedGrammar) {
    const { names, terminalCount } = grammar;
    // nearley keys plain objects by rule name, so it never sees the grammar's own.
    const symbol = (id: number): string | { literal: string } =>
      id < terminalCount ? { literal: names[id] } : `n${id}`;
    const rules = grammar.rules.map(({ lhs, rhs }) => ({
      name: `n${lhs}`,
      symbols: rhs.map(symbol),
      postprocess: (children: unknown[]) => [names[lhs], ...children],
    }));
    const compiled = nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart: `n${grammar.start}` });
    this.parser = new QuietParser(compiled, { keepHistory: true });
  }

  parse(input: Input): readonly Tree[] {
    const { parser, previous } = this;
    const read = parser.current;
    let shared = 0;
    while (shared < input.length && input[shared] === previous[shared]) shared++;
    // nearley has already rejected this very prefix.
    if (shared > read) return [];
    this.previous = input;
    parser.restore(parser.table[shared]);
    try {
      // Its default lexer reads any array as it would a string.
      return parser.feed(input.slice(shared) as unknown as string).results;
    } catch (error) {
      if (error === REJECTION) return [];
      throw error;
    }
  }
}
