/**
 * A grammar's tokens as the bodies of lexical rules. A PEG tries only the token that it wants. Each therefore begins by
 * refusing the earlier entries that could match in its place, as an identifier refuses keywords, and the lexing is `first`.
 */
import { surrogatePairs } from '../../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import { rivalsIn } from '../../kit/overlaps';
import { automatonOf } from '../../kit/peg/automaton';
import { neverGoesBack } from '../../kit/peg/going-back';
import { quoted } from '../../kit/words';
import { applied, atom, choice, type Expression, NEVER, sequence } from './expressions';

export interface Tokens {
  /** The body for a terminal, or with `null` for one piece of skipped text. */
  bodyOf(terminal: string | null): string;
  /** Those that the bodies call. */
  readonly rules: readonly string[];
}

const [HIGH, LAST_LOW, ASTRAL] = [0xd800, 0xdfff, 0x10000];

const character = (point: number): string =>
  point >= ASTRAL ? `"\\u{${point.toString(16)}}"` : quoted(String.fromCharCode(point));
const range = ([first, last]: CharRange): Expression =>
  atom(first === last ? character(first) : `${character(first)}..${character(last)}`);

/** Where ranges are of UTF-16 units, a character beyond U+FFFF is two in a row. */
function inUnits([first, last]: CharRange): Expression[] {
  const basic: CharRange[] = [
    [first, Math.min(last, HIGH - 1)],
    [Math.max(first, LAST_LOW + 1), Math.min(last, ASTRAL - 1)],
  ];
  const pairs = last >= ASTRAL ? surrogatePairs([[Math.max(first, ASTRAL), last]]) : [];
  return [...basic.filter(([from, to]) => from <= to).map(range), ...pairs.map((pair) => sequence(pair.map(range)))];
}

export function tokensOf(lexer: Lexer, codePoints: boolean): Tokens {
  const rules: string[] = [];
  const classOf = (chars: readonly CharRange[]): Expression =>
    choice(codePoints ? chars.map(range) : chars.flatMap(inUnits));

  function expressionOf(pattern: Pattern): Expression {
    if (typeof pattern === 'string') return atom(quoted(pattern));
    if (isCharClass(pattern)) return classOf(pattern.chars);
    return applied(pattern.op, choice(pattern.of.map((side) => sequence(side.map(expressionOf)))));
  }

  /** A pattern that may need to go back is written as its automaton, with a rule for each state. */
  function bodyOf(match: readonly Pattern[], stem: string): Expression {
    if (neverGoesBack(match)) return sequence(match.map(expressionOf));
    automatonOf(match).forEach(({ edges, accepts }, state) => {
      const loop = edges.has(state) ? [applied('*', classOf(edges.get(state)!))] : [];
      const exits = [...edges].flatMap(([to, on]) =>
        to === state ? [] : sequence([classOf(on), atom(`${stem}__${to}`)]),
      );
      const rest = exits.length > 0 ? [applied(accepts ? '?' : '()', choice(exits))] : [];
      rules.push(`${stem}__${state} = ${sequence([...loop, ...rest]).text}`);
    });
    return atom(`${stem}__0`);
  }

  const rivals = rivalsIn(lexer);
  const guarded = lexer.map(({ match }, at) => {
    const body = bodyOf(match, `entry__${at}`);
    const isRefused = rivals[at].some((other) => other > at);
    if (isRefused) rules.push(`entry__${at} = ${body.text}`);
    const guards = rivals[at].filter((other) => other < at).map((other) => applied('!', atom(`entry__${other}`)));
    return sequence([...guards, isRefused ? atom(`entry__${at}`) : body]);
  });
  return {
    bodyOf(terminal) {
      const ways = guarded.filter((_, at) => lexer[at].terminal === terminal);
      return (ways.length > 0 ? choice(ways) : NEVER).text;
    },
    rules,
  };
}
