/** A lexer for moo, as the JavaScript at the top of a nearley grammar. */
import { allPatterns, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import { regExpSource } from '../../kit/regexp';
import { stringLiteral } from '../../kit/words';

function mayHold(match: readonly Pattern[], from: number, to: number): boolean {
  return allPatterns(match).some((pattern) =>
    typeof pattern === 'string'
      ? [...pattern].some((each) => each.codePointAt(0)! >= from && each.codePointAt(0)! <= to)
      : isCharClass(pattern) && pattern.chars.some(([first, last]) => first <= to && last >= from),
  );
}

/** Its regular expressions get the `u` flag only then. */
export const hasAstral = (lexer: Lexer): boolean => lexer.some(({ match }) => mayHold(match, 0x10000, Infinity));

const isLiteral = (sequence: readonly Pattern[]): boolean => sequence.every((part) => typeof part === 'string');

/** moo tries a list of literals from the longest. Where that differs from their order, the text is not sent. */
function matcher(match: readonly Pattern[], unicode: boolean): string {
  const [first] = match;
  if (isLiteral(match)) return stringLiteral(match.join(''));
  if (
    match.length === 1 &&
    typeof first === 'object' &&
    !isCharClass(first) &&
    first.op === '()' &&
    first.of.every(isLiteral)
  )
    return `[${first.of.map((side) => stringLiteral(side.join(''))).join(', ')}]`;
  // `%}` would end nearley's block of code.
  return `/${regExpSource(match, { unicode }).replaceAll('%', '\\x25')}/${unicode ? 'u' : ''}`;
}

/** `typeOf` gives the type of a terminal's tokens. moo skips nothing itself, and its own error has no token. */
export function mooLexer(lexer: Lexer, typeOf: (terminal: string) => string): string {
  const unicode = hasAstral(lexer);
  const keys = new Set<string>();
  const rules = lexer.map(({ terminal, match }, at) => {
    const type = terminal === null ? `skip$${at}` : typeOf(terminal);
    const isRepeated = keys.has(type);
    keys.add(type);
    const options = [
      `match: ${matcher(match, unicode)}`,
      ...(mayHold(match, 10, 10) ? ['lineBreaks: true'] : []),
      ...(isRepeated ? [`type: () => '${type}'`] : []),
    ];
    // Written plainly, `__proto__` would be no key.
    return `  ${isRepeated ? `again$${at}` : type === '__proto__' ? `['${type}']` : type}: { ${options.join(', ')} },\n`;
  });
  return `const moo = require('moo');
const lexer = moo.compile({
${rules.join('')}  no$match: moo.error,
});
const next = lexer.next.bind(lexer);
lexer.next = () => {
  let token;
  do token = next();
  while (token?.type.startsWith('skip$'));
  return token;
};
`;
}
