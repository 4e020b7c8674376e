import type { Level } from '../grammar';
import type { Draft } from './draft';
import type { Mention } from './mention';
import type { Expectation } from './reading';
import type { Source, Token } from './source';

export const LEVEL_DIRECTIVES: ReadonlyMap<string, Level['assoc']> = new Map([
  ['%left', 'left'],
  ['%right', 'right'],
  ['%nonassoc', 'nonassoc'],
  ['%binary', 'nonassoc'],
  ['%precedence', 'precedence'],
]);

/** An alternative as it is read. Its `prec` is filled in once every name is known. */
export interface YaccSide {
  readonly rhs: Mention[];
  prec?: Mention;
  /** What follows its `%prec`. */
  written?: Token;
}

interface Dialect {
  nameOf(token: Token): string;
  isTerminal(mention: Mention): boolean;
  readonly jison: boolean;
}

/** What a Yacc file says about its conflicts. */
export class YaccPrecedence {
  private readonly expected: { -readonly [K in keyof Expectation]: Expectation[K] } = {};
  private readonly lines: { assoc: Level['assoc']; symbols: Token[] }[] = [];
  private byDefault = true;
  private expectedInRules = false;

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
    declarations: readonly Token[],
  ) {
    let symbols: Token[] | undefined;
    declarations.forEach((token, at) => {
      if (token.kind === 'word' || token.kind === 'quoted') symbols?.push(token);
      if (token.kind !== 'directive') return;
      const directive = token.text.replaceAll('_', '-');
      const [next, value] = [declarations[at + 1], declarations[at + 2]];
      const assoc = LEVEL_DIRECTIVES.get(directive);
      symbols = assoc && [];
      if (assoc) this.lines.push({ assoc, symbols: symbols! });
      if (directive.endsWith('default-prec')) this.byDefault = directive === '%default-prec';
      if (directive === '%expect') this.expected.shiftReduce = this.count(token, next);
      if (directive === '%expect-rr') this.expected.reduceReduce = this.count(token, next);
      if (directive === '%glr-parser' || (directive === '%skeleton' && /^"glr/.test(next?.text))) {
        this.expected.glr = true;
        draft.warn({ source, at: token.at }, 'a GLR parser is not modelled: %expect leaves its conflicts open');
      }
      if (directive === '%define' && next?.text === 'lr.type' && !/lalr/i.test(value?.text))
        draft.warn({ source, at: token.at }, 'lr.type is not modelled: conflicts are those of the LALR(1) tables');
    });
  }

  /** A rule's own `%expect N`. */
  expectInRule(directive: Token, number: Token): void {
    if (this.count(directive, number) > 0) this.expectedInRules = true;
  }

  /**
   * Gives the draft its levels and each rule its `prec`. Bison's default is the rule's last terminal, and none if that
   * has no level. Jison's is the first terminal that has one, also after a `%prec` without a level.
   */
  finish(sides: readonly YaccSide[], { nameOf, isTerminal, jison }: Dialect): Expectation | undefined {
    const { source, draft, expected } = this;
    const mentionOf = (token: Token): Mention => ({ source, at: token.at, name: nameOf(token), role: 'terminal' });
    const levels = this.lines.map(({ assoc, symbols }) => ({ assoc, symbols: symbols.map(mentionOf) }));
    const nameless = levels.flatMap(({ symbols }) => symbols).find(({ name }) => name === '');
    if (nameless) throw source.error(nameless.at, 'an empty string is no token, so it has no precedence');
    const listed = new Map(levels.flatMap(({ symbols }) => symbols.map((each) => [each.name, each] as const)));
    for (const { assoc, symbols } of levels) {
      for (const each of symbols.filter((symbol) => listed.get(symbol.name) !== symbol))
        draft.warn(each, `${JSON.stringify(each.name)} is given a precedence twice, and keeps the later one`);
      const own = symbols.filter((symbol) => listed.get(symbol.name) === symbol);
      if (own.length > 0) draft.levels.push({ assoc, symbols: own });
    }
    for (const side of sides) {
      const named = side.written && mentionOf(side.written);
      if (named && !listed.has(named.name))
        draft.warn(named, `%prec names ${side.written!.text}, which has no precedence`, side.written!.text);
      const terminals = this.byDefault ? side.rhs.filter(isTerminal) : [];
      const candidates = jison ? [...(named ? [named] : []), ...terminals] : [named ?? terminals.at(-1)];
      side.prec = candidates.map((each) => each && listed.get(each.name)).find(Boolean);
    }
    for (const inner of jison ? draft.insideOperators() : []) {
      if (isTerminal(inner) && listed.has(inner.name))
        draft.warn(inner, 'the precedence that Jison gives the inside of a group or repeat is not modelled');
    }
    const expects = this.expectedInRules || Boolean(expected.shiftReduce || expected.reduceReduce);
    draft.defaults = expects && !expected.glr;
    const overall = this.expectedInRules ? { ...(expected.glr && { glr: true }) } : expected;
    return Object.keys(overall).length > 0 ? overall : undefined;
  }

  private count(directive: Token, number: Token | undefined): number {
    if (number?.kind === 'number' && Number.isSafeInteger(Number(number.text))) return Number(number.text);
    throw this.source.error(directive.at, `expected a number after ${directive.text}`);
  }
}
