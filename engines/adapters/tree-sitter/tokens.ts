/** A grammar's tokens. Each is a rule of its own, and of two that match the same text the earlier rule wins. */
import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import type { Lexer, LexerEntry, Pattern } from '../../../grammar/lexer';
import { hexClass } from '../../kit/hex-class';
import { rivalsIn } from '../../kit/overlaps';
import { regExpSource } from '../../kit/regexp';
import { unusedStem } from '../../kit/words';
import { type NamedRule, type Rule, symbol } from './rules';

export interface Tokens {
  readonly rules: readonly NamedRule[];
  readonly extras: readonly Rule[];
  /** The token from which keywords are extracted. */
  readonly word?: string;
}

/** Where a grammar can be written in two ways that the docs give the same meaning. */
export interface TokenStyle {
  /** Every extra is a rule, and none is written in place. */
  readonly namesExtras?: boolean;
  /** Changes each regular expression. */
  readonly respell?: (source: string) => string;
}

const literalOf = ({ match }: LexerEntry): string | undefined =>
  match.every((part) => typeof part === 'string') ? match.join('') : undefined;

export const sourceOf = (match: readonly Pattern[]): string =>
  regExpSource(match, { unicode: true, classOf: hexClass });

/** The first pattern that matches an earlier keyword. */
function wordOf(lexer: Lexer): string | undefined {
  const keywords = lexer.map((entry) => entry.terminal !== null && /^[a-z_]{1,16}$/i.exec(literalOf(entry) ?? '')?.[0]);
  const word = lexer.find((entry, at) => {
    if (entry.terminal === null || literalOf(entry) !== undefined) return false;
    const pattern = new RegExp(`^(?:${regExpSource(entry.match, { unicode: true })})$`, 'u');
    return keywords.slice(0, at).some((keyword) => keyword && pattern.test(keyword));
  });
  return word?.terminal ?? undefined;
}

/** As people write them: the first extra in place, as white space is, and the others as rules, as comments are. */
export function extraInPlace(lexer: Lexer = []): LexerEntry | undefined {
  const first = lexer.findIndex(({ terminal }) => terminal === null);
  // Only a rule has a place in the order of the tokens.
  return first >= 0 && rivalsIn(lexer)[first].length === 0 ? lexer[first] : undefined;
}

function ofLexer(lexer: Lexer, stem: string, { namesExtras, respell = String }: TokenStyle): Tokens {
  const rivals = rivalsIn(lexer);
  const inPlace = namesExtras ? undefined : extraInPlace(lexer);
  const sources = new Set<string>();
  const [rules, extras]: [NamedRule[], Rule[]] = [[], []];
  lexer.forEach((entry, at) => {
    const literal = literalOf(entry);
    // A string would win a tie against an earlier pattern.
    const mayLoseTie = rivals[at].some((other) => other < at && (literalOf(lexer[other]) ?? literal) === literal);
    let source = respell(sourceOf(entry.match));
    // Two rules with the same text would be one token.
    while (sources.has(source)) source = `(?:${source})`;
    sources.add(source);
    const rule: Rule =
      literal === undefined || mayLoseTie ? { type: 'PATTERN', value: source } : { type: 'STRING', value: literal };
    if (entry === inPlace) extras.push(rule);
    else {
      rules.push([entry.terminal ?? stem + at, rule]);
      if (entry.terminal === null) extras.push(symbol(stem + at));
    }
  });
  return { rules, extras, word: wordOf(lexer) };
}

/** Without a lexer, a terminal is its name and a semicolon, which keeps one from being a prefix of another. */
export function tokensOf(grammar: RichGrammar, style: TokenStyle): Tokens {
  const { lexer, terminals } = grammar;
  if (lexer) return ofLexer(lexer, unusedStem([...terminals, ...nonterminalsOf(grammar)], 'skipped'), style);
  return { rules: terminals.map((name) => [name, { type: 'STRING', value: `${name};` }]), extras: [] };
}
