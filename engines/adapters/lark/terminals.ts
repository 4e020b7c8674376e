/** A lexer's patterns in Lark's notation for terminals. */
import { isCharClass, type Lexer, type Pattern, type PatternOperator, shortestMatch } from '../../../grammar/lexer';
import { pythonRegExp, pythonString } from '../../kit/python/literals';

const regExp = (pattern: Pattern): string => `/${pythonRegExp([pattern])}/`;

const wordOf = ([only, ...others]: readonly Pattern[]): string | undefined =>
  typeof only === 'string' && only !== '' && others.length === 0 ? only : undefined;

/**
 * In its own notation, Lark tries a choice's longest alternative first, wherever it stands. That is the given order if
 * all are words and none follows its own prefix. They are then listed as in a dictionary, which puts a prefix first.
 */
function choiceSource({ of }: PatternOperator): string | undefined {
  const words = of.flatMap((side) => wordOf(side) ?? []);
  const followsPrefix = (word: string, at: number): boolean => words.slice(0, at).some((each) => word.startsWith(each));
  if (words.length < of.length || words.some(followsPrefix)) return undefined;
  return `(${words.toSorted().map(pythonString).join(' | ')})`;
}

function patternSource(pattern: Pattern): string {
  if (typeof pattern === 'string') return pythonString(pattern);
  if (isCharClass(pattern)) {
    const [only, ...others] = pattern.chars;
    return others.length > 0 || only[0] === only[1]
      ? regExp(pattern)
      : only.map((end) => pythonString(String.fromCodePoint(end))).join('..');
  }
  const { op, of } = pattern;
  if (of[0].length === 0) return regExp(pattern);
  const body =
    of.length > 1 ? choiceSource(pattern) : wordOf(of[0]) ? terminalSource(of[0]) : `(${terminalSource(of[0])})`;
  return body === undefined ? regExp(pattern) : body + (op === '()' ? '' : op);
}

export const terminalSource = (match: readonly Pattern[]): string => match.map(patternSource).join(' ');

/** In a rule, Lark takes a string for the terminal that is defined as just that string, so no other may be. */
export function stringsOf(lexer: Lexer = []): Map<string, string> {
  const shortest = lexer.map(({ match }) => shortestMatch(match));
  return new Map(
    lexer.flatMap(({ terminal, match }, at) => {
      const word = wordOf(match);
      const hasRival = lexer.some(
        (other, its) => its !== at && (other.terminal === terminal || shortest[its] === word),
      );
      return terminal === null || word === undefined || hasRival ? [] : [[terminal, pythonString(word)]];
    }),
  );
}
