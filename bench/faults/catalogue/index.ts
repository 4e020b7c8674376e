import type { Fault } from '../fault';
import { CAPACITY_FAULTS } from './capacity';
import { CLIMBING_FAULTS } from './climbing';
import { END_OF_INPUT_FAULTS } from './end-of-input';
import { ERROR_FAULTS } from './errors';
import { ERROR_POSITION_FAULTS } from './error-positions';
import { EXPECTED_FAULTS } from './expected';
import { LEXER_FAULTS } from './lexers';
import { NAME_FAULTS } from './names';
import { REGEXP_FAULTS } from './regexps';
import { SPAN_FAULTS } from './spans';
import { LEFTOVER_FAULTS } from './leftovers';
import { LOOKAHEAD_FAULTS } from './lookahead';
import { EBNF_FAULTS } from './ebnf';
import { CHOICE_FAULTS, PREDICATE_FAULTS } from './peg';
import { PRECEDENCE_FAULTS } from './precedence';
import { SEPARATOR_FAULTS } from './separators';
import { TABLE_FAULTS } from './tables';
import { TREE_FAULTS } from './trees';

const BY_AREA: Record<string, readonly Fault[]> = {
  tables: TABLE_FAULTS,
  lookahead: LOOKAHEAD_FAULTS,
  'end-of-input': END_OF_INPUT_FAULTS,
  errors: ERROR_FAULTS,
  trees: TREE_FAULTS,
  capacity: CAPACITY_FAULTS,
  leftovers: LEFTOVER_FAULTS,
  ebnf: EBNF_FAULTS,
  separators: SEPARATOR_FAULTS,
  precedence: PRECEDENCE_FAULTS,
  operators: CLIMBING_FAULTS,
  'ordered-choice': CHOICE_FAULTS,
  predicates: PREDICATE_FAULTS,
  text: [...LEXER_FAULTS, ...REGEXP_FAULTS],
  'error-position': ERROR_POSITION_FAULTS,
  expected: EXPECTED_FAULTS,
  spans: SPAN_FAULTS,
  names: NAME_FAULTS,
};

export interface ListedFault extends Fault {
  readonly area: string;
}

/** A fault that the campaign misses stays here as it is: the campaign is what must change. */
export const FAULTS: readonly ListedFault[] = Object.entries(BY_AREA).flatMap(([area, faults]) =>
  faults.map((fault) => ({ ...fault, area })),
);
