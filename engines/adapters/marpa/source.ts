/** A grammar in the language of Marpa's scanless interface, in which `::=` makes a rule and `~` a token. */
import { type Item, nonterminalsOf, type RichGrammar, symbolsIn } from '../../../grammar/grammar';
import type { Pattern } from '../../../grammar/lexer';
import { hexClass } from '../../kit/hex-class';
import type { Notation } from '../../kit/notation';

type Part = Item | Pattern;

const HEAD = [
  ':default ::= action => [symbol, start, length, values]',
  'lexeme default = action => [symbol] latm => 1',
  'inaccessible is ok by default',
];

/** Always in brackets, as a bare name could be a keyword. */
const named = (name: string): string => `<${name}>`;

const classOf = (character: string): string => hexClass([[character.codePointAt(0)!, character.codePointAt(0)!]]);

/** Marpa takes no rule twice, and to it `'ab'` is `[a] [b]`. */
const asClasses = (side: string): string => side.replace(/'([^']+)'/g, (_, text) => [...text].map(classOf).join(' '));

/** A string has no escapes, so an apostrophe or an unseen character is a class. */
function literal(text: string): string {
  const pieces = text.match(/(?:[^'\p{C}\p{Z}]| )+|[^]/gu)!;
  return pieces.map((each) => (/^(?! )['\p{C}\p{Z}]/u.test(each) ? classOf(each) : `'${each}'`)).join(' ');
}

/**
 * The rules of one symbol. A loop must be the only rule of its symbol, and there is no other operator, so most get a
 * helper. That is named by its owner and a number.
 */
function rulesOf(owner: string, sides: readonly (readonly Part[])[], arrow: '::=' | '~'): string[] {
  const lines: string[] = [];
  let helpers = 0;
  function helperFor(alternatives: readonly (readonly Part[])[]): string {
    const name = `${owner} ${++helpers}`;
    define(name, alternatives);
    return named(name);
  }
  function primary(part: Part): string {
    if (typeof part === 'string') return arrow === '~' ? literal(part) : named(part);
    return 'chars' in part ? hexClass(part.chars) : helperFor([[part]]);
  }
  function define(name: string, alternatives: readonly (readonly Part[])[]): void {
    const add = (side: string): unknown => lines.push(`${named(name)} ${arrow} ${side}`.trim());
    const only = alternatives.length === 1 && alternatives[0].length === 1 ? alternatives[0][0] : '';
    if (typeof only === 'string' || 'chars' in only) {
      const written = alternatives.map((side) => side.map(primary).join(' '));
      return new Map(written.map((side) => [asClasses(side), side])).forEach(add);
    }
    if (only.op !== '*' && only.op !== '+') return define(name, only.op === '?' ? [...only.of, []] : only.of);
    const [first, ...others]: Part[] = only.of.flat();
    const isPrimary =
      only.of.length === 1 && first && others.length === 0 && (arrow !== '~' || typeof first !== 'string');
    const separator = 'separator' in only && only.separator && ` separator => ${named(only.separator)} proper => 1`;
    add(`${isPrimary ? primary(first) : helperFor(only.of)}${only.op}${separator || ''}`);
  }
  define(owner, sides);
  return lines;
}

/** Without a lexer, a terminal is its name and a semicolon, which keeps one from being a prefix of another. */
function tokenRules({ lexer, terminals }: RichGrammar): string[] {
  if (!lexer) return terminals.flatMap((name) => rulesOf(name, [[`${name};`]], '~'));
  return lexer.flatMap(({ terminal, match }, at) => [
    terminal === null
      ? `:discard ~ <${at} skipped 0>`
      : `:lexeme ~ ${named(terminal)} priority => ${lexer.length - at}`,
    ...rulesOf(terminal ?? `${at} skipped 0`, [match], '~'),
  ]);
}

function write(grammar: RichGrammar): string {
  const { start, rules, terminals } = grammar;
  const sidesOf = (name: string): (readonly Item[])[] => rules.filter(({ lhs }) => lhs === name).map(({ rhs }) => rhs);
  const used = new Set(rules.flatMap(({ rhs }) => symbolsIn(rhs)));
  return [
    ...HEAD,
    `:start ::= ${named(start)}`,
    ...nonterminalsOf(grammar).flatMap((name) => rulesOf(name, sidesOf(name), '::=')),
    // Marpa takes no token that is in no rule.
    ...terminals.filter((name) => !used.has(name)).map((name) => `<unused 0> ::= ${named(name)}`),
    ...tokenRules(grammar),
    '',
  ].join('\n');
}

export const marpaNotation: Notation = {
  grammarFile: 'grammar.slif',
  // Words with single spaces between. A number at the end marks a helper.
  allows: (name) => /^[\p{L}\p{M}\p{Nd}_]+( [\p{L}\p{M}\p{Nd}_]+)*$/u.test(name) && !/ \d+$/.test(name),
  write,
};
