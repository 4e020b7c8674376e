/** The parts of a grammar file that Yacc's descendants share. */
import { type Item, levelsOf, nonterminalsOf, type RichGrammar, type RichRule, type Rule } from '../../grammar/grammar';
import { stringLiteral } from './words';

/** Each nonterminal's rules come together, except under `defaults`, where their order settles conflicts. */
export function ruleRuns<I extends Item>(grammar: RichGrammar<I>): RichRule<I>[][] {
  const rules = grammar.defaults
    ? grammar.rules
    : nonterminalsOf(grammar).flatMap((name) => grammar.rules.filter(({ lhs }) => lhs === name));
  const runs: RichRule<I>[][] = [];
  for (const rule of rules) {
    if (runs.at(-1)?.[0].lhs === rule.lhs) runs.at(-1)!.push(rule);
    else runs.push([rule]);
  }
  return runs;
}

export function yaccRules<I extends Item>(grammar: RichGrammar<I>, alternative: (rule: RichRule<I>) => string): string {
  return ruleRuns(grammar)
    .map((run) => `${run[0].lhs}\n  : ${run.map(alternative).join('\n  | ')}\n  ;\n`)
    .join('\n');
}

/** Whether the order of the rules decides, and would change if each nonterminal's stood together. */
export function isInterleaved(grammar: RichGrammar): boolean {
  const runs = grammar.rules.filter(({ lhs }, at, rules) => lhs !== rules[at - 1]?.lhs);
  return grammar.defaults === true && runs.length > nonterminalsOf(grammar).length;
}

/** For an interleaved grammar, a comment for each rule's action, from which a corrected tool reads the rule's place. */
export function placeComments(grammar: RichGrammar): (rule: RichRule) => string {
  return isInterleaved(grammar) ? (rule) => ` /* rule ${grammar.rules.indexOf(rule)} */` : () => '';
}

/** A token without a level. No notation allows that name, so no grammar has it. */
export const NO_LEVEL = 'no_level';

export interface YaccPrecedence {
  /** The lines to write before the rules. A plain grammar has none. */
  readonly declarations: readonly string[];
  /** The symbol that `markOf` names, if any. */
  markerOf(rule: RichRule): string | undefined;
  /** What follows a rule's symbols: ` %prec x`, or nothing where Yacc's default, the last terminal, gives the same. */
  markOf(rule: RichRule): string;
}

export function yaccPrecedence(grammar: RichGrammar): YaccPrecedence {
  const levels = levelsOf(grammar);
  const terminals = new Set(grammar.terminals);
  const markerOf = ({ rhs, prec }: RichRule): string | undefined => {
    // A tool may unroll a group into its rule or not, so the default is not relied on after one.
    const last = rhs.findLast((item) => (typeof item === 'string' ? terminals.has(item) : item.op === '()'));
    if (typeof last === 'object') return levels.size > 0 ? (prec ?? NO_LEVEL) : undefined;
    return prec === (levels.has(last) ? last : undefined) ? undefined : (prec ?? NO_LEVEL);
  };
  return {
    declarations: [
      ...(grammar.rules.some((rule) => markerOf(rule) === NO_LEVEL) ? [`%token ${NO_LEVEL}`] : []),
      ...(grammar.precedence ?? []).map(({ assoc, symbols }) => `%${assoc} ${symbols.join(' ')}`),
    ],
    markerOf,
    markOf: (rule) => (markerOf(rule) === undefined ? '' : ` %prec ${markerOf(rule)}`),
  };
}

/** The JavaScript that builds a rule's tree in its action. The value of one of the `literals` is not its name. */
export function treeExpression({ lhs, rhs }: Rule, literals?: ReadonlyMap<string, string>): string {
  const children = rhs.map((symbol, at) => (literals?.has(symbol) ? stringLiteral(symbol) : `$${at + 1}`));
  return `[${[stringLiteral(lhs), ...children].join(', ')}]`;
}
