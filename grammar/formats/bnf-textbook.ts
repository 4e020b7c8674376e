import { isSymbol, isTerminator, type Warn } from './bnf-dialects';
import type { Production } from './bnf-outline';
import { type BnfToken, CLOSERS } from './bnf-scanner';

/** The positions in a body of the punctuation that works as EBNF. */
function operatorsIn(body: readonly BnfToken[], warn: Warn): Set<number> {
  const operators = new Set<number>();
  const isSuffix = (at: number): boolean => {
    const [token, next] = [body[at], body[at + 1]];
    if (token?.kind === 'bounds') return true;
    if (token?.kind !== 'mark' || !'*+?'.includes(token.text) || token.spaced) return false;
    return next === undefined || next.spaced || !(isSymbol(next) || next.text === '(');
  };
  const open: { at: number; chooses: boolean }[] = [];
  body.forEach(({ kind, text }, at) => {
    if (kind !== 'mark') return;
    if (CLOSERS.has(text)) open.push({ at, chooses: false });
    else if (text === '|' && open.length > 0) open.at(-1)!.chooses = true;
    else if (open.length > 0 && text === CLOSERS.get(body[open.at(-1)!.at].text)) {
      const { at: from, chooses } = open.pop()!;
      // In `( | )` and `[ ]` the brackets enclose nothing, so they are terminals.
      const hollow = body[from + 1].text === '|' || body[at - 1].text === '|' || at === from + 1;
      if (!hollow && (text !== ')' || chooses || isSuffix(at + 1))) operators.add(from).add(at);
    }
  });
  for (const { at } of open)
    warn(body[at], `a ${body[at].text} that is never closed is read as a terminal`, body[at].text);
  body.forEach((_, at) => {
    const before = body[at - 1];
    const closes = operators.has(at - 1) && !CLOSERS.has(before.text);
    if (before && isSuffix(at) && (closes || isSymbol(before) || ['class', 'bounds', 'empty'].includes(before.kind)))
      operators.add(at);
  });
  return operators;
}

/** `aSb` as three symbols, and `E-T` as three too. */
function wordSplitter(productions: readonly Production[]): (token: BnfToken) => string[] {
  const heads = new Set(productions.map(({ head }) => head.name));
  const lettersOf = (word: string): string[] => {
    const letters = word.match(/\p{Lu}\d*|[^]/gu)!;
    return letters.flatMap((each) => (heads.has(each) ? [each] : [...each]));
  };
  const bodies = productions.map(({ body }) => body);
  const runTogether =
    productions.every(({ head }) => head.kind === 'word' && /^\p{Lu}\d*$/u.test(head.name)) &&
    bodies.every((body) => body.every((token, at) => token.kind !== 'word' || body[at + 1]?.kind !== 'word')) &&
    bodies
      .flat()
      .some(
        ({ kind, name }) =>
          kind === 'word' && !heads.has(name) && !name.includes('-') && lettersOf(name).some((each) => heads.has(each)),
      );
  return ({ kind, name }) => {
    if (kind !== 'word' || heads.has(name)) return [name];
    if (runTogether) return lettersOf(name);
    const parts = name.split(/(-)/);
    return parts.length > 1 && parts.every((part) => part === '-' || heads.has(part)) ? parts : [name];
  };
}

/**
 * Textbooks quote nothing: `E → E + T | ( E )`. There punctuation is a terminal, unless it can hardly be one: square and
 * curly brackets in pairs, parentheses round a choice or before a suffix, and a suffix that touches its operand.
 */
export function unquoted(productions: readonly Production[], warn: Warn): Production[] {
  const split = wordSplitter(productions);
  const terminated = productions.every(({ body }) => isTerminator(body.at(-1)));
  const bare: BnfToken[] = [];
  const operators: BnfToken[] = [];
  const result = productions.map(({ head, body: whole, after }) => {
    const ends = terminated || (isTerminator(whole.at(-1)) && !after.beginsLine);
    const body = ends ? whole.slice(0, -1) : whole;
    const working = operatorsIn(body, warn);
    const read = body.flatMap((token, at): BnfToken[] => {
      const { kind, text } = token;
      const isRange =
        kind === 'ellipsis' && [...(body[at - (body[at - 1]?.text === '|' ? 2 : 1)]?.name ?? '')].length === 1;
      if (working.has(at)) operators.push(token);
      else if (
        ['mark', 'arrow', 'ellipsis'].includes(kind) &&
        text !== '|' &&
        !isRange &&
        !(terminated && text === ',')
      ) {
        bare.push(token);
        return [{ ...token, kind: 'bare' }];
      }
      const names = split(token);
      if (names.length > 1 && !names.includes('-'))
        warn(token, 'symbols are read as written without spaces between them; add spaces if they are not');
      return names.map((name) => ({ ...token, name }));
    });
    return { head, body: read, after };
  });
  const list = (tokens: BnfToken[]): string => [...new Set(tokens.map(({ text }) => text))].join(' ');
  if (bare.length > 0 && operators.length > 0) {
    const message = `nothing is quoted, so ${list(operators)} are read as EBNF and ${list(bare)} as terminals`;
    warn(operators[0], `${message}; quote the terminals if that is wrong`);
  }
  return result;
}
