import type { Notation } from '../../kit/notation';

const STRATEGY = `const { LLStarLookaheadStrategy } = load('chevrotain-allstar');
// By default it prints each ambiguity that it settles.
config.lookaheadStrategy = new LLStarLookaheadStrategy({ logging: () => {} });
`;

/** The same parser as for Chevrotain, with the plugin for its lookahead. */
export function withAllStar(notation: Notation): Notation {
  return { ...notation, write: (grammar) => STRATEGY + notation.write(grammar) };
}
