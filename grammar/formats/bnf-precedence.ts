import { ASSOCIATIVITIES } from '../grammar';
import { isSymbol, type Warn } from './bnf-dialects';
import type { BnfToken } from './bnf-scanner';
import type { Source } from './source';

const LINES: readonly string[] = [...ASSOCIATIVITIES, 'defaults'];
const MODIFIERS: readonly string[] = ['prec', 'sep'];

/**
 * Makes a `directive` token of `%left` and its kind, and one token of `%prec x` or `%sep x`, whose name is x. Where
 * nothing is quoted, `%` may be a terminal, so there they count only if the file begins with its precedence.
 */
export function withPrecedenceTokens(
  source: Source,
  tokens: readonly BnfToken[],
  quoting: boolean,
  warn: Warn,
): readonly BnfToken[] {
  const wordAt = (at: number): string =>
    tokens[at]?.kind === 'mark' && tokens[at].text === '%' && !tokens[at + 1].spaced ? tokens[at + 1].text : '';
  const first = tokens[0].text === 'grammar' ? 1 : 0;
  const counts = quoting || LINES.includes(wordAt(tokens[first].text === '%start' ? first + 2 : first));
  const isBare = ({ kind, beginsLine }: BnfToken): boolean =>
    !quoting && !beginsLine && ['mark', 'arrow', 'ellipsis'].includes(kind);
  const result: BnfToken[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, word] = [tokens[at], wordAt(at)];
    const text = `%${word}`;
    if (!LINES.includes(word) && !MODIFIERS.includes(word)) result.push(token);
    else if (!counts) {
      warn(
        token,
        `${text} is read as two symbols; put the precedence before the first rule, or quote a terminal`,
        text,
      );
      result.push(token);
    } else if (LINES.includes(word)) {
      result.push({ ...token, kind: 'directive', text, name: word });
      for (at++; isBare(tokens[at + 1]) || (isSymbol(tokens[at + 1]) && !tokens[at + 1].beginsLine);) {
        const symbol = tokens[++at];
        result.push(isSymbol(symbol) ? symbol : { ...symbol, kind: 'quoted' });
      }
    } else {
      const operand = tokens[(at += 2)];
      if (!isSymbol(operand) && !isBare(operand))
        throw source.error(operand.at, `expected a symbol after ${text}, found ${operand.text}`);
      result.push({ ...token, kind: word, text: `${text} ${operand.text}`, name: operand.name });
    }
  }
  return result;
}
