/** A lexer in Jison's own notation. Its regular expressions have no `u` flag. */
import { isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import { regExpSource, utf16Classes } from '../../kit/regexp';
import { stringLiteral } from '../../kit/words';

/** The token of a last rule, as Jison's docs have one. Its own error for unknown text has no location, and `flex` skips it. */
export const NO_MATCH = 'no_match';

/** Between quotes, `\n` is two characters, so what is invisible stands outside them. `/lex` would end the section. */
function literal(text: string): string {
  return text.replace(/([^ \p{L}\p{N}\p{P}\p{S}]+)|(?:\/(?!lex)|[^/\p{C}\p{Z}\p{M}]| )+|\//gu, (run, invisible) =>
    invisible ? regExpSource([run]) : `"${run.replace(/["\\]/g, '\\$&')}"`,
  );
}

function patternText(pattern: Pattern): string {
  if (typeof pattern === 'string') return literal(pattern);
  if (isCharClass(pattern)) {
    const alternatives = utf16Classes(pattern.chars);
    const text = alternatives.map((classes) => classes.join('')).join('|');
    return alternatives.flat().length === 1 ? text : `(${text})`;
  }
  const body = pattern.of.map(sequence).join('|');
  if (pattern.op === '()') return `(${body})`;
  const [only, ...others] = pattern.of.flat();
  const isAtom = others.length === 0 && (typeof only === 'string' ? only.length === 1 : isCharClass(only));
  return (isAtom ? body : `(${body})`) + pattern.op;
}

const sequence = (patterns: readonly Pattern[]): string => patterns.map(patternText).join('');

export function lexSection(lexer: Lexer, flex: boolean): string {
  const rules = lexer.map(({ terminal, match }) => {
    const text = sequence(match);
    // Without `flex`, Jison adds a word boundary to a pattern that ends in a letter or a digit.
    const pattern = !flex && /\w"$/.test(text) ? `(${text})` : text;
    const name = terminal === null ? undefined : stringLiteral(terminal);
    return `${pattern}  ${name ? `yytext = ${name}; return ${name};` : '/* skip */'}`;
  });
  const options = `%options ranges${flex ? ' flex' : ''}`;
  return ['%lex', options, '%%', ...rules, `[\\s\\S]  return '${NO_MATCH}';`, '/lex'].join('\n');
}
