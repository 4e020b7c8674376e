import { suggestion } from '../suggest';
import { isSymbol, isTerminator, type Warn } from './bnf-dialects';
import type { Production } from './bnf-outline';
import { followsProse } from './bnf-prose';
import { type BnfToken, CLOSERS } from './bnf-scanner';
import type { Draft, Suffix } from './draft';
import { MAX_NESTING } from './limits';
import type { Mention, Place, Side } from './mention';
import type { Source } from './source';

const HINTS = new Map([
  ['weight', 'a weight comes last in its alternative'],
  ['prec', 'one %prec comes last in an alternative, outside any brackets'],
  ['sep', 'a separator comes last in a repeated group, as in (a %sep ",")+'],
]);

/** What a production needs from the rest of its file. */
export interface BnfFile {
  readonly source: Source;
  readonly draft: Draft;
  readonly warn: Warn;
  /** It is in the style of ISO 14977. */
  readonly iso: boolean;
  /** The symbols that have a precedence. */
  readonly listed: ReadonlySet<string>;
  /** The names of the rules that are written as bare words. */
  readonly wordHeads: ReadonlySet<string>;
  /** The marks that the file shows to be operators: it quotes them as terminals, or sets them against an operand. */
  readonly operators: ReadonlySet<string>;
  /** Reads a part that is then left out. */
  without(read: () => unknown): void;
  /** A symbol or a class. Undefined for a word that is `alone` in its alternative and means ε. */
  symbol(token: BnfToken, alone: boolean): Mention | undefined;
}

