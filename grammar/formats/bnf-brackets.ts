/** Square brackets are an option in ISO 14977 and Go, and a character class in the W3C's notation. Some files mix the two. */
import type { Source, Token } from './source';

/** To the first `]`, or past a `\]` where a regular expression's class plainly goes on. */
const EXTENT = /\[(?:\\[^\n]|[^\s\]\\[]|(?<=\[\^?)\[| (?=\])){1,2000}\]|\[[^\]\n]{1,2000}\]/y;
const RANGE = /\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z]|[^\0-~]-[^\0-~]/gu;
const CODE = /#x[\da-fA-F]+|\\(?:[upP]\{[\w=]*\}|[ux][\da-fA-F]+|.)/g;
const NAME = /[\p{L}\p{N}_](?:[\p{L}\p{N}_]|-(?=[\p{L}\p{N}]))*/gu;
/** A string or a name in angle brackets comes first. The string may hold the `]`. */
const OPERAND =
  /\[[ ({[]*(?:(["'`“‘])(?:(?!\1)[^\n\]]{1,200}|[^\s\]]{0,9}\][^\s"'?*+|)]{0,9})["'`”’]|<\p{L}[^<>\]\n]{0,200}>|%empty)/uy;
const EXPRESSION = /^[ ({[&!]*[\p{L}\p{N}_][\p{L}\p{N}_ |,(){}[?*+"'<>@-]*(?<![-|,])$/u;

/** What the brackets at an offset are by their own look. `quoting` says that punctuation cannot be a bare terminal. */
export function bracketsAt(
  source: Source,
  at: number,
  heads: ReadonlySet<string>,
  quoting: boolean,
): { kind: 'class' | 'unsure'; text: string } | undefined {
  const text = source.match(at, EXTENT);
  if (!text) return undefined;
  const inner = text.slice(1, -1);
  if (/^\^\S|^\^ [^ ]*$/.test(inner)) return { kind: 'class', text };
  const words = inner.replace(CODE, ' ');
  if (/\s.*\s/.test(inner) || heads.has(inner.trim()) || source.match(at, OPERAND)) return undefined;
  const expression = EXPRESSION.test(inner);
  if (expression && words.match(NAME)?.some((word) => heads.has(word))) return undefined;
  const rest = words.replace(RANGE, ' ');
  if (rest !== inner && (!/\p{L}\p{L}/u.test(rest) || /0-9|a-zA-Z|A-Za-z/.test(inner))) return { kind: 'class', text };
  if (inner.includes(' ') && (expression || /\p{L}\p{L}/u.test(rest))) return undefined;
  return { kind: quoting && !expression && inner !== ' ' ? 'class' : 'unsure', text };
}

/** Such as `eE`, `01` or `abc`. */
function looksLikeClass(inner: string, w3c: boolean): boolean {
  const letters = [...inner];
  const twin = (each: string): string => (each === each.toLowerCase() ? each.toUpperCase() : each.toLowerCase());
  const ascending = letters.every((each, at) => at === 0 || each > letters[at - 1]);
  if (letters.length < 2 || new Set(letters).size < letters.length) return false;
  return letters.every((each) => inner.includes(twin(each))) || (w3c && ascending && letters.length > 2);
}

export interface BracketChoice {
  readonly isClass: boolean;
  readonly doubt?: string;
}

/** By offset, what the rest of the file says of each `unsure` token, such as `[eE]` or `[NUMBER]`. */
export function bracketChoices(
  tokens: readonly (Token & { readonly spaced: boolean })[],
  quoting: boolean,
): Map<number, BracketChoice> {
  const hasSuffix = (at: number): boolean => quoting && !tokens[at + 1].spaced && /^[?*+]$/.test(tokens[at + 1].text);
  const hasMark = (marks: string): boolean => tokens.some(({ kind, text }) => kind === 'mark' && marks.includes(text));
  const words = new Set(tokens.flatMap(({ kind, text }) => (kind === 'word' ? text : [])));
  const isName = (inner: string): boolean =>
    words.has(inner) || (/^[\p{L}_-]+$/u.test(inner) && /(.).*\1/u.test(inner));
  const classes = tokens.some(
    ({ kind, text }, at) => kind === 'class' || (kind === 'unsure' && hasSuffix(at) && !isName(text.slice(1, -1))),
  );
  const [options, suffixes] = [hasMark('['), hasMark('?*+')];
  const w3c = quoting && !hasMark('[{') && tokens.find(({ kind }) => kind === 'arrow')?.text === '::=';

  function choice(text: string, at: number): [isClass: boolean, sure: boolean] {
    const inner = text.slice(1, -1);
    if (isName(inner)) return [false, true];
    const classy = looksLikeClass(inner, w3c);
    if (hasSuffix(at) || (classy && (classes || w3c))) return [true, true];
    if (/\p{L}{3}/u.test(inner) && /[aeiouy]/i.test(inner) && !classy) return [classes && w3c, !classes];
    if (classes) return [true, !options || !/\p{L}/u.test(inner)];
    return w3c && inner.length > 1 ? [true, false] : [false, !(quoting && classy) && !(w3c && suffixes)];
  }

  const choices = new Map<number, BracketChoice>();
  tokens.forEach(({ kind, text, at: offset }, at) => {
    if (kind !== 'unsure') return;
    const [isClass, sure] = choice(text, at);
    const doubt = isClass
      ? `${text} is read as a character class; put spaces inside the brackets if it is an option`
      : `${text} is read as an option; write a choice of quoted characters if it is a character class`;
    choices.set(offset, { isClass, ...(!sure && { doubt }) });
  });
  return choices;
}
