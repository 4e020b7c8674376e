/** Faults that a tool has with some names, which are recognised by going away when only those names are replaced. */
import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { markersOf } from '../../../grammar/rename';
import type { NameTest } from '../names';
import type { Notation } from '../notation';
import type { Correction, Fault } from './fault';

export interface NameFault extends Omit<Fault, 'fits'> {
  readonly breaksOn: NameTest;
  /** What else the grammar needs. */
  readonly needs?: (grammar: RichGrammar) => boolean;
}

/** Every plain object seems to have these keys already. */
export const isInherited = (name: string): boolean => name in Object.prototype;

export function hasName(grammar: RichGrammar, test: NameTest): boolean {
  const terminals = [...grammar.terminals, ...markersOf(grammar)];
  return terminals.some((name) => test(name, true)) || nonterminalsOf(grammar).some((name) => test(name, false));
}

/** Of several notations only the last is used, so each also replaces the names of those before it. */
export function byRenaming(notation: Notation & { allows: NameTest }, faults: readonly NameFault[]): Correction[] {
  return faults.map(({ breaksOn, needs = () => true, ...fault }, at) => ({
    ...fault,
    fits: (_, { grammar }) =>
      hasName(grammar, (...name) => notation.allows(...name) && breaksOn(...name)) && needs(grammar),
    notation: {
      ...notation,
      allows: (name, isTerminal) =>
        notation.allows(name, isTerminal) && !faults.slice(0, at + 1).some((each) => each.breaksOn(name, isTerminal)),
    },
  }));
}
