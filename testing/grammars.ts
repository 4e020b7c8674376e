import fc from 'fast-check';
import { readGrammar } from '../grammar/formats/read';
import {
  distinctRules,
  type Grammar,
  grammarOfRules,
  type Item,
  type Level,
  type Operator,
  type RichGrammar,
  type RichRule,
  symbolsIn,
} from '../grammar/grammar';

/** A grammar from `S -> a S b | ; A -> c`. The first rule starts it, and a symbol without a rule is a terminal. */
export function bnf(text: string): Grammar {
  const rules = text.split(';').flatMap((line) => {
    const [lhs, alternatives] = line.split('->');
    return alternatives.split('|').map((rhs) => ({ lhs: lhs.trim(), rhs: words(rhs) }));
  });
  return grammarOfRules(rules);
}

/**
 * As `bnf`, with spaces around every word: `( a | b )*`, `a+`, `( a )+,` for a separator, `&( a )`, `!a`, `%prec x`, and
 * parts such as `%left a b` and `%defaults`.
 */
export function rich(text: string): RichGrammar {
  const [rules, precedence]: [RichRule[], Level[]] = [[], []];
  const parts = text.split(';').map(words);
  for (const [head, ...rest] of parts.filter(([first]) => first !== '%defaults')) {
    if (head.startsWith('%')) precedence.push({ assoc: head.slice(1) as Level['assoc'], symbols: rest });
    else {
      for (const side of choiceOf(rest.slice(1))) {
        const marked = side.at(-2) === '%prec';
        rules.push({
          lhs: head,
          rhs: marked ? side.slice(0, -2) : side,
          ...(marked && { prec: side.at(-1) as string }),
        });
      }
    }
  }
  const { start, terminals } = grammarOfRules(rules.map(({ lhs, rhs }) => ({ lhs, rhs: symbolsIn(rhs) })));
  return {
    start,
    terminals,
    rules,
    ...(precedence.length > 0 && { precedence }),
    ...(text.includes('%defaults') && { defaults: true }),
  };
}

/** Takes words from the front of `rest`, up to a closing bracket. */
function choiceOf(rest: string[]): Item[][] {
  const sides: Item[][] = [[]];
  while (rest.length > 0 && !rest[0].startsWith(')')) {
    const word = rest.shift()!;
    const [, prefix, core, tail] = /^([&!]?)(\(|\w+)([?*+].*)?$/.exec(word) ?? [];
    const of = core === '(' ? choiceOf(rest) : [[core]];
    const suffix = core === '(' ? rest.shift()!.slice(1) : (tail ?? '');
    const op = (prefix || suffix[0] || (core === '(' ? '()' : '')) as Operator['op'];
    if (word === '|') sides.push([]);
    else sides.at(-1)!.push(op ? { op, of, ...(suffix.length > 1 && { separator: suffix.slice(1) }) } : word);
  }
  return sides;
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

export const EXPRESSIONS = bnf('E -> E + T | T; T -> T * F | F; F -> ( E ) | n');

const rhs = fc.array(fc.constantFrom('a', 'b', 'c', 'a', 'b', 'S', 'A', 'B'), { maxLength: 3 });
const alternatives = fc.array(rhs, { minLength: 1, maxLength: 3 });

/** Small unsteered grammars, useless symbols and cycles included, that owe nothing to the project's sampler. */
export const naiveGrammar: fc.Arbitrary<Grammar> = fc.tuple(alternatives, alternatives, alternatives).map((all) => ({
  start: 'S',
  terminals: ['a', 'b', 'c'],
  rules: distinctRules(all.flatMap((sides, i) => sides.map((side) => ({ lhs: 'SAB'[i], rhs: side })))),
}));

/** Every sequence over `alphabet` of at most `maxLength` items, shortest first. */
export function allSequences<T>(alphabet: readonly T[], maxLength: number): T[][] {
  const all: T[][] = [[]];
  for (const shorter of all) if (shorter.length < maxLength) all.push(...alphabet.map((item) => [...shorter, item]));
  return all;
}

/** Rules in BNF with `; ` between them, and then the lexer's lines, whose `%token` may be left out. */
export function lexed(rules: string, ...entries: string[]): RichGrammar {
  const lines = entries.map((entry) => (entry.startsWith('%') ? entry : `%token ${entry}`));
  return readGrammar([...rules.split('; '), ...lines].join('\n'), 'bnf').rich!;
}
