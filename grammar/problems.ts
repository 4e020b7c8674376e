import { type Grammar, type Input, nonterminalsOf, ruleKey } from './grammar';
import { suggestion } from './suggest';

export interface GrammarProblem {
  readonly type:
    'empty-name' | 'repeated-terminal' | 'repeated-rule' | 'terminal-with-rule' | 'bad-start' | 'undefined';
  readonly message: string;
  /** The keys that lead to the fault in the grammar's JSON form. */
  readonly path: readonly (string | number)[];
}

const quote = JSON.stringify;

/** The ways in which a grammar breaks its invariants. */
export function* grammarProblems(grammar: Grammar): Generator<GrammarProblem> {
  const terminals = new Set<string>();
  const nonterminals = new Set(nonterminalsOf(grammar));
  if (nonterminals.has('') || grammar.terminals.includes('')) {
    const rule = grammar.rules.findIndex(({ lhs }) => lhs === '');
    const path = rule >= 0 ? ['rules', rule, 'lhs'] : ['terminals', grammar.terminals.indexOf('')];
    yield { type: 'empty-name', path, message: 'a symbol has an empty name; write ε as an empty "rhs"' };
  }
  for (const [at, terminal] of grammar.terminals.entries()) {
    const path = ['terminals', at];
    if (terminals.has(terminal))
      yield { type: 'repeated-terminal', path, message: `terminal ${quote(terminal)} is listed twice` };
    if (nonterminals.has(terminal)) {
      yield {
        type: 'terminal-with-rule',
        path,
        message: `${quote(terminal)} has a rule, so it cannot be listed in "terminals"`,
      };
    }
    terminals.add(terminal);
  }
  if (!nonterminals.has(grammar.start)) {
    const message = `the start symbol ${quote(grammar.start)} has no rule${suggestion(grammar.start, nonterminals)}`;
    yield { type: 'bad-start', path: ['start'], message };
  }
  const keys = new Set<string>();
  for (const [at, rule] of grammar.rules.entries()) {
    const name = `rule ${at + 1} (for ${quote(rule.lhs)})`;
    if (keys.has(ruleKey(rule)))
      yield { type: 'repeated-rule', path: ['rules', at], message: `${name} repeats an earlier one; remove it` };
    keys.add(ruleKey(rule));
    for (const symbol of rule.rhs.filter((each) => !terminals.has(each) && !nonterminals.has(each))) {
      const guess = suggestion(symbol, [...terminals, ...nonterminals]);
      yield {
        type: 'undefined',
        path: ['rules', at, 'rhs', rule.rhs.indexOf(symbol)],
        message: `${name} uses ${quote(symbol)}${guess}; give it a rule or list it in "terminals"`,
      };
    }
  }
}

export function firstProblem(grammar: Grammar): string | undefined {
  return grammarProblems(grammar).next().value?.message;
}

export function inputsProblem(grammar: Grammar, inputs: readonly Input[]): string | undefined {
  const terminals = new Set(grammar.terminals);
  const stranger = inputs.flat().find((token) => !terminals.has(token));
  return stranger === undefined ? undefined : `${JSON.stringify(stranger)} is not a terminal`;
}
