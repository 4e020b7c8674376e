/** How a tool such as ANTLR chooses among the trees of an input. Preferences never change which inputs are sentences. */
import type { Operator, RichRule } from './grammar';

export interface PreferringOperator extends Operator {
  /** It would rather stop than go on. */
  readonly lazy?: boolean;
}

/** The operators in `rhs` may be lazy. */
export interface PreferredRule extends RichRule {
  /** For a rule that begins with its own nonterminal: it applies only in an operand that asks for no higher level. */
  readonly level?: number;
  /** For a rule that ends with its own nonterminal: the level which that operand asks for. */
  readonly operand?: number;
}

export interface Preferences {
  /** The grammar's rules, the more liked first. */
  readonly rules: readonly PreferredRule[];
  /** Nonterminals that the file does not have, which make no node. */
  readonly hidden?: ReadonlySet<string>;
  /** The file says something by them: it has precedence, priorities or lazy loops. */
  readonly declared: boolean;
}
