import { LAST_CODE_POINT } from '../lexer';
import { suggestion } from '../suggest';
import { CORE_RULES } from './abnf-core';
import { type AbnfRule, abnfRules } from './abnf-tokens';
import { CharacterClasses } from './characters';
import { classOf, type CodeRanges } from './code-ranges';
import { Draft } from './draft';
import { MAX_NESTING } from './limits';
import type { Mention, Place, Side } from './mention';
import type { Reading } from './reading';
import type { Source, Token } from './source';

const BASES = new Map([
  ['b', { radix: 2, digits: /^[01]+$/ }],
  ['d', { radix: 10, digits: /^\d+$/ }],
  ['x', { radix: 16, digits: /^[\da-f]+$/i }],
]);

const HINTS = new Map([
  ['|', 'ABNF writes / between alternatives'],
  ["'", 'ABNF has only double quotes'],
  ['=', "a rule's name begins its line"],
  ['<', 'a prose value ends with >'],
  ['%', 'a value is written as %x41, %d65 or %b1000001'],
]);

/** A suggestion costs a pass over the names. */
const MOST_SUGGESTIONS = 100;

/** Reads ABNF (RFC 5234 and 7405) as a scannerless grammar of code points. Names ignore case, and keep that of their rule. */
export function readAbnf(source: Source): Reading {
  const rules = abnfRules(source);
  const names = new Map<string, string>();
  for (const { name } of rules.toReversed()) names.set(name.text.toLowerCase(), name.text);
  const own = [...names.values()];
  const draft = new Draft(source, new Set(own));
  const classes = new CharacterClasses('code points');
  const literals = new Set<string>();
  const unknown = new Set<string>();
  const needed: { rule: AbnfRule; at: number }[] = [];

  function terminal(name: string, place: Place): Mention {
    literals.add(name);
    return { ...place, name, role: 'terminal' };
  }

  const oneOf = (ranges: CodeRanges, place: Place): Mention => classes.add(classOf(ranges), ranges, place);

  function string(text: string, place: Place): Mention[] {
    return [...text.slice(text.indexOf('"') + 1, -1)].map((character) => {
      if (/^%s/i.test(text) || !/[a-z]/i.test(character)) return terminal(character, place);
      const codes = [character.toUpperCase(), character.toLowerCase()].map((each) => each.charCodeAt(0));
      return oneOf(
        codes.map((code) => [code, code]),
        place,
      );
    });
  }

  function value(text: string, place: Place): Mention[] {
    const { radix, digits } = BASES.get(text[1].toLowerCase())!;
    const isRange = text.includes('-');
    const parts = text.slice(2).split(isRange ? '-' : '.');
    if (!parts.every((part) => digits.test(part)) || (isRange && parts.length > 2))
      throw source.error(place.at, `${text} is not a value such as %x41, %x41-5A or %d13.10`);
    const codes = parts.map((part) => parseInt(part, radix));
    if (codes.some((code) => code > LAST_CODE_POINT))
      throw source.error(place.at, `${text} goes beyond U+10FFFF, the last character`);
    if (isRange && codes[0] > codes[1]) throw source.error(place.at, `the range ${text} is empty`);
    return isRange
      ? [oneOf([[codes[0], codes[1]]], place)]
      : codes.map((code) => terminal(String.fromCodePoint(code), place));
  }

  /** A name, or prose. RFC 5234 lets angle brackets stand round a rule's name. */
  function reference({ kind, text }: Token, place: Place): Mention {
    const key = (kind === 'prose' ? text.slice(1, -1) : text).toLowerCase();
    const core = names.has(key) ? undefined : CORE_RULES.get(key);
    if (core) {
      names.set(key, core.name.text);
      needed.push({ rule: core, at: place.at });
    }
    if (names.has(key)) return { ...place, name: names.get(key)!, role: 'nonterminal' };
    const name = kind === 'prose' ? text.replace(/\s+/g, ' ') : `<${key}>`;
    if (kind === 'prose') draft.warn(place, `the prose ${name} is not modelled; it is read as a terminal`, name);
    else if (!unknown.has(key)) {
      const alike = text === text.toUpperCase() ? [...CORE_RULES.values()].map((rule) => rule.name.text) : [];
      const hint =
        unknown.add(key).size > MOST_SUGGESTIONS ? '' : suggestion(text, [...own, ...alike], text.length > 4 ? 1 : 0);
      draft.warn(place, `${JSON.stringify(text)} has no rule${hint}; it is read as a terminal`);
    }
    return terminal(name, place);
  }

  /** A core rule has no place in the file, so all of it gets that of its first use. */
  function read({ name, body }: AbnfRule, usedAt?: number): void {
    const lhs = names.get(name.text.toLowerCase())!;
    const placeOf = ({ at }: Token): Place => ({ source, at: usedAt ?? at });
    let next = 0;

    function unexpected(wanted: string): Error {
      const { text, at } = body[next];
      return source.error(at, `expected ${wanted}, found ${text}${HINTS.has(text) ? `; ${HINTS.get(text)}` : ''}`);
    }

    /** Under a repeat of none, as in `0<pchar>`, nothing is looked up. */
    function element(depth: number, unused: boolean): readonly Mention[] {
      const token = body[next];
      const { kind, text, at } = token;
      if (text === '(' || text === '[') {
        if (depth >= MAX_NESTING) throw source.error(at, `brackets nest more than ${MAX_NESTING} deep`);
        next++;
        const sides = alternation(depth + 1, unused);
        if (body[next].kind === 'end') throw source.error(at, `this ${text} is never closed`);
        if (body[next].text !== (text === '(' ? ')' : ']')) throw unexpected(text === '(' ? ')' : ']');
        next++;
        if (unused) return [];
        return [
          text === '(' ? draft.group(lhs, placeOf(token), sides) : draft.suffixed(lhs, placeOf(token), sides, '?'),
        ];
      }
      if (!['name', 'prose', 'string', 'value'].includes(kind))
        throw unexpected('a name, a string, a value or a bracket');
      next++;
      if (unused) return [];
      if (kind === 'string' || kind === 'value') return (kind === 'string' ? string : value)(text, placeOf(token));
      return [reference(token, placeOf(token))];
    }

    /** HTTP's `1#item`, as a sender must write it. */
    function list(item: Mention, min: number, max: number, place: Place): Mention {
      draft.warn(place, "# is read as HTTP's list: commas with optional spaces and tabs between the items, none empty");
      const spaces = draft.suffixed(
        lhs,
        place,
        [
          {
            rhs: [
              oneOf(
                [
                  [9, 9],
                  [32, 32],
                ],
                place,
              ),
            ],
          },
        ],
        '*',
      );
      const more = draft.group(lhs, place, [{ rhs: [spaces, terminal(',', place), spaces, item] }]);
      const sides = [{ rhs: [item, draft.repeated(lhs, place, more, Math.max(min - 1, 0), max - 1)] }];
      return min === 0 ? draft.suffixed(lhs, place, sides, '?') : draft.group(lhs, place, sides);
    }

    function repetition(depth: number, unused: boolean): readonly Mention[] {
      if (body[next].kind !== 'repeat') return element(depth, unused);
      const [{ text }, place] = [body[next], placeOf(body[next++])];
      const [least, most = least] = text.split(/[*#]/);
      const [min, max] = [Number(least), most === '' ? Infinity : Number(most)];
      if (min > max) throw source.error(place.at, `a repeat cannot have at least ${min} and at most ${max}`);
      const rhs = element(depth, unused || max === 0);
      if (rhs.length === 0 || (min === 1 && max === 1)) return rhs;
      const item = (): Mention => (rhs.length === 1 ? rhs[0] : draft.group(lhs, place, [{ rhs }]));
      if (text.includes('#')) return [list(item(), min, max, place)];
      const op = max === 1 ? '?' : max < Infinity ? undefined : (['*', '+'] as const)[min];
      return [op ? draft.suffixed(lhs, place, [{ rhs }], op) : draft.repeated(lhs, place, item(), min, max)];
    }

    function alternation(depth: number, unused: boolean): Side[] {
      const sides: Side[] = [];
      do {
        const rhs: Mention[] = [];
        do for (const mention of repetition(depth, unused)) rhs.push(mention);
        while (body[next].kind !== 'end' && !['/', ')', ']'].includes(body[next].text));
        sides.push({ rhs });
      } while (body[next].text === '/' && ++next);
      return sides;
    }

    for (const side of alternation(0, false)) draft.add(lhs, side, placeOf(name));
    if (body[next].kind !== 'end') throw unexpected('the end of the rule');
  }

  const begun = new Set(rules.filter(({ adds }) => !adds).map(({ name }) => name.text.toLowerCase()));
  const spellings = new Map<string, string>();
  for (const rule of rules) {
    const [{ text, at }, key] = [rule.name, rule.name.text.toLowerCase()];
    const warn = (problem: string): void => draft.warn({ source, at }, `${JSON.stringify(text)} ${problem}`);
    const spelling = rule.body.map((token) => token.text).join(' ');
    if (rule.adds && !begun.has(key)) {
      if (CORE_RULES.has(key)) needed.push({ rule: CORE_RULES.get(key)!, at });
      else warn('has =/ but no =, so it has only the alternatives that this file adds');
      begun.add(key);
    } else if (!rule.adds) {
      // An RFC often gives each rule in its text, and again in an appendix.
      if (spellings.get(key) === spelling) continue;
      if (spellings.has(key)) warn('is defined with = twice, whatever the case of its name; the second is read as =/');
      spellings.set(key, spelling);
    }
    read(rule);
  }
  for (const { rule, at } of needed) read(rule, at);
  const characters = classes.define(draft, literals);
  return { ...draft.finish(), wideStandIns: new Map(), ...characters, scannerless: true };
}
