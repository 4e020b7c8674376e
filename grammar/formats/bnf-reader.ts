import { suggestion } from '../suggest';
import { CORE_RULES } from './abnf-core';
import { isIso, type Warn, withIsoMarks, withLongNames, withoutSections, withWildcards } from './bnf-dialects';
import { readEntries, withLexer } from './bnf-lexer';
import { outlineOf } from './bnf-outline';
import { withPrecedenceTokens } from './bnf-precedence';
import { type BnfFile, readProduction } from './bnf-production';
import { proseOf, warnOfHeadings } from './bnf-prose';
import type { BnfToken } from './bnf-scanner';
import { withoutExceptions, withRanges } from './bnf-sets';
import { unquoted } from './bnf-textbook';
import { bnfTokens } from './bnf-tokens';
import { EMPTY_WORDS } from './bnf-writer';
import { CharacterClasses } from './characters';
import { Draft } from './draft';
import type { Mention, Place } from './mention';
import type { Reading } from './reading';
import type { Source } from './source';

/** What else a word without a rule may have been meant as. */
function otherMeaning(word: string, heads: ReadonlySet<string>): string | undefined {
  const repeated = /^\d+(\p{L}.*)/u.exec(word)?.[1];
  if (repeated && (heads.has(repeated) || CORE_RULES.has(repeated.toLowerCase())))
    return 'a repeat is written as 2 * x, or read with --format abnf';
  if (/^(?:\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z])+$/.test(word)) return 'a range is written as [a-z], without spaces';
  const parts = word.split('-');
  return parts.length === 2 && parts.every((part) => heads.has(part))
    ? 'an exception has spaces round its -'
    : undefined;
}

/**
 * Reads BNF and EBNF. In the plain grammar each operator becomes a nonterminal, after the rules that were written.
 * With `ebnf`, punctuation is never a terminal, even in a file that quotes nothing.
 */
export function readBnf(source: Source, ebnf: boolean = false): Reading {
  const tokens = bnfTokens(source, ebnf);
  const quoting = ebnf || tokens.some(({ kind, text }) => kind === 'quoted' || kind === 'lexer' || text === '%token');
  const draft = new Draft(source, new Set(tokens.map(({ name }) => name)));
  const classes = new CharacterClasses('code points');
  const placeOf = ({ at }: BnfToken): Place => ({ source, at });
  const warn: Warn = (token, message, subject) => draft.warn(placeOf(token), message, subject);
  const bare = withoutSections(tokens, warn);
  for (const token of bare) if (token.doubt) warn(token, token.doubt, token.text);
  const usual = quoting ? withWildcards(withIsoMarks(bare, warn)) : bare;
  const outline = outlineOf(source, withLongNames(withPrecedenceTokens(source, usual, quoting, warn)), quoting);
  const { start, declared, levels } = outline;
  if (start) draft.start = { ...placeOf(start), name: start.name, role: 'nonterminal' };
  for (const { name } of declared) draft.declared.add(name);
  const entries = readEntries(source, outline.lexer);
  for (const { terminal } of entries) if (terminal !== null) draft.declared.add(terminal);
  const prose = proseOf(source, outline.productions, quoting);
  for (const { head } of prose) {
    warn(head, `${JSON.stringify(head.name)} is defined only in words, so it is read as a terminal`);
    draft.declared.add(head.name);
  }
  const productions = outline.productions.filter((production) => !prose.has(production));
  if (productions.length === 0 && prose.size > 0) throw source.error(0, 'every rule is defined only in words');
  const headsOf = (wanted?: string): Set<string> =>
    new Set(productions.flatMap(({ head: { kind, name } }) => (kind === (wanted ?? kind) ? name : [])));
  const [heads, wordHeads, quotedHeads, angledHeads] = [undefined, 'word', 'quoted', 'angled'].map(headsOf);
  const isRule = ({ kind, name }: BnfToken): boolean => (kind === 'quoted' ? quotedHeads : heads).has(name);
  warnOfHeadings(productions, new Set([...heads, ...draft.declared]), warn);

  const terminalOf = (token: BnfToken): Mention => ({ ...placeOf(token), name: token.name, role: 'terminal' });
  const listed = new Set<string>();
  for (const { kind, name, text, at } of levels.flatMap(({ symbols }) => symbols)) {
    if (listed.has(name)) throw source.error(at, `${text} is given a precedence twice`);
    if (kind !== 'quoted' && heads.has(name)) throw source.error(at, `${text} has a rule, so it has no precedence`);
    listed.add(name);
  }
  for (const { assoc, symbols } of levels) draft.levels.push({ assoc, symbols: symbols.map(terminalOf) });
  draft.defaults = outline.defaults ?? false;

  let leftOut = 0;
  function symbol(token: BnfToken, alone: boolean): Mention | undefined {
    const { kind, text, name, ranges } = token;
    if (leftOut > 0) return undefined;
    if (ranges) return classes.add(name, ranges, placeOf(token));
    const unknown = !heads.has(name) && !draft.declared.has(name);
    if (alone && unknown && EMPTY_WORDS.has(text)) {
      warn(token, `${text} is read as the empty string; quote it if it is a terminal`, text);
      return undefined;
    }
    const inWords = kind === 'angled' && unknown && name.includes(' ') && angledHeads.size === 0;
    if (inWords || kind === 'special') {
      warn(
        token,
        `the ${inWords ? 'prose' : 'special sequence'} ${text} is not modelled; it is read as a terminal`,
        text,
      );
      return terminalOf(token);
    }
    const meaning = kind === 'word' && unknown && otherMeaning(name, heads);
    if (meaning) warn(token, `${JSON.stringify(name)} is read as one terminal; ${meaning}`);
    const named = kind === 'angled' ? unknown || heads.has(name) : kind === 'quoted' && quotedHeads.has(name);
    const number = /^-?\d/.test(name) && Number.isFinite(Number(name)) && !wordHeads.has(name);
    return {
      ...placeOf(token),
      name,
      role: named ? 'nonterminal' : kind === 'word' && !number ? 'either' : 'terminal',
    };
  }

  const file: BnfFile = {
    source,
    draft,
    warn,
    listed,
    wordHeads,
    symbol,
    iso: isIso(usual),
    operators: new Set(
      tokens.flatMap(({ kind, name, spaced }) => (kind === 'quoted' || (kind === 'mark' && !spaced) ? name : [])),
    ),
    without(read) {
      leftOut++;
      draft.without(read);
      leftOut--;
    },
  };
  const written = quoting ? productions : unquoted(productions, warn);
  const ranged = written.map((each) => ({ ...each, body: withRanges(source, each.body, isRule) }));
  for (const production of withoutExceptions(source, ranged, isRule)) readProduction(file, production);
  const characters = classes.define(draft, new Set(tokens.map(({ name }) => name)));
  const used = new Set([...declared, ...productions.flatMap(({ body }) => body)].map(({ name }) => name));
  for (const name of draft.declared) used.add(name);
  for (const token of levels.flatMap(({ symbols }) => symbols).filter(({ name }) => !used.has(name)))
    if (token.name.length > 1 || !classes.match(token.name))
      warn(token, `${token.text} has a precedence, but no rule uses it${suggestion(token.name, used)}`, token.text);
  return withLexer({ ...draft.finish(), ...characters }, source, entries, tokens);
}
