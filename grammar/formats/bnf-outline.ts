import { ASSOCIATIVITIES, type Level } from '../grammar';
import { isSymbol, isTerminator } from './bnf-dialects';
import type { BnfToken } from './bnf-scanner';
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

/** Cuts a file into productions and directives. `quoting` says that the file quotes its punctuation. */
export function outlineOf(source: Source, tokens: readonly BnfToken[], quoting: boolean): Outline {
  const arrow = tokens.find(({ kind }) => kind === 'arrow')?.text;
  const hasArrow = (at: number): boolean => isSymbol(tokens[at]) && tokens[at + 1].kind === 'arrow';
  // A finding prints a word before its grammar.
  const labelled =
    tokens[0].text === 'grammar' && !tokens[1].beginsLine && (hasArrow(1) || tokens[1].kind === 'directive');
  // Where punctuation goes unquoted, the = of `S → id = E` begins no rule.
  const isHead = (at: number): boolean => {
    if (!hasArrow(at)) return false;
    const { text } = tokens[at + 1];
    const mayDefine = text === arrow || !['=', ':', ':='].includes(text);
    return quoting || (mayDefine && (tokens[at].beginsLine || isTerminator(tokens[at - 1]) || text === '→'));
  };
  const endsBody = (at: number): boolean => ['end', 'directive', 'lexer'].includes(tokens[at].kind) || isHead(at);
  const unexpected = (at: number, wanted: string): Error =>
    source.error(tokens[at].at, `expected ${wanted}, found ${tokens[at].text}`);

  const outline: Outline = { productions: [], declared: [], levels: [], lexer: [] };
  for (let next = Number(labelled); tokens[next].kind !== 'end';) {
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
