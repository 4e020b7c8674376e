import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { Alternatives, definition } from './alternatives';
import { terminalsSection } from './lexer';
import { type Tier, tiersOf } from './tiers';

/** The driver has to know what the parser is called, and that is after the start symbol. */
const START = 'Start';
const OPERAND = 'Operand';

const KEYWORDS = /^(_|dyn|else|enum|extern|for|grammar|if|in|match|mut|pub|type|use|where)$/;
const OURS = new RegExp(`^(${START}|${OPERAND}|List|Choice\\d+)$`);

/** A terminal is a string. */
const allows: NameTest = (name, isTerminal) =>
  !OURS.test(name) &&
  (isTerminal ? !hasLoneSurrogate(name) : /^[\p{XIDS}_]\p{XIDC}*$/u.test(name) && !KEYWORDS.test(name));

/** The rules after a level's first take its attributes. */
function tiered(tiers: readonly Tier[], alternatives: Alternatives): string[] {
  return tiers.flatMap(({ side, rules }, level) => {
    const attributes = `#[precedence(level="${level}")]${side ? ` #[assoc(side="${side}")]` : ''}\n    `;
    return rules.map((rule, at) => (at === 0 ? attributes : '') + alternatives.write(rule));
  });
}

/** With `apart`, each entry of the lexer has a priority of its own. */
export function write(grammar: RichGrammar, apart = false): string {
  const { expression, tiers = [] } = tiersOf(grammar, OPERAND) ?? {};
  // Each level of a public expression would get a parser of its own.
  const isWrapped = expression === grammar.start;
  const written = (name: string): string => (name === grammar.start && !isWrapped ? START : name);
  const alternatives = new Alternatives(new Set(grammar.terminals), written);
  const definitions = nonterminalsOf(grammar).map((name) =>
    definition(
      written(name) === START ? `pub ${START}` : name,
      name === expression
        ? tiered(tiers, alternatives)
        : grammar.rules.filter(({ lhs }) => lhs === name).map((rule) => alternatives.write(rule)),
    ),
  );
  const sections = [
    'use crate::driver::{group, node, Node};',
    'grammar;',
    terminalsSection(grammar, apart),
    ...(isWrapped ? [`pub ${START}: Node = ${expression};`] : []),
    ...definitions,
    ...(expression === undefined ? [] : [`${OPERAND}: Node = ${expression};`]),
    ...alternatives.helpers,
  ];
  return `${sections.join('\n\n')}\n`;
}

export const lalrpopNotation: Notation = { grammarFile: 'grammar.lalrpop', allows, write };
