import { allItems, nonterminalsOf, type RichGrammar, type RichInput, ruleKey, symbolsIn } from './grammar';
import { hasLoneSurrogate } from './lexer';
import { lexerProblems } from './lexer-problems';
import { suggestion } from './suggest';

export interface GrammarProblem {
  readonly type:
    | 'empty-name'
    | 'repeated-terminal'
    | 'repeated-rule'
    | 'terminal-with-rule'
    | 'bad-start'
    | 'undefined'
    | 'bad-operator'
    | 'bad-precedence'
    | 'bad-lexer';
  readonly message: string;
  /** The keys that lead to the fault in the grammar's JSON form. */
  readonly path: readonly (string | number)[];
}

const quote = JSON.stringify;

function* operatorProblems({ terminals, rules }: RichGrammar): Generator<GrammarProblem> {
  for (const [at, { lhs, rhs }] of rules.entries()) {
    for (const item of allItems(rhs)) {
      if (typeof item === 'string') continue;
      const { op, of, separator } = item;
      const problem =
        (of.length === 0 && `"${op}" without an alternative`) ||
        (separator !== undefined && op !== '*' && op !== '+' && `a separator on "${op}"; only "*" and "+" take one`) ||
        (separator !== undefined &&
          !terminals.includes(separator) &&
          `the separator ${quote(separator)}, which is no terminal`);
      if (problem)
        yield {
          type: 'bad-operator',
          path: ['rules', at, 'rhs'],
          message: `rule ${at + 1} (for ${quote(lhs)}) has ${problem}`,
        };
    }
  }
}

function* precedenceProblems(grammar: RichGrammar): Generator<GrammarProblem> {
  const nonterminals = new Set(nonterminalsOf(grammar));
  const listed = new Set<string>();
  for (const [at, { symbols }] of (grammar.precedence ?? []).entries()) {
    const path = ['precedence', at, 'symbols'];
    if (symbols.length === 0)
      yield { type: 'bad-precedence', path, message: `level ${at + 1} of the precedence has no symbol` };
    for (const symbol of symbols) {
      const problem = listed.has(symbol)
        ? 'is listed twice in'
        : (nonterminals.has(symbol) || symbol === '') && 'cannot be listed in';
      if (problem) yield { type: 'bad-precedence', path, message: `${quote(symbol)} ${problem} "precedence"` };
      listed.add(symbol);
    }
  }
  for (const [at, { lhs, prec }] of grammar.rules.entries()) {
    if (prec === undefined || listed.has(prec)) continue;
    const message = `rule ${at + 1} (for ${quote(lhs)}) has the "prec" ${quote(prec)}${suggestion(prec, listed)}, which "precedence" does not list`;
    yield { type: 'bad-precedence', path: ['rules', at, 'prec'], message };
  }
}

/** The ways in which a grammar breaks its invariants. */
export function* grammarProblems(grammar: RichGrammar): Generator<GrammarProblem> {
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
    for (const symbol of symbolsIn(rule.rhs).filter((each) => !terminals.has(each) && !nonterminals.has(each))) {
      const guess = suggestion(symbol, [...terminals, ...nonterminals]);
      yield {
        type: 'undefined',
        path: ['rules', at, 'rhs', rule.rhs.findIndex((item) => symbolsIn([item]).includes(symbol))],
        message: `${name} uses ${quote(symbol)}${guess}; give it a rule or list it in "terminals"`,
      };
    }
  }
  yield* operatorProblems(grammar);
  yield* precedenceProblems(grammar);
  for (const problem of lexerProblems(grammar)) yield { type: 'bad-lexer', ...problem };
}

export function firstProblem(grammar: RichGrammar): string | undefined {
  return grammarProblems(grammar).next().value?.message;
}

export function inputsProblem(grammar: RichGrammar, inputs: readonly RichInput[]): string | undefined {
  const texts = inputs.filter((input) => typeof input === 'string');
  if (texts.length > 0 && !grammar.lexer) return 'an input is a text, and the grammar has no lexer';
  if (texts.some(hasLoneSurrogate)) return 'a text has half of a surrogate pair';
  const terminals = new Set(grammar.terminals);
  const stranger = inputs
    .flatMap((input) => (typeof input === 'string' ? [] : input))
    .find((token) => !terminals.has(token));
  return stranger === undefined ? undefined : `${JSON.stringify(stranger)} is not a terminal`;
}
