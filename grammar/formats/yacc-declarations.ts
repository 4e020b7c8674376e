import type { Draft } from './draft';
import { type Source, type Token, unquote } from './source';
import { decodeToken } from './yacc-names';
import { LEVEL_DIRECTIVES } from './yacc-precedence';

const TOKEN = ['%token', '%term'];

/** Which terminal each name, character and string of a Yacc file means. */
export class YaccDeclarations {
  ebnf = false;
  /** The words that name tokens. */
  readonly tokens = new Set<string>();
  /** By literal, the word or character that it is another name for. */
  private readonly aliases = new Map<string, Token>();
  private readonly listed: Token[] = [];
  private readonly ends = new Set(['YYEOF']);
  private readonly names = new Map<string, string>();
  private readonly given = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
    declarations: readonly Token[],
  ) {
    let directive = '';
    let last: Token | undefined;
    for (const token of declarations) {
      const { kind, text, at } = token;
      if (kind === 'directive') [directive, last] = [text, undefined];
      if (text === '%ebnf') this.ebnf = true;
      if (kind === 'word' && directive === '%start') {
        if (draft.start) draft.warn({ source, at }, 'only the first start symbol is read');
        draft.start ??= { source, at, name: text, role: 'nonterminal' };
      }
      if (kind === 'word' && (TOKEN.includes(directive) || LEVEL_DIRECTIVES.has(directive))) this.tokens.add(text);
      if (!TOKEN.includes(directive)) continue;
      if (kind === 'number' && last && Number(text) === 0) this.ends.add(last.text);
      if (text[0] === '"' && last) {
        this.aliases.set(text, last);
        last = undefined;
      } else if (kind === 'word' || kind === 'quoted') this.listed.push((last = token));
    }
    for (const word of this.tokens) this.given.add(decodeToken(word));
  }

  isToken(word: string): boolean {
    return this.tokens.has(word) || ['error', 'YYerror', 'YYEOF', 'YYUNDEF'].includes(word);
  }

  /** The terminals that `%token` lists, in order. */
  declared(): string[] {
    return this.listed
      .filter(({ text }) => !this.ends.has(text) && text !== 'error')
      .map((each) => this.terminal(each));
  }

  /** By terminal, its text, where the file gives one. An alias such as `"'if'"` quotes it for the parser's messages. */
  textsOf(terminals: readonly string[]): Map<string, string> {
    const texts = new Map([...this.names].map(([literal, name]) => [name, literal.slice(1)]));
    for (const [alias, { kind, text }] of this.aliases)
      if (kind === 'word')
        texts.set(
          decodeToken(text),
          unquote(alias).replace(/^'(.+)'$/, (whole, inner) => (decodeToken(text) === text ? inner : whole)),
        );
    for (const end of this.ends) texts.set(end, '');
    return new Map(terminals.flatMap((terminal) => (texts.has(terminal) ? [[terminal, texts.get(terminal)!]] : [])));
  }

  /** `a`, `'a'` and `"a"` are three tokens to Bison, so a literal whose text is taken keeps its quotes. */
  terminal(written: Token): string {
    const { kind, text } = this.aliases.get(written.text) ?? written;
    const place = { source: this.source, at: written.at };
    if (this.ends.has(text)) this.draft.warn(place, `the end of input (${text}) is read as an ordinary terminal`);
    if (kind === 'word') return text === 'YYerror' ? 'error' : decodeToken(text);
    const [quote, content] = [text[0], unquote(text)];
    if (!this.names.has(quote + content)) {
      let name = content;
      while (name === '' || name === 'error' || this.given.has(name)) name = quote + name + quote;
      if (name !== content)
        this.draft.warn(place, `${text} is spelt like another token, so its terminal keeps the quotes`, text);
      this.names.set(quote + content, name);
      this.given.add(name);
    }
    return this.names.get(quote + content)!;
  }
}
