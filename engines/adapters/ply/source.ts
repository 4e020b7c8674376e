/** A grammar as a Python module for ply.lex and ply.yacc. */
import type { Level, RichGrammar, RichRule } from '../../../grammar/grammar';
import type { Notation } from '../../kit/notation';
import { pythonString } from '../../kit/python/literals';
import { NO_LEVEL, ruleRuns, yaccPrecedence } from '../../kit/yacc-rules';
import { lexerSource } from './lexer-source';
import { allows, inRule } from './symbols';

export type Method = 'LALR' | 'SLR';

type Tabled = RichGrammar<string>;

const HELPERS = [
  'class Rejected(Exception):\n    pass',
  `def node(name, p):
    return name, p.lexspan(0), [each.value if isinstance(each.value, tuple) else each for each in p.slice[1:]]`,
  'def p_error(token):\n    raise Rejected(token)',
];

/** Whether a rule without a level would take one from its last terminal. */
export function needsNoLevel(grammar: RichGrammar): boolean {
  const { markerOf } = yaccPrecedence(grammar);
  return grammar.rules.some((rule) => markerOf(rule) === NO_LEVEL);
}

/**
 * PLY refuses a marker that no rule uses, and one without a level, so the nearest to no level is the lowest.
 * Campaigns send no level without an associativity; in a replay it shifts, as the defaults would.
 */
function precedenceSource(grammar: Tabled): string[] {
  const used = new Set([...grammar.terminals, ...grammar.rules.map(({ prec }) => prec)]);
  const levels: Level[] = [
    ...(needsNoLevel(grammar) ? [{ assoc: 'right' as const, symbols: [NO_LEVEL] }] : []),
    ...(grammar.precedence ?? [])
      .map((level) => ({ ...level, symbols: level.symbols.filter((symbol) => used.has(symbol)) }))
      .filter(({ symbols }) => symbols.length > 0),
  ];
  const lines = levels.map(
    ({ assoc, symbols }) =>
      `    (${[assoc === 'precedence' ? 'right' : assoc, ...symbols].map(pythonString).join(', ')}),\n`,
  );
  return levels.length > 0 ? [`precedence = (\n${lines.join('')})`] : [];
}

function write(grammar: Tabled, method: Method): string {
  const { markerOf } = yaccPrecedence(grammar);
  const terminals = new Set(grammar.terminals);
  const alternative = (rule: RichRule<string>): string => {
    const marker = markerOf(rule);
    const symbols = rule.rhs.map((symbol) => (terminals.has(symbol) ? inRule(symbol) : symbol));
    return [...symbols, ...(marker === undefined ? [] : ['%prec', inRule(marker)])].map((word) => ` ${word}`).join('');
  };
  const functions = ruleRuns(grammar).map((run, at) =>
    [
      `def p_${at}(p):`,
      `r'''${run[0].lhs} :${run.map(alternative).join('\n    |')}'''`,
      `p[0] = node(${pythonString(run[0].lhs)}, p)`,
    ].join('\n    '),
  );
  const settings = [
    `method = "${method}"`,
    `allows_conflicts = ${grammar.defaults ? 'True' : 'False'}`,
    `start = ${pythonString(grammar.start)}`,
  ];
  const parts = [settings.join('\n'), ...lexerSource(grammar), ...precedenceSource(grammar), ...functions, ...HELPERS];
  return `${parts.join('\n\n')}\n`;
}

export function plyNotation(method: Method): Notation {
  return { grammarFile: 'grammar.py', allows, write: (grammar: Tabled) => write(grammar, method) };
}
