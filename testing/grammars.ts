import fc from 'fast-check';
import { distinctRules, type Grammar, grammarOfRules } from '../grammar/grammar';

/** A grammar from `S -> a S b | ; A -> c`. The first rule starts it, and a symbol without a rule is a terminal. */
export function bnf(text: string): Grammar {
  const rules = text.split(';').flatMap((line) => {
    const [lhs, alternatives] = line.split('->');
    return alternatives.split('|').map((rhs) => ({ lhs: lhs.trim(), rhs: words(rhs) }));
  });
  return grammarOfRules(rules);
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
