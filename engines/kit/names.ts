import { nonterminalsOf, type RichGrammar } from '../../grammar/grammar';
import { mapSymbols, markersOf } from '../../grammar/rename';

export { renamed } from '../../grammar/rename';

export interface SafeNames<G> {
  /** The same grammar, every symbol an identifier. */
  readonly grammar: G;
  readonly safe: ReadonlyMap<string, string>;
  readonly original: ReadonlyMap<string, string>;
}

/** For a notation in which the case of a name says what it is. */
export type Spelling = (name: string, isTerminal: boolean) => string;

/** It must pass no name that the notation would write as code, or that the tool documents as its own. */
export type NameTest = (name: string, isTerminal: boolean) => boolean;

/** No tool reserves a letter with optional digits. */
const isPlain: NameTest = (name) => /^[A-Za-z][0-9]{0,4}$/.test(name);

/** Keeps the plainest names and those that the tool `allows`. Every other is replaced, so none can become code. */
export function safeNames<G extends RichGrammar>(
  grammar: G,
  spell: Spelling = (name) => name,
  allows: NameTest = isPlain,
): SafeNames<G> {
  const safe = new Map<string, string>();
  const original = new Map<string, string>();
  const nonterminals = new Set(nonterminalsOf(grammar));
  [...grammar.terminals, ...nonterminals, ...markersOf(grammar)].forEach((symbol, index) => {
    const isTerminal = !nonterminals.has(symbol);
    let name = spell(symbol, isTerminal);
    let fits = isPlain(symbol, isTerminal) || allows(name, isTerminal);
    for (let tail = ''; !fits || original.has(name); [tail, fits] = [`${tail}0`, true])
      name = spell(`${isTerminal ? 't' : 'N'}_${index}${tail}`, isTerminal);
    safe.set(symbol, name);
    original.set(name, symbol);
  });
  return { grammar: mapSymbols(grammar, (symbol) => safe.get(symbol)!), safe, original };
}
