/** The inputs that a grammar accepts as it was written, precedence and predicates included. */
import { withoutTerminals } from '../../grammar/alphabet';
import { usefulnessOf } from '../../grammar/analysis';
import { UserError } from '../../grammar/errors';
import { expand, type Expansion, TOP_DOWN } from '../../grammar/expansion';
import { featuresOf, settlesConflicts } from '../../grammar/features';
import { type Reading, tabledForm } from '../../grammar/formats/reading';
import type { Grammar, Input, Rule } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar, tokensOf } from '../../grammar/indexed';
import { pegsAgreeOn } from '../../reference/ordered-choice';
import { parseInOrder } from '../../reference/peg-parser';
import { parseResolved } from '../../reference/precedence/parse';
import { type Resolution, resolveConflicts } from '../../reference/precedence/resolve';
import { resolvedGrammar } from '../../reference/precedence/resolved-grammar';
import { Reference } from '../../reference/reference';
import { counted } from '../../reports/table';

export interface Language {
  /** Plain rules for it. */
  readonly grammar: Grammar;
  /** The rules that a user would count. */
  readonly written: readonly Rule[];
  /** Where precedence has split the written rules: by rule of `grammar`, the written one that it is a copy of, or -1. */
  readonly origins?: ReadonlyMap<Rule, number>;
  readonly warnings: readonly string[];
  /** `grammar` has more sentences than the judge accepts, as it has no predicates and no order of choice. */
  readonly wider?: boolean;
  judge(): Judge;
}

/** Undefined where it cannot tell. */
export type Judge = (input: Input) => boolean | undefined;

const resolutions = new WeakMap<Reading, Resolution>();

/** The LALR(1) tables of a grammar whose precedence or defaults decide some conflict. */
export function decidingResolution(reading: Reading): Resolution | undefined {
  if (!reading.rich || !settlesConflicts(reading.rich)) return undefined;
  const resolution = resolutions.get(reading) ?? resolveConflicts(indexGrammar(tabledForm(reading)), 'lalr1');
  if (!resolution) throw new UserError("the grammar's LALR(1) automaton is too big to apply its precedence");
  resolutions.set(reading, resolution);
  return resolution.settled.length + resolution.remaining.length > 0 ? resolution : undefined;
}

/** A Yacc file that says nothing of its conflicts, with the defaults that Yacc takes anyway. Undefined if it needs none. */
export function withSilentDefaults(reading: Reading): Reading | undefined {
  if (settlesConflicts(reading.rich ?? reading.grammar) || reading.expected?.glr) return undefined;
  const strict = { ...reading, rich: { ...tabledForm(reading), defaults: true } };
  const resolution = resolveConflicts(indexGrammar(strict.rich), 'lalr1');
  if (!resolution?.remaining.length) return undefined;
  resolutions.set(strict, resolution);
  return strict;
}

/** A grammar with predicates is a PEG, where that has one meaning. */
export function pegOf({ rich }: Reading): Expansion | undefined {
  if (!rich || settlesConflicts(rich) || !featuresOf(rich).includes('predicates')) return undefined;
  const expansion = expand(rich, TOP_DOWN);
  return pegsAgreeOn(expansion) ? expansion : undefined;
}

export function languageOf(reading: Reading): Language {
  const { grammar, rich = grammar } = reading;
  const judge = (): Judge => judgeOf(reading);
  if (pegOf(reading)) return { grammar, written: grammar.rules, warnings: [], wider: true, judge };
  const warnings = featuresOf(rich).includes('predicates')
    ? ['predicates are ignored beside precedence, indirect left recursion or a loop over nothing']
    : [];
  const resolution = decidingResolution(reading);
  if (!resolution) return { grammar, written: grammar.rules, warnings, judge };
  const resolved = resolvedGrammar(resolution);
  if (!resolved) throw new UserError('the grammar is too big to write out what its precedence allows');
  const { remaining } = resolution;
  if (remaining.length > 0 && !reading.rich?.defaults)
    warnings.push(
      `precedence leaves ${counted(remaining.length, 'conflict')}; as in Yacc, the shift wins, else the earlier rule`,
    );
  const { source } = resolved.grammar;
  const origins = new Map(source.rules.map((rule, at) => [rule, resolved.origins[at]]));
  return { grammar: source, written: resolution.grammar.source.rules, origins, warnings, judge };
}

/** Terminals are taken out only now, since a rule with one may decide a conflict between the others. */
export function avoiding(language: Language, terminals: readonly string[]): Language {
  return { ...language, grammar: withoutTerminals(language.grammar, new Set(terminals)) };
}

/** The written rules that some sentence uses. */
export function usedRules({ grammar, written, origins }: Language): Rule[] {
  const { usefulRules } = usefulnessOf(indexGrammar(grammar));
  const useful = grammar.rules.filter((_, at) => usefulRules[at]);
  return origins ? [...new Set(useful.flatMap((rule) => written[origins.get(rule)!] ?? []))] : useful;
}

function contextFreeJudge(grammar: IndexedGrammar): Judge {
  const reference = new Reference(grammar);
  return (input) => reference.label({ tokens: tokensOf(grammar, input) })?.valid;
}

export function judgeOf(reading: Reading): Judge {
  const peg = pegOf(reading);
  if (peg) return (input) => parseInOrder(peg, tokensOf(peg.grammar, input)).tree !== undefined;
  const resolution = decidingResolution(reading);
  if (!resolution) return contextFreeJudge(indexGrammar(reading.grammar));
  // A GLR parser also follows the actions that the defaults would drop.
  const general = reading.expected?.glr && resolution.remaining.length > 0 && contextFreeJudge(resolution.grammar);
  return (input) => {
    const { type } = parseResolved(resolution, tokensOf(resolution.grammar, input));
    if (type === 'accepted') return true;
    return type === 'rejected' && (!general || general(input) === false) ? false : undefined;
  };
}
