import { ASSOCIATIVITIES, type Level } from '../grammar';
import type { BnfToken } from './bnf-tokens';
import type { Source } from './source';

export interface Production {
  readonly head: BnfToken;
  readonly body: BnfToken[];
  /** The token after the body, for the place of an error. */
  readonly after: BnfToken;
}

export interface Outline {
  readonly productions: Production[];
  start?: BnfToken;
  readonly declared: BnfToken[];
  readonly levels: { readonly assoc: Level['assoc']; readonly symbols: BnfToken[] }[];
  defaults?: boolean;
  readonly lexer: BnfToken[];
}

export const isSymbol = ({ kind }: BnfToken): boolean => kind === 'quoted' || kind === 'angled' || kind === 'word';
export const isTerminator = (token: BnfToken | undefined): boolean => token?.text === ';' || token?.text === '.';

/** ISO 14977 puts commas between symbols, so a name may have spaces in it. A rule for such a name shows that. */
function withLongNames(tokens: readonly BnfToken[]): readonly BnfToken[] {
  const joined: BnfToken[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last?.kind !== 'word' || token.kind !== 'word') joined.push(token);
    else
      joined[joined.length - 1] = { ...last, name: `${last.name} ${token.name}`, text: `${last.text} ${token.text}` };
  }
  const heads = [...joined.keys()].filter((at) => joined[at + 1]?.kind === 'arrow');
  const iso = heads.every((at) => joined[at + 1].text === '=' && (at === 0 || isTerminator(joined[at - 1])));
  return iso && heads.some((at) => joined[at].kind === 'word' && joined[at].name.includes(' ')) ? joined : tokens;
}

/** Cuts a file into productions and directives. `quoting` says that the file quotes its punctuation. */
export function outlineOf(source: Source, written: readonly BnfToken[], quoting: boolean): Outline {
  const tokens = withLongNames(written);
  const arrow = tokens.find(({ kind }) => kind === 'arrow')?.text;
  const hasArrow = (at: number): boolean => isSymbol(tokens[at]) && tokens[at + 1].kind === 'arrow';
  /** How many tokens label the production: a number such as `[12]`, or the word before a finding's grammar. */
  const labelLength = (at: number): number => {
    const { text, beginsLine } = tokens[at];
    const numbered = text === '[' && /^\d+[a-z]?$/.test(tokens[at + 1].text) && tokens[at + 2].text === ']';
    const length = numbered ? 3 : /^\[\d+[a-z]?\]$/.test(text) || (at === 0 && text === 'grammar') ? 1 : 0;
    const next = tokens[at + length];
    return beginsLine && !next.beginsLine && (hasArrow(at + length) || next.kind === 'directive') ? length : 0;
  };
  // Where punctuation goes unquoted, the = of `S → id = E` begins no rule.
  const isHead = (at: number): boolean => {
    if (!hasArrow(at)) return false;
    const { text } = tokens[at + 1];
    const mayDefine = text === arrow || !['=', ':', ':='].includes(text);
    return quoting || (mayDefine && (tokens[at].beginsLine || isTerminator(tokens[at - 1]) || text === '→'));
  };
  const endsBody = (at: number): boolean =>
    ['end', 'directive', 'lexer'].includes(tokens[at].kind) || isHead(at) || labelLength(at) > 0;
  const unexpected = (at: number, wanted: string): Error =>
    source.error(tokens[at].at, `expected ${wanted}, found ${tokens[at].text}`);

  const outline: Outline = { productions: [], declared: [], levels: [], lexer: [] };
  for (let next = 0; tokens[next].kind !== 'end';) {
    next += labelLength(next);
    const from = next;
    const assoc = ASSOCIATIVITIES.find((each) => tokens[next].text === `%${each}`);
    if (tokens[next].text === '%start') {
      if (!isSymbol(tokens[++next])) throw unexpected(next, 'the start symbol');
      outline.start = tokens[next++];
    } else if (tokens[next].text === '%token') {
      while (!tokens[++next].beginsLine && isSymbol(tokens[next])) outline.declared.push(tokens[next]);
    } else if (assoc) {
      while (!tokens[++next].beginsLine && isSymbol(tokens[next]));
      if (next === from + 1) throw unexpected(next, `a symbol after %${assoc}, on its line`);
      outline.levels.push({ assoc, symbols: tokens.slice(from + 1, next) });
    } else if (tokens[next].text === '%defaults') {
      outline.defaults = true;
      next++;
    } else if (tokens[next].kind === 'lexer') outline.lexer.push(tokens[next++]);
    else if (hasArrow(next)) {
      for (next += 2; !endsBody(next);) next++;
      outline.productions.push({ head: tokens[from], body: tokens.slice(from + 2, next), after: tokens[next] });
    } else throw unexpected(next, 'a rule such as S → "a" S');
    if (isTerminator(tokens[next])) next++;
  }
  return outline;
}
