import { messageOf } from '../errors';
import { suggestion } from '../suggest';
import { readEntries, withLexer } from './bnf-lexer';
import { isSymbol, isTerminator, outlineOf, type Production } from './bnf-outline';
import { withPrecedenceTokens } from './bnf-precedence';
import { unquoted } from './bnf-textbook';
import { type BnfToken, bnfTokens, CLOSERS } from './bnf-tokens';
import { EMPTY_WORDS } from './bnf-writer';
import { CharacterClasses } from './characters';
import { classOf, rangesOfUnits } from './code-ranges';
import { Draft, type Suffix } from './draft';
import { MAX_NESTING } from './limits';
import type { Mention, Place, Side } from './mention';
import type { Reading } from './reading';
import type { Source } from './source';

const HINTS = new Map([
  ['weight', 'a weight comes last in its alternative'],
  ['prec', 'one %prec comes last in an alternative, outside any brackets'],
  ['sep', 'a separator comes last in a repeated group, as in (a %sep ",")+'],
]);

/**
 * Reads BNF and EBNF. In the plain grammar each operator becomes a nonterminal, after the rules that were written.
 * With `ebnf`, punctuation is never a terminal, even in a file that quotes nothing.
 */
export function readBnf(source: Source, ebnf: boolean = false): Reading {
  const tokens = bnfTokens(source);
  const quoting = ebnf || tokens.some(({ kind, text }) => kind === 'quoted' || kind === 'lexer' || text === '%token');
  const draft = new Draft(source, new Set(tokens.map(({ name }) => name)));
  const classes = new CharacterClasses();
  const placeOf = ({ at }: BnfToken): Place => ({ source, at });
  const warn = (token: BnfToken, message: string): void => draft.warn(placeOf(token), message);
  const outline = outlineOf(source, withPrecedenceTokens(source, tokens, quoting, warn), quoting);
  const { productions, start, declared, levels } = outline;
  const heads = new Set(productions.map(({ head }) => head.name));
  const wordHeads = new Set(productions.flatMap(({ head }) => (head.kind === 'word' ? head.name : [])));
  const quotedHeads = new Set(productions.flatMap(({ head }) => (head.kind === 'quoted' ? head.name : [])));
  if (start) draft.start = { ...placeOf(start), name: start.name, role: 'nonterminal' };
  for (const { name } of declared) draft.declared.add(name);
  const entries = readEntries(source, outline.lexer);
  for (const { terminal } of entries) if (terminal !== null) draft.declared.add(terminal);
  const terminalOf = (token: BnfToken): Mention => ({ ...placeOf(token), name: token.name, role: 'terminal' });
  const listed = new Set<string>();
  for (const { kind, name, text, at } of levels.flatMap(({ symbols }) => symbols)) {
    if (listed.has(name)) throw source.error(at, `${text} is given a precedence twice`);
    if (kind !== 'quoted' && heads.has(name)) throw source.error(at, `${text} has a rule, so it has no precedence`);
    listed.add(name);
  }
  for (const { assoc, symbols } of levels) draft.levels.push({ assoc, symbols: symbols.map(terminalOf) });
  draft.defaults = outline.defaults ?? false;

  function characterClass(token: BnfToken, name: string): Mention {
    const pattern = name.replace(/#x([\da-fA-F]+)/g, (_, hex: string) => {
      if (parseInt(hex, 16) > 0xffff) warn(token, 'characters beyond U+FFFF are left out of classes');
      return `\\u${Math.min(parseInt(hex, 16), 0xffff).toString(16).padStart(4, '0')}`;
    });
    try {
      classes.add(name, new RegExp(pattern), placeOf(token));
    } catch (error) {
      throw error instanceof SyntaxError ? source.error(token.at, messageOf(error)) : error;
    }
    return { ...placeOf(token), name, role: 'nonterminal' };
  }

  function read({ head, body, after }: Production): void {
    const lhs = head.name;
    let next = 0;
    const peek = (ahead: number = 0): BnfToken => body[next + ahead] ?? { ...after, kind: 'end' };
    const isMark = (marks: string, ahead: number = 0): boolean =>
      peek(ahead).kind === 'mark' && marks.includes(peek(ahead).text);
    const isCharacter = (token: BnfToken): boolean =>
      isSymbol(token) && token.name.length === 1 && !heads.has(token.name);
    const startsItem = (ahead: number = 0): boolean =>
      isSymbol(peek(ahead)) ||
      ['bare', 'class', 'special', 'empty'].includes(peek(ahead).kind) ||
      isMark('([{', ahead) ||
      isMark('&!', ahead);

    /** `"a".."z"`, `'1'-'9'` or `0 | ... | 9`. */
    function range(from: BnfToken): Mention | undefined {
      const listed = isMark('|') && peek(1).kind === 'ellipsis' && isMark('|', 2);
      const length = listed ? 3 : peek().kind === 'ellipsis' || isMark('-') ? 1 : 0;
      const to = peek(length);
      if (length === 0 || !isCharacter(from) || !isCharacter(to)) return undefined;
      if (from.name > to.name) throw source.error(from.at, `the range from ${from.text} to ${to.text} is empty`);
      next += length + 1;
      const end = ({ name }: BnfToken): string => (/\w/.test(name) ? name : classOf(rangesOfUnits(name)).slice(1, -1));
      return characterClass(from, `[${end(from)}-${end(to)}]`);
    }

    /** Undefined for ε. */
    function primary(depth: number): Mention | undefined {
      const token = body[next++];
      const { kind, text, name } = token;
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
      if (kind === 'empty') return undefined;
      if (kind === 'class') return characterClass(token, name);
      if (kind === 'special') warn(token, `the special sequence ${text} is not modelled; it is read as a terminal`);
      const alone = !startsItem() && (next === 1 || body[next - 2].text === '|');
      if (alone && EMPTY_WORDS.has(text) && !heads.has(name) && !draft.declared.has(name)) {
        warn(token, `${text} is read as the empty string; quote it if it is a terminal`);
        return undefined;
      }
      const named =
        kind === 'angled' ? !draft.declared.has(name) || heads.has(name) : kind === 'quoted' && quotedHeads.has(name);
      const number = /^-?\d/.test(name) && Number.isFinite(Number(name)) && !wordHeads.has(name);
      const role = named ? 'nonterminal' : kind === 'word' && !number ? 'either' : 'terminal';
      return range(token) ?? { ...placeOf(token), name, role };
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
      if (peek().spaced) warn(mark, `${mark.text} is read as a PEG's look-ahead; quote it if it is a terminal`);
      const operand = item(depth);
      return draft.predicate(lhs, placeOf(mark), operand ? [operand] : [], mark.text as '&' | '!');
    }

    function item(depth: number): Mention | undefined {
      if (isMark('&!')) return predicate(depth);
      const counted =
        peek().kind === 'word' && /^\d+$/.test(peek().text) && isMark('*', 1) && startsItem(2) && !isMark('&!', 2);
      const times = counted && peek().spaced && peek(1).spaced ? body[(next += 2) - 2] : undefined;
      let result = primary(depth);
      while (isMark('*+?') || peek().kind === 'bounds') {
        const suffix = body[next++];
        if (suffix.spaced && startsItem())
          warn(suffix, `${suffix.text} is read as an EBNF operator; quote it if it is a terminal`);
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
          warn(body[next++], 'an exception (a - b) is not modelled: what it takes away stays in the language');
          draft.without(() => item(depth));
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

  (quoting ? productions : unquoted(productions, warn)).forEach(read);
  const characters = classes.define(draft, new Set(tokens.map(({ name }) => name)));
  const used = new Set([...declared, ...productions.flatMap(({ body }) => body)].map(({ name }) => name));
  for (const name of draft.declared) used.add(name);
  for (const token of levels.flatMap(({ symbols }) => symbols).filter(({ name }) => !used.has(name)))
    if (token.name.length > 1 || !classes.match(token.name))
      warn(token, `${token.text} has a precedence, but no rule uses it${suggestion(token.name, used)}`);
  return withLexer({ ...draft.finish(), ...characters }, source, entries, tokens);
}
