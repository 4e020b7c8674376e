import { writePostfix } from '../../../grammar/formats/postfix';
import { levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { declared, namesOf } from './names';
import { tokensOf } from './tokens';

/** Lezer lists the tightest level first. */
function precedenceBlock({ precedence = [] }: RichGrammar): string {
  const levels = precedence.map(({ assoc }, level) => `level${level} @${assoc}`);
  return levels.length > 0 ? `@precedence { ${levels.toReversed().join(', ')} }\n` : '';
}

export function write(grammar: RichGrammar): string {
  const names = namesOf(grammar);
  const tokens = tokensOf(grammar, names);
  const levels = levelsOf(grammar);
  const spell = (name: string): string => tokens.uses.get(name) ?? names.idOf(name);
  const sideOf = ({ lhs, rhs, prec }: RichRule): string => {
    // Lezer has two ways to write nothing. One is used inside operators, and the other for a whole rule.
    const parts = rhs.map((item) => writePostfix([item], { symbol: spell, empty: '()' }));
    // A marker stands before the rule's own operator, and Lezer applies it to the end of the rule too.
    if (prec !== undefined) parts.splice(rhs[0] === lhs ? 1 : 0, 0, `!level${levels.get(prec)}`);
    return parts.join(' ') || '""';
  };
  const rules = nonterminalsOf(grammar).map((name) => {
    const sides = grammar.rules.filter(({ lhs }) => lhs === name).map(sideOf);
    return `${declared(spell(name), name)} { ${sides.join(' | ')} }\n`;
  });
  const top = `@top ${names.fresh('Root')} { ${spell(grammar.start)} }\n`;
  // From the comment the glue knows a token's node from an empty one.
  return `// Terminals: ${grammar.terminals.join(' ')}\n${precedenceBlock(grammar)}${top}${rules.join('')}${tokens.source}`;
}
