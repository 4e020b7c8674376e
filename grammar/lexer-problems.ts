import type { RichGrammar } from './grammar';
import { allPatterns, hasLoneSurrogate, isCharClass, LAST_CODE_POINT, matchesNothing, type Pattern } from './lexer';
import { suggestion } from './suggest';

function problemOf(pattern: Pattern): string | false {
  if (typeof pattern === 'string')
    return pattern === '' ? 'an empty string' : hasLoneSurrogate(pattern) && 'half of a surrogate pair';
  if (!isCharClass(pattern)) return pattern.of.length === 0 && `"${pattern.op}" without an alternative`;
  const isCodePoint = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= LAST_CODE_POINT;
  const bad = pattern.chars.find(([first, last]) => !isCodePoint(first) || !isCodePoint(last) || first > last);
  if (bad)
    return `the range ${JSON.stringify(bad)}; give two code points from 0 to ${LAST_CODE_POINT}, the lower first`;
  return pattern.chars.length === 0 && 'a class without a range';
}

/** What is wrong with a grammar's lexer, each with the keys that lead to it. */
export function* lexerProblems({
  lexer,
  terminals,
}: RichGrammar): Generator<{ message: string; path: (string | number)[] }> {
  if (lexer === undefined) return;
  if (lexer.length === 0) yield { path: ['lexer'], message: 'the lexer has no entry; leave it out or give it one' };
  const known = new Set(terminals);
  for (const [at, { terminal, match }] of lexer.entries()) {
    const name = `entry ${at + 1} of the lexer`;
    if (terminal !== null && !known.has(terminal)) {
      const message = `${name} is for ${JSON.stringify(terminal)}${suggestion(terminal, known)}, which is no terminal`;
      yield { path: ['lexer', at, 'terminal'], message };
    }
    const problem = allPatterns(match).map(problemOf).find(Boolean);
    if (problem) yield { path: ['lexer', at, 'match'], message: `${name} has ${problem}` };
    else if (matchesNothing(match)) yield { path: ['lexer', at, 'match'], message: `${name} can match the empty text` };
  }
  const matched = new Set(lexer.map(({ terminal }) => terminal));
  for (const terminal of terminals.filter((each) => !matched.has(each)))
    yield { path: ['lexer'], message: `the lexer has no entry for the terminal ${JSON.stringify(terminal)}` };
}
