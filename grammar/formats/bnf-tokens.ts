import { UserError } from '../errors';
import { bracketChoices } from './bnf-brackets';
import { readClass } from './bnf-class';
import { isIso } from './bnf-dialects';
import { type BnfToken, CLOSERS, type Dialect, scan } from './bnf-scanner';
import type { Source } from './source';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]|[0-7abfnrtv\\"'])/g;

const hasBackslash = ({ kind, text }: BnfToken): boolean => kind === 'quoted' && /^["'].*\\/.test(text);
const hasOddEscape = (token: BnfToken): boolean => hasBackslash(token) && token.text.replace(ESCAPE, '').includes('\\');

/** Counts the signs that strings were cut in the wrong places: a stray backslash, symbols that touch, an odd bracket. */
function faultsIn(tokens: readonly BnfToken[]): number {
  const marks = tokens.filter(({ kind }) => kind === 'mark').map(({ text }) => text);
  const count = (mark: string): number => marks.filter((each) => each === mark).length;
  const touching = tokens.filter(
    ({ kind, spaced }, at) => !spaced && (kind === 'word' || kind === 'quoted') && tokens[at - 1]?.kind === 'quoted',
  );
  const odd = [...CLOSERS].filter(([opener, closer]) => count(opener) !== count(closer));
  return 2 * count('\\') + touching.length + odd.length;
}

function attempt(source: Source, dialect: Dialect): { tokens: BnfToken[]; faults: number; error?: UserError } {
  try {
    const tokens = scan(source, dialect);
    return { tokens, faults: faultsIn(tokens) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { tokens: [], faults: Infinity, error };
  }
}

/**
 * The W3C and ISO 14977 have no escapes, and write a backslash as "\". That reading is taken where it works better.
 * It is `sure` where it is all that works.
 */
function scanned(source: Source, quoting: boolean): { tokens: BnfToken[]; escapes: boolean; sure: boolean } {
  const escaped = attempt(source, { escapes: true, quoting });
  const odd = escaped.tokens.some(hasOddEscape);
  const lone = /(["'])\\\1/.test(source.text);
  const raw = odd || (lone && escaped.faults > 0) ? attempt(source, { escapes: false, quoting }) : undefined;
  if (raw && (raw.faults < escaped.faults || (odd && raw.faults === escaped.faults)))
    return { tokens: raw.tokens, escapes: false, sure: raw.faults < escaped.faults };
  if (escaped.error) throw raw?.error ?? escaped.error;
  return { tokens: escaped.tokens, escapes: true, sure: false };
}

/** A file's tokens, once its own text has settled what its backslashes and square brackets mean. */
export function bnfTokens(source: Source, ebnf: boolean): BnfToken[] {
  const quoting = ebnf || /[\s=](?:"[^"\n]{1,200}"|'[^'\s]{1,200}'|#x[\dA-F])/.test(source.text);
  const { tokens: first, escapes, sure } = scanned(source, quoting);
  const choices = bracketChoices(first, quoting);
  const tokens = choices.size > 0 ? scan(source, { escapes, quoting, choices }) : first;
  const hasLast = tokens.some(({ kind, text }) => kind === 'class' && /[^\\]\\\]$/.test(text));
  const hasCode = ({ kind, text }: BnfToken): boolean => (kind === 'class' ? /#x[\da-f]/i : /^#x[\da-f]/i).test(text);
  const marked = !escapes || tokens.some((token) => token.numbered || hasCode(token));
  const w3c = sure || hasLast ? 'backslash' : marked ? 'notation' : undefined;
  const plain = w3c || isIso(tokens);

  function doubtOfString(token: BnfToken): string | undefined {
    const { text } = token;
    if (escapes && (plain || hasOddEscape(token)) && /\\[^"']/.test(text))
      return `in ${text} the backslash is read as an escape, which the W3C and ISO 14977 lack; write #x5C for the character itself`;
    if (escapes || sure || (hasOddEscape(token) && /^.\\[a-z]/i.test(text))) return undefined;
    return `in ${text} the backslash is read as itself, since the file has one that is no escape`;
  }

  const classes = new Map<string, ReturnType<typeof readClass>>();
  return tokens.map((token) => {
    if (token.kind !== 'class') return hasBackslash(token) ? { ...token, doubt: doubtOfString(token) } : token;
    if (!classes.has(token.text)) classes.set(token.text, readClass(source, token, w3c));
    return { ...token, ...classes.get(token.text) };
  });
}