/** Adds a production's rules to the draft. */
export function readProduction(file: BnfFile, { head, body, after }: Production): void {
  const { source, draft, warn, iso, listed, wordHeads, operators } = file;
  const placeOf = ({ at }: BnfToken): Place => ({ source, at });
  const terminalOf = (token: BnfToken): Mention => ({ ...placeOf(token), name: token.name, role: 'terminal' });
  const lhs = head.name;
  let next = 0;
  const peek = (ahead: number = 0): BnfToken => body[next + ahead] ?? { ...after, kind: 'end' };
  const isMark = (marks: string, ahead: number = 0): boolean =>
    peek(ahead).kind === 'mark' && marks.includes(peek(ahead).text);
  const startsItem = (ahead: number = 0): boolean =>
    isSymbol(peek(ahead)) ||
    ['bare', 'class', 'special', 'empty'].includes(peek(ahead).kind) ||
    isMark('([{', ahead) ||
    isMark('&!', ahead);

  /** Undefined for ε. */
  function primary(depth: number): Mention | undefined {
    const token = body[next++];
    const { kind, text } = token;
    if (kind === 'mark') {
      if (depth >= MAX_NESTING) throw source.error(token.at, `brackets nest more than ${MAX_NESTING} deep`);
      const sides = alternatives(depth + 1);
      if (peek().kind === 'sep') return separated(token, sides);
      if (peek().kind === 'end')
        throw source.error(token.at, `this ${text} is never closed; quote it if it is a terminal`);
      if (!isMark(CLOSERS.get(text)!)) throw unexpected();
      next++;
      if (text === '(') return draft.group(lhs, placeOf(token), sides);
      // ISO 14977 writes "at least one" as a repetition without the empty sequence.
      const nonEmpty = text === '{' && isMark('-') && !startsItem(1) && ++next > 0;
      return draft.suffixed(lhs, placeOf(token), sides, nonEmpty ? '+' : text === '[' ? '?' : '*');
    }
    return kind === 'empty'
      ? undefined
      : file.symbol(token, !startsItem() && (next === 1 || body[next - 2].text === '|'));
  }

  /** The rest of `(a %sep ",")+`. */
  function separated(opener: BnfToken, sides: readonly Side[]): Mention {
    const separator = body[next++];
    if (opener.text !== '(' || !isMark(')') || !isMark('*+', 1)) throw source.error(separator.at, HINTS.get('sep')!);
    if (wordHeads.has(separator.name) && separator.text === `%sep ${separator.name}`)
      throw source.error(separator.at, `a separator is a terminal, but ${separator.name} has a rule`);
    const op = body[(next += 2) - 1].text as '*' | '+';
    return draft.separated(lhs, placeOf(opener), sides, op, terminalOf(separator));
  }

  function predicate(depth: number): Mention {
    const mark = body[next++];
    if (!startsItem() || isMark('&!'))
      throw source.error(mark.at, `unexpected ${mark.text}; quote it if it is a terminal`);
    if (peek().spaced)
      warn(mark, `${mark.text} is read as a PEG's look-ahead; quote it if it is a terminal`, mark.text);
    const operand = item(depth);
    return draft.predicate(lhs, placeOf(mark), operand ? [operand] : [], mark.text as '&' | '!');
  }

  /** The number of `3 * x`. In `0* 1` the star is a suffix, and outside ISO 14977 it is one in `0*1` too. */
  function count(): BnfToken | undefined {
    const [number, star, operand] = [peek(), peek(1), peek(2)];
    if (number.kind !== 'word' || !/^\d+$/.test(number.text) || !isMark('*', 1)) return undefined;
    if (!startsItem(2) || isMark('&!', 2)) return undefined;
    if (!iso && !star.spaced) {
      if (operand.spaced || /^\d/.test(operand.text)) return undefined;
      const written = `${number.text}*`;
      warn(
        number,
        `${written} is read as exactly that many, as in ISO 14977; in ABNF it means at least that many`,
        written,
      );
    }
    next += 2;
    return number;
  }

  function item(depth: number): Mention | undefined {
    if (isMark('&!')) return predicate(depth);
    const times = count();
    let result = primary(depth);
    while (isMark('*+?') || peek().kind === 'bounds') {
      const suffix = body[next++];
      if (suffix.spaced && startsItem() && !operators.has(suffix.text))
        warn(suffix, `${suffix.text} is read as an EBNF operator; quote it if it is a terminal`, suffix.text);
      const [min, max = min] = suffix.text.slice(1, -1).split(',');
      if (result && suffix.kind === 'bounds')
        result = draft.repeated(lhs, placeOf(suffix), result, Number(min), max === '' ? Infinity : Number(max));
      else if (result) result = draft.suffixed(lhs, placeOf(suffix), [{ rhs: [result] }], suffix.text as Suffix);
    }
    return result && times
      ? draft.repeated(lhs, placeOf(times), result, Number(times.text), Number(times.text))
      : result;
  }

  function alternatives(depth: number): Side[] {
    const sides: { rhs: Mention[]; weight?: number; prec?: Mention }[] = [{ rhs: [] }];
    for (let side = sides[0]; ;) {
      const empty = next === 0 ? isMark('|') && !peek().beginsLine : isMark('|', -1) && !startsItem();
      if (empty && followsProse(source, body[next - 1] ?? head, peek()))
        warn(
          peek(),
          'an alternative that is only a comment is read as empty; give it a name if it stands for something',
        );
      if (isMark('|')) sides.push((side = { rhs: [] }));
      else if (peek().kind === 'prec' && depth === 0 && !side.prec) {
        const { name, text, at } = peek();
        if (!listed.has(name))
          throw source.error(at, `${text} names a symbol that has no precedence${suggestion(name, listed)}`);
        side.prec = terminalOf(peek());
      } else if (side.weight !== undefined || (side.prec && peek().kind !== 'weight')) return sides;
      else if (peek().kind === 'weight') {
        draft.weighted = true;
        side.weight = Number(peek().text.slice(1));
        if (side.weight === Infinity) throw source.error(peek().at, 'the weight is too large');
      } else if (startsItem()) {
        const mention = item(depth);
        if (mention) side.rhs.push(mention);
        continue;
      } else if (isMark('-') && side.rhs.length > 0 && startsItem(1)) {
        warn(
          body[next++],
          'an exception (a - b) is not modelled where a side is more than a set of terminals: what it takes away stays in the language',
        );
        file.without(() => item(depth));
        continue;
      } else if (!isMark(',')) return sides;
      next++;
    }
  }

  function unexpected(): Error {
    const hint = HINTS.get(peek().kind) ?? HINTS.get(body[next - 1]?.kind) ?? 'quote it if it is a terminal';
    return source.error(peek().at, `unexpected ${peek().text}; ${hint}`);
  }

  if (isMark('|') && peek().beginsLine)
    warn(peek(), 'a rule that begins with | is read as having an empty alternative');
  for (const side of alternatives(0)) draft.add(lhs, side, placeOf(head));
  if (peek().kind === 'mark' && isTerminator(peek()) && ++next < body.length)
    throw source.error(peek().at, `expected a rule after ${body[next - 1].text}, found ${peek().text}`);
  if (next < body.length) throw unexpected();
}
