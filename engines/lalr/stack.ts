import type { Tables } from './tables';

/** The top of a parser's stack. Entries are never changed, so an earlier stack can be gone back to. */
export interface Entry {
  readonly state: number;
  readonly below: Entry | undefined;
  readonly depth: number;
}

export function actionOf({ actions, grammar }: Tables, { state }: Entry, terminal: number): number {
  return actions[state * (grammar.terminalCount + 1) + terminal];
}

export function gotoOf({ gotos, grammar: { names, terminalCount } }: Tables, { state }: Entry, lhs: number): number {
  return gotos[state * (names.length - terminalCount) + lhs - terminalCount];
}
