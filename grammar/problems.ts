import { closest, distance } from 'fastest-levenshtein';
import { type Grammar, nonterminalsOf, ruleKey } from './grammar';

export interface GrammarProblem {
  readonly type:
    'empty-name' | 'repeated-terminal' | 'repeated-rule' | 'terminal-with-rule' | 'bad-start' | 'undefined';
  readonly message: string;
}

const quote = JSON.stringify;

/** The ways in which a grammar breaks its invariants. */
export function* grammarProblems(grammar: Grammar): Generator<GrammarProblem> {
  const terminals = new Set<string>();
  const nonterminals = new Set(nonterminalsOf(grammar));
  const hint = (name: string, names: string[]): string => {
    const nearest = names.length > 0 ? closest(name, names) : undefined;
    return nearest && distance(name, nearest) <= Math.min(2, name.length / 2)
      ? ` (did you mean ${quote(nearest)}?)`
      : '';
  };
  if (nonterminals.has('') || grammar.terminals.includes('')) {
    yield { type: 'empty-name', message: 'a symbol has an empty name; write ε as an empty "rhs"' };
  }
  for (const terminal of grammar.terminals) {
    if (terminals.has(terminal))
      yield { type: 'repeated-terminal', message: `terminal ${quote(terminal)} is listed twice` };
    if (nonterminals.has(terminal)) {
      yield {
        type: 'terminal-with-rule',
        message: `${quote(terminal)} has a rule, so it cannot be listed in "terminals"`,
      };
    }
    terminals.add(terminal);
  }
  if (!nonterminals.has(grammar.start)) {
    const message = `the start symbol ${quote(grammar.start)} has no rule${hint(grammar.start, [...nonterminals])}`;
    yield { type: 'bad-start', message };
  }
  const keys = new Set<string>();
  for (const [at, rule] of grammar.rules.entries()) {
    const name = `rule ${at + 1} (for ${quote(rule.lhs)})`;
    if (keys.has(ruleKey(rule))) yield { type: 'repeated-rule', message: `${name} repeats an earlier one; remove it` };
    keys.add(ruleKey(rule));
    for (const symbol of rule.rhs.filter((each) => !terminals.has(each) && !nonterminals.has(each))) {
      const guess = hint(symbol, [...terminals, ...nonterminals]);
      yield {
        type: 'undefined',
        message: `${name} uses ${quote(symbol)}${guess}; give it a rule or list it in "terminals"`,
      };
    }
  }
}

export function firstProblem(grammar: Grammar): string | undefined {
  return grammarProblems(grammar).next().value?.message;
}
