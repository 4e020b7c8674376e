/** Puts what only some notations have into the tokens that the reader knows. */
import { LAST_CODE_POINT } from '../lexer';
import type { BnfToken } from './bnf-scanner';

export type Warn = (token: BnfToken, message: string, subject?: string) => void;

export const isSymbol = ({ kind }: BnfToken): boolean => kind === 'quoted' || kind === 'angled' || kind === 'word';
export const isTerminator = (token: BnfToken | undefined): boolean => token?.text === ';' || token?.text === '.';

const isOperand = (token: BnfToken): boolean => isSymbol(token) || ['class', 'special', 'empty'].includes(token.kind);
const isOneOf = (token: BnfToken, marks: string): boolean => token.kind === 'mark' && marks.includes(token.text);
const endsItem = (token: BnfToken): boolean => isOperand(token) || isOneOf(token, ')]}?*+');
const beginsItem = (token: BnfToken): boolean => isOperand(token) || isOneOf(token, '([{');

/** As in ISO 14977, rules have `=`, commas and an end. */
export function isIso(tokens: readonly BnfToken[]): boolean {
  const commas = tokens.some((token) => isOneOf(token, ','));
  return commas && tokens.find(({ kind }) => kind === 'arrow')?.text === '=' && isTerminator(tokens.at(-2));
}

/** ISO 14977 puts commas between symbols, so a name may have spaces in it. A rule for such a name shows that. */
export function withLongNames(tokens: readonly BnfToken[]): readonly BnfToken[] {
  const joined: BnfToken[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last?.kind !== 'word' || token.kind !== 'word') joined.push(token);
    else
      joined[joined.length - 1] = { ...last, name: `${last.name} ${token.name}`, text: `${last.text} ${token.text}` };
  }
  const heads = [...joined.keys()].filter((at) => joined[at + 1]?.kind === 'arrow');
  const isLong = ({ kind, name }: BnfToken): boolean => kind === 'word' && name.includes(' ');
  const iso = heads.every((at) => joined[at + 1].text.endsWith('=') && (at === 0 || isTerminator(joined[at - 1])));
  if (!iso || heads.some((at) => isLong(joined[at]))) return iso ? joined : tokens;
  // So does a file that never leaves out a comma, unless the words have rules of their own.
  const names = new Set(heads.map((at) => joined[at].name));
  const loose = joined.some(
    (token, at) =>
      (endsItem(token) && !isOneOf(token, '*') && beginsItem(joined[at + 1])) ||
      (isLong(token) && token.name.split(' ').some((word) => names.has(word) || word === word.toUpperCase())),
  );
  return isIso(tokens) && !loose ? joined : tokens;
}

const PAIRS = new Map(Object.entries({ '(/': '[', '/)': ']', '(:': '{', ':)': '}' }));

/** ISO 14977's other spellings: `(/ /)`, `(: :)`, and `/` or `!` for `|`. */
export function withIsoMarks(tokens: readonly BnfToken[], warn: Warn): readonly BnfToken[] {
  if (tokens.find(({ kind }) => kind === 'arrow')?.text !== '=' || !isTerminator(tokens.at(-2))) return tokens;
  const paired: BnfToken[] = [];
  for (const token of tokens) {
    const text = token.spaced || paired.length === 0 ? undefined : PAIRS.get(paired.at(-1)!.text + token.text);
    paired.push(text ? { ...paired.pop()!, kind: 'mark', text, name: text } : token);
  }
  const iso = isIso(tokens);
  return paired.map((token, at) => {
    const separates =
      isOneOf(token, iso ? '/!' : '/') && at > 0 && endsItem(paired[at - 1]) && beginsItem(paired[at + 1]);
    if (!separates || token.spaced !== paired[at + 1].spaced) return token;
    if (!iso) warn(token, "/ is read as ISO 14977's |, and not as a PEG's ordered choice");
    return { ...token, text: '|', name: '|' };
  });
}

/** The W3C's files put their tokens after `@terminals`, and what may stand between tokens after `@pass`. */
export function withoutSections(tokens: readonly BnfToken[], warn: Warn): readonly BnfToken[] {
  const first = tokens.find(({ kind }) => kind === 'section');
  if (!first) return tokens;
  warn(first, "white space between tokens is not modelled: the tokens' rules are read like the others");
  let skipping = false;
  return tokens.filter((token, at) => {
    if (token.kind === 'section') {
      skipping = token.text === '@pass';
      return false;
    }
    skipping &&= token.kind !== 'end' && !(token.beginsLine && tokens[at + 1].kind === 'arrow');
    return !skipping;
  });
}

/** Tools for the W3C's notation add `.` for any character. A rule's last `.` is that only if the file has another. */
export function withWildcards(tokens: readonly BnfToken[]): readonly BnfToken[] {
  const arrows = tokens.filter(({ kind }) => kind === 'arrow');
  const dots = [...tokens.keys()].filter((at) => isOneOf(tokens[at], '.') && at > 0);
  const isLast = (at: number): boolean =>
    ['end', 'directive', 'lexer'].includes(tokens[at + 1].kind) || tokens[at + 2].kind === 'arrow';
  const last = dots.filter(isLast);
  const terminated = last.length * 2 >= arrows.length && last.length === dots.length;
  const shown = dots.some((at) => !isLast(at) || tokens[at - 1].kind === 'arrow' || isOneOf(tokens[at - 1], '|'));
  if (arrows[0]?.text !== '::=' || terminated || !shown || (last.length > 1 && last.length * 2 >= arrows.length))
    return tokens;
  const any = { kind: 'class', name: '[^]', ranges: [[0, LAST_CODE_POINT]] } as const;
  return tokens.map((token) => (isOneOf(token, '.') ? { ...token, ...any } : token));
}
