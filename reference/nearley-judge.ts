import nearley from 'nearley';
import type { Input, Tree } from '../grammar/grammar';
import type { IndexedGrammar } from '../grammar/indexed';

export interface Judge {
  /** Every tree of the input; none when it is invalid. */
  parse(input: Input): readonly Tree[];
}

class Terminal {
  constructor(private readonly name: string) {}

  test(token: string): boolean {
    return token === this.name;
  }
}

/** What nearley's types leave out of its columns. */
interface Column extends ReturnType<nearley.Parser['save']> {
  readonly scannable: readonly { readonly rule: { readonly symbols: readonly Terminal[] }; readonly dot: number }[];
}

/**
 * Hands nearley an input's terminals as they are. It stops before one that none of nearley's states expects, which is
 * when nearley would throw, as making and throwing its error costs more than a short parse.
 */
class Feeder {
  input: Input = [];
  parser!: nearley.Parser & { readonly table: readonly Column[] };

  next(): string | undefined {
    const { current, table } = this.parser;
    if (current === this.input.length) return undefined;
    const token = this.input[current];
    return table[current].scannable.some(({ rule, dot }) => rule.symbols[dot].test(token)) ? token : undefined;
  }

  // The position is the parser's own, so there is nothing to keep.
  reset(): void {}
  save(): void {}
}

/**
 * nearley, rewound to the prefix that an input shares with the one before. It builds every tree eagerly, so the caller
 * must know that the work is finite and small.
 */
export class NearleyJudge implements Judge {
  private readonly feeder = new Feeder();

  constructor(grammar: IndexedGrammar) {
    const { names, terminalCount } = grammar;
    // nearley keys plain objects by rule name, so it never sees the grammar's own.
    const symbols = names.map((name, id) => (id < terminalCount ? new Terminal(name) : `n${id - terminalCount}`));
    const rules = grammar.rules.map(({ lhs, rhs }) => ({
      name: symbols[lhs] as string,
      symbols: rhs.map((symbol) => symbols[symbol]),
      postprocess: (children: unknown[]) => [names[lhs], ...children],
    }));
    const compiled = nearley.Grammar.fromCompiled({
      ParserRules: rules,
      ParserStart: symbols[grammar.start] as string,
    });
    const lexer = this.feeder as unknown as nearley.Lexer;
    this.feeder.parser = new nearley.Parser(compiled, { keepHistory: true, lexer }) as Feeder['parser'];
  }

  parse(input: Input): readonly Tree[] {
    const { feeder } = this;
    const { parser, input: previous } = feeder;
    const most = Math.min(input.length, parser.current);
    let shared = 0;
    while (shared < most && input[shared] === previous[shared]) shared++;
    if (shared < parser.current) parser.restore(parser.table[shared]);
    feeder.input = input;
    const { results } = parser.feed('');
    return parser.current === input.length ? results : [];
  }
}
