import type { Draft } from './draft';
import type { Source, Token } from './source';

const OPERATORS = '()*+?';

/**
 * The rules as Jison takes them. It passes over any character that it has no use for, such as the backslash that its
 * manual has in `exp\[left]`. Its fork jison-gho adds `ε`, `%epsilon` and actions in other files.
 */
export function jisonRules(source: Source, draft: Draft, tokens: readonly Token[], ebnf: boolean): Token[] {
  const hasRule = (name: string): boolean =>
    tokens.some(({ text }, at) => text === name && tokens[at + 1].text === ':');
  const empty = ['ε', 'ϵ', 'ɛ', 'Ɛ'].filter((name) => !hasRule(name));
  return tokens.flatMap((token, at) => {
    const { kind, text } = token;
    if (text === '%epsilon' || empty.includes(text) || tokens[at - 1]?.text === '%include') return [];
    if (text === '%include') return { ...token, kind: 'code' };
    const isOperator = kind === 'mark' && OPERATORS.includes(text);
    const stray = kind === 'number' ? !tokens[at - 1]?.text.startsWith('%') : kind === 'mark' || /^[._]+$/.test(text);
    if (!stray || ':;|'.includes(text) || (isOperator && ebnf)) return token;
    if (text !== '\\' || source.text[token.at + 1] !== '[') {
      const advice = isOperator ? 'quote it, or declare %ebnf' : 'quote it if it is a terminal';
      draft.warn({ source, at: token.at }, `${text} is passed over, as it is by Jison; ${advice}`, text);
    }
    return [];
  });
}
