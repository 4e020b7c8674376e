import { writePostfix } from '../../../grammar/formats/postfix';
import { hasNoOperator, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { literalsOf } from '../../kit/literals';
import type { NameTest } from '../../kit/names';
import { stringLiteral } from '../../kit/words';
import { mooLexer } from './moo-lexer';

/** A terminal is a string in code, so any will do. */
export const allows: NameTest = (name, isTerminal) =>
  isTerminal ? name !== '' : /^[\w?+]+$/.test(name) && name !== 'null';

export function treeAction({ lhs, rhs }: RichRule, { lexer }: RichGrammar): string {
  const isPlain = rhs.every((item) => typeof item === 'string');
  return `(children) => [${stringLiteral(lhs)}, ...${isPlain ? 'children' : 'spliced(children)'}${lexer ? '.map(named)' : ''}]`;
}

/** nearley gives an array for a group or a loop, and null for an option that is left out. */
function splicing(grammar: RichGrammar): string {
  return `const nodeNames = new Set([${nonterminalsOf(grammar).map(stringLiteral).join(', ')}]);
const spliced = (parts) => parts.flatMap((part) =>
  part === null ? [] : Array.isArray(part) && !nodeNames.has(part[0]) ? spliced(part) : [part]);
`;
}

/**
 * By terminal, the word that follows `%`. nearley writes it into code, so it must be an identifier. With a lexer it is
 * the token's type, of which moo keeps `include` to itself. Without one it is a variable, which must hide no other.
 */
function wordsOf({ terminals, lexer }: RichGrammar): Map<string, string> {
  const keeps = lexer ? /^(?!token_|include$)[a-z_]\w*$/i : /^[a-z]\d*$/i;
  return new Map(terminals.map((name, at) => [name, keeps.test(name) ? name : `token_${at}`]));
}

function tokenCode({ lexer }: RichGrammar, words: ReadonlyMap<string, string>): string {
  if (!lexer)
    return [...words].map(([name, word]) => `const ${word} = { literal: ${stringLiteral(name)} };\n`).join('');
  const pairs = [...words].map(([name, word]) => `['${word}', ${stringLiteral(name)}]`);
  return `${mooLexer(lexer, (name) => words.get(name)!)}const terminals = new Map([${pairs.join(', ')}]);
const named = (part) => (Array.isArray(part) ? part : terminals.get(part.type));
`;
}

/** `action` gives a rule's postprocessor. */
export function nearleySource(grammar: RichGrammar, action: typeof treeAction = treeAction): string {
  const { start, rules, lexer } = grammar;
  const [words, literals] = [wordsOf(grammar), literalsOf(grammar)];
  const symbol = (name: string): string =>
    literals.has(name) ? JSON.stringify(literals.get(name)) : words.has(name) ? `%${words.get(name)}` : name;
  // nearley starts from the first rule.
  const lines = rules
    .toSorted((a, b) => Number(b.lhs === start) - Number(a.lhs === start))
    .map((rule) => {
      const side = writePostfix(rule.rhs, { symbol, empty: 'null', mark: ':' });
      return `${rule.lhs} -> ${side} {% ${action(rule, grammar)} %}\n`;
    });
  const code = tokenCode(grammar, words) + (hasNoOperator(grammar) ? '' : splicing(grammar));
  return `@{%\n${code}%}\n${lexer ? '@lexer lexer\n' : ''}${lines.join('')}`;
}
