import { cyclicSymbols, usefulnessOf, withoutUnusedTerminals } from '../../grammar/analysis';
import { writeSymbol } from '../../grammar/formats/bnf-writer';
import { type IndexedGrammar, inputOf } from '../../grammar/indexed';

/** More symbols than this with one fault share a line, which names the first few. */
const MOST_APART = 3;
const MOST_NAMED = 8;

const listed = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMED).map(writeSymbol).join(' ') + (names.length > MOST_NAMED ? ' …' : '');

/** A specification seldom begins with its whole. That is likely a rule that no other uses. */
function startHint({ source }: IndexedGrammar, unreachable: readonly string[]): string[] {
  const used = new Set(source.rules.flatMap(({ lhs, rhs }) => rhs.filter((symbol) => symbol !== lhs)));
  const roots = unreachable.filter((name) => !used.has(name));
  const most = unreachable.length * 2 > new Set(source.rules.map(({ lhs }) => lhs)).size;
  return most && unreachable.length > MOST_APART && roots.length > 0
    ? [`the start reaches few of the rules; --start can name one that no other rule uses: ${listed(roots)}`]
    : [];
}

/** The symbols that are useless or on a cycle. With `all`, each has a line of its own. */
export function symbolWarnings(grammar: IndexedGrammar, all: boolean): string[] {
  const { unproductive, unreachable } = usefulnessOf(grammar);
  const used = new Set(withoutUnusedTerminals(grammar.source).terminals);
  const about = (names: readonly string[], one: string, several: string): string[] =>
    all || names.length <= MOST_APART
      ? names.map((name) => `${writeSymbol(name)} ${one}`)
      : [`${names.length} ${several}: ${listed(names)}`];
  const lost = inputOf(grammar, unreachable);
  return [
    ...about(
      inputOf(grammar, unproductive),
      'is unproductive: it derives no sentence',
      'symbols are unproductive, as they derive no sentence',
    ),
    ...about(
      lost,
      'is unreachable: no sentence is derived through it',
      'symbols are unreachable, as no sentence is derived through them',
    ),
    ...startHint(grammar, lost),
    ...about(
      inputOf(grammar, cyclicSymbols(grammar)),
      'is on a cycle: it derives itself',
      'symbols are on a cycle, as each derives itself',
    ),
    ...about(
      grammar.source.terminals.filter((terminal) => !used.has(terminal)),
      'is a terminal that no rule uses',
      'terminals are in no rule',
    ),
  ];
}
