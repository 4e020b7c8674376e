import type { Reading } from '../../../grammar/formats/reading';
import { nonterminalsOf, type Tree } from '../../../grammar/grammar';
import { type Lexeme, type Scan, Scanner } from '../../../grammar/lexing/scanner';
import type { Expected } from '../../../grammar/positions';
import { flattened } from '../../../grammar/tree';
import { expectedOf } from '../../../reference/oracle';
import { Network } from '../../../reference/parsing/network';
import { preferredTree } from '../../../reference/parsing/preferred-tree';
import { Recogniser } from '../../../reference/parsing/recogniser';
import {
  type Alphabet,
  characterScanner,
  contextualLattice,
  scannedLattice,
  type Sight,
  type TextLattice,
} from './lattices';
import { lexiconFor, type TextOptions } from './lexicon-for';
import { tokenParserOf } from './token-parsers';

export type ParsedText =
  /** `tokens` are the tree's leaves. */
  | { readonly accepted: true; readonly tree: Tree; readonly tokens: readonly Lexeme[] }
  /** In `expected`, `null` is the end of the text. */
  | (Sight & { readonly accepted: false; readonly expected: Expected });

/** How often a table may be given the terminal that stands for the end. */
const MOST_ENDS = 20;

/** Parses texts as the grammar's own tool would: with its lexer, its precedence and its choice among trees. */
export function textParser(reading: Reading, options: TextOptions = {}): (text: string) => ParsedText {
  const { grammar, rich = grammar, preferences, scannerless } = reading;
  const scanner = scannerless ? undefined : new Scanner(lexiconFor(reading, options));
  const scan = scanner ? (text: string): Scan => scanner.scan(text) : characterScanner(reading);
  const ids = new Map(grammar.terminals.map((terminal, id) => [terminal, id]));
  const end = scanner?.lexicon.end;
  const alphabet: Alphabet = { ids, end };
  const deciding = tokenParserOf(reading, options.yacc);
  const shown = new Set(
    nonterminalsOf(rich).filter((name) => !preferences?.hidden?.has(name) && !/^\$@\d+$/.test(name)),
  );
  let network: Network | undefined;

  const accepted = (tree: Tree, tokens: readonly Lexeme[]): ParsedText => ({
    accepted: true,
    tree: flattened(tree, (name) => !shown.has(name)),
    tokens,
  });

  function rejected(sight: Sight, terminals: Expected): ParsedText {
    const expected = terminals
      .filter((each) => each !== reading.errorToken)
      .map((each) => (each === end ? null : each));
    return { accepted: false, ...sight, expected: [...new Set(expected)] };
  }

  function generally(lattice: TextLattice, contextual: boolean): ParsedText {
    network ??= new Network({ ...rich, rules: preferences?.rules ?? rich.rules });
    let chart = new Recogniser(network, lattice, contextual);
    if (contextual && chart.accepting.length === 0) chart = new Recogniser(network, lattice);
    if (chart.accepting.length === 0)
      return rejected(lattice.sightAt(chart.farthest), expectedOf(network.grammar, chart.expected()));
    const { tree, steps } = preferredTree(chart);
    return accepted(
      tree,
      steps.map(({ lexeme }) => lexeme),
    );
  }

  function decidedly(text: string, { lexemes, stuckAt }: Scan, lattice: TextLattice): ParsedText {
    const { parse } = deciding!;
    const stranger = lexemes.findIndex(({ terminal }) => !ids.has(terminal));
    const known = stranger < 0 ? lexemes : lexemes.slice(0, stranger);
    const tokens = known.map(({ terminal }) => ids.get(terminal)!);
    const isWhole = stranger < 0 && stuckAt === undefined;
    let outcome = parse(tokens, isWhole);
    if ('tree' in outcome) return accepted(outcome.tree, lexemes);
    const rejection = rejected(lattice.sightAt(outcome.at), outcome.expected);
    const ends: Lexeme[] = [];
    while (isWhole && outcome.at === tokens.length && outcome.expected.includes(end!) && ends.length < MOST_ENDS) {
      ends.push({ terminal: end!, from: text.length, to: text.length });
      tokens.push(ids.get(end!)!);
      outcome = parse(tokens, true);
      if ('tree' in outcome) return accepted(outcome.tree, [...lexemes, ...ends]);
    }
    return rejection;
  }

  return (text) => {
    if (scanner?.lexicon.choice === 'contextual') return generally(contextualLattice(alphabet, text, scanner), true);
    const scanned = scan(text);
    const lattice = scannedLattice(alphabet, text, scanned);
    const parsed = deciding && decidedly(text, scanned, lattice);
    return parsed && (parsed.accepted || !deciding.splits) ? parsed : generally(lattice, false);
  };
}
