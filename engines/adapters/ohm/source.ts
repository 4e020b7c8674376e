/** A nonterminal is a syntactic rule, which skips spaces, and a terminal is a lexical rule that is described by its name. */
import { type Item, nonterminalsOf, type Operator, type RichGrammar, symbolsIn } from '../../../grammar/grammar';
import type { NameTest, Spelling } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { applied, atom, choice, type Expression, FILLER, sequence } from './expressions';
import { tokensOf } from './tokens';

const BUILT_IN = new Set(
  `any end letter lower upper digit hexDigit alnum space spaces caseInsensitive unicodeLtmo unicodeChar applySyntactic
  ListOf NonemptyListOf EmptyListOf listOf nonemptyListOf emptyListOf _iter _terminal _nonterminal _default`.split(
    /\s+/,
  ),
);

const spelling: Spelling = (name, isTerminal) =>
  (isTerminal ? name.charAt(0).toLowerCase() : name.charAt(0).toUpperCase()) + name.slice(1);

/** The adapter's own rules, and the cases of a rule, end in two underscores and a number. The glue goes by that. */
const allows: NameTest = (name, isTerminal) =>
  /^[\p{L}_][\p{L}\d_]*$/u.test(name) &&
  (name[0] !== name[0].toUpperCase()) === isTerminal &&
  !BUILT_IN.has(name) &&
  !/__\d+$|^(Ahead|Element|Many)$/.test(name);

/** Rules with a parameter, as people write them for loops of their own. */
const LOOPS: Partial<Record<Operator['op'], string>> = { '*': 'Many__0', '+': 'Many__1' };

/** A loop over a choice or an operator, with only terminals in it. */
function usesParameter({ op, of }: Operator, terminals: readonly string[]): boolean {
  const isCompound = of.length > 1 || of[0].some((item) => typeof item !== 'string');
  return op in LOOPS && isCompound && symbolsIn(of.flat()).every((symbol) => terminals.includes(symbol));
}

function write(grammar: RichGrammar, codePoints: boolean): string {
  const { start, terminals, rules, lexer } = grammar;
  const helpers: string[] = [];
  const loops = new Set<string>();
  function helper(kind: 'Ahead' | 'Element', { text }: Expression): Expression {
    const name = `${kind}__${helpers.length}`;
    helpers.push(`${name} = ${text}`);
    return atom(name);
  }

  /** A loop makes an iteration for each of its body's nodes. A filler between two loops tells the glue where one ends. */
  function sideOf(items: readonly Item[]): Expression {
    let mayJoin = false;
    const parts = items.map(expressionOf).flatMap((part) => {
      const filled = mayJoin && part.iterates ? [FILLER, part] : [part];
      if (part.arity > 0) mayJoin = part.iterates === true;
      return filled;
    });
    return sequence(parts);
  }

  function expressionOf(item: Item): Expression {
    if (typeof item === 'string') return atom(item);
    const { op, of, separator } = item;
    // Under `~` it does no harm that an empty string skips spaces.
    const isString = (side: readonly Item[]): boolean => op === '!' && of.length > 1 && side.length === 0;
    const body = choice(of.map((side) => (isString(side) ? atom('""') : sideOf(side))));
    const element = (): string => (body.arity === 1 && !body.iterates ? body : helper('Element', body)).text;
    if (separator !== undefined) return atom(`${op === '+' ? 'NonemptyListOf' : 'ListOf'}<${element()}, ${separator}>`);
    if (usesParameter(item, terminals)) {
      loops.add(`${LOOPS[op]}<each> = each${op}`);
      return atom(`${LOOPS[op]}<${element()}>`);
    }
    // Ohm keeps the nodes that `&` has seen. In a rule of their own they can be told from the others.
    return op === '&' ? helper('Ahead', applied(op, body)) : applied(op, body);
  }

  const alternatives = new Map([start, ...nonterminalsOf(grammar)].map((name) => [name, [] as Expression[]]));
  for (const { lhs, rhs } of rules) alternatives.get(lhs)!.push(sideOf(rhs));
  const definitions = [...alternatives].map(([name, sides]) => {
    const needsCases = sides.some(({ arity }) => arity !== sides[0].arity);
    const cases = sides.map(({ text }, at) => (text || '()') + (needsCases ? `  -- _${at}` : ''));
    return `${name} = ${cases.join('\n    | ')}`;
  });
  const tokens = lexer && tokensOf(lexer, codePoints);
  const lines = [
    // Ohm starts from the first rule.
    ...definitions,
    ...helpers,
    ...loops,
    ...terminals.map((name) => `${name} (${name}) = ${tokens?.bodyOf(name) ?? `"${name};"`}`),
    ...(tokens ? [`space := ${tokens.bodyOf(null)}`, ...tokens.rules] : []),
  ];
  return `G {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** Ranges are of `codePoints` from release 16.3 on. */
export function notationOf(codePoints: boolean): Notation & { allows: NameTest } {
  return { grammarFile: 'grammar.ohm', spelling, allows, write: (grammar) => write(grammar, codePoints) };
}
