import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { safeNames } from '../../kit/names';
import { quoted, unusedStem } from '../../kit/words';

/** A lone underscore is any character. */
const isIdentifier = (name: string): boolean => name !== '_' && /^[\p{Alphabetic}\d_-]+$/u.test(name);

export interface Names {
  /** The name of a symbol's rule: its own, if that is an identifier. */
  idOf(symbol: string): string;
  /** A name for a rule that the adapter adds. Anything may be appended to it. */
  fresh(stem: string): string;
}

export function namesOf(grammar: RichGrammar): Names {
  const { safe } = safeNames(grammar, undefined, isIdentifier);
  const taken = [...grammar.terminals, ...nonterminalsOf(grammar), ...safe.values()];
  return { idOf: (symbol) => safe.get(symbol)!, fresh: (stem) => unusedStem(taken, stem) };
}

/** The head of a rule that makes a node called `name`. A capitalised rule does so by itself. */
export function declared(id: string, name: string): string {
  return id === name && /^[A-Z]/.test(id) ? id : `${id}[@name=${isIdentifier(name) ? name : quoted(name)}]`;
}
