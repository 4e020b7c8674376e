/** The part of a grammar's module that ply.lex reads. */
import type { RichGrammar } from '../../../grammar/grammar';
import { isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import { rivalsIn } from '../../kit/overlaps';
import { pythonRegExp, pythonString } from '../../kit/python/literals';
import { unusedStem } from '../../kit/words';
import { isToken } from './symbols';

/** Without a lexer, the text has a character for each token, so offsets count tokens. */
const GIVEN_TOKENS = `def t_given(t):
    r"."
    t.type = t.lexer.terminals[t.lexpos]
    return t`;

/** After `t_`, the manual gives these a meaning. */
const SPECIAL = /^(eof$|ignore$|(ignore|ANY|INITIAL)_)/;

const MOST_IGNORED = 16;

/** Patterns are compiled in verbose mode. */
const regExp = (match: readonly Pattern[]): string => `r"${pythonRegExp(match).replace(/[ #"]/g, '\\$&')}"`;

/** The characters, if a pattern is one of a few or a run of them. */
function fewCharacters([only, ...others]: readonly Pattern[]): string | undefined {
  if (only === undefined || others.length > 0) return undefined;
  if (typeof only === 'string') return [...only].length === 1 ? only : undefined;
  if (!isCharClass(only)) return only.op === '+' && only.of.length === 1 ? fewCharacters(only.of[0]) : undefined;
  if (only.chars.reduce((sum, [first, last]) => sum + last - first + 1, 0) > MOST_IGNORED) return undefined;
  const points = only.chars.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  return String.fromCodePoint(...points);
}

/** Only functions are tried in the order given, so an entry is a string, or in `t_ignore`, only if it has no rival. */
function rulesOf(lexer: Lexer, stem: string): string[] {
  const rivals = rivalsIn(lexer);
  let ignored = '';
  const rules = lexer.flatMap(({ terminal, match }, at) => {
    const isAlone = rivals[at].length === 0;
    const asFunction = (name: string, ...body: string[]): string =>
      [`def t_${name}(t):`, regExp(match), ...body].join('\n    ');
    if (terminal === null) {
      if (!isAlone) return asFunction(`${stem}${at}`);
      const characters = fewCharacters(match);
      ignored += characters ?? '';
      return characters ? [] : `t_ignore_${at} = ${regExp(match)}`;
    }
    const isFirst = lexer.findIndex((each) => each.terminal === terminal) === at;
    if (!isFirst || !isToken(terminal) || SPECIAL.test(terminal))
      return asFunction(`${stem}${at}`, `t.type = ${pythonString(terminal)}`, 'return t');
    return isAlone ? `t_${terminal} = ${regExp(match)}` : asFunction(terminal, 'return t');
  });
  return ignored ? [`t_ignore = ${pythonString(ignored)}`, ...rules] : rules;
}

export function lexerSource({ terminals, lexer, rules }: RichGrammar): string[] {
  const tokens = terminals.filter(isToken);
  const literals = terminals.filter((name) => !isToken(name));
  const stem = unusedStem([...terminals, ...rules.map(({ lhs }) => lhs)], 'entry');
  const given = lexer ? rulesOf(lexer, stem) : [GIVEN_TOKENS];
  return [
    // PLY wants at least one token, and one rule with a pattern.
    `tokens = [${(tokens.length > 0 ? tokens : [stem]).map(pythonString).join(', ')}]`,
    ...(literals.length > 0 ? [`literals = ${pythonString(literals.join(''))}`] : []),
    ...given,
    ...(given.every((rule) => rule.startsWith('t_ignore =')) ? [`t_ignore_nothing = r"(?!)"`] : []),
    'def t_error(t):\n    raise Rejected(t)',
  ];
}
