/**
 * A lexer's patterns as parsing expressions. A PEG never goes back into a loop or a choice that has matched, so `[a-z]* "x"`
 * would match nothing. A pattern that may need to is written as its automaton, with a rule for each state.
 */
import { type CharRange, isCharClass, matchesNothing, type Pattern } from '../../../grammar/lexer';
import { firstChars, shareChar } from '../../kit/overlaps';
import { postfixPattern } from '../../kit/postfix-pattern';
import { regExpSource, utf16Classes } from '../../kit/regexp';
import { automatonOf } from './automaton';

/** `after` has the first characters of what must follow the sequence, and is absent if the token may end there. */
function neverGoesBack(sequence: readonly Pattern[], after?: readonly CharRange[]): boolean {
  return sequence.every((pattern, at) => {
    if (typeof pattern === 'string' || isCharClass(pattern)) return true;
    const { op, of } = pattern;
    const [rest, loops] = [sequence.slice(at + 1), op === '*' || op === '+'];
    const next = matchesNothing(rest) ? after && [...firstChars(rest), ...after] : firstChars(rest);
    if ((loops || next) && of.some(matchesNothing)) return false;
    if (!next) return of.every((side) => neverGoesBack(side));
    const ways = [...of.map(firstChars), ...(op === '()' ? [] : [next])];
    const isDecided = ways.every((way, place) => ways.slice(0, place).every((other) => !shareChar(way, other)));
    return isDecided && of.every((side) => neverGoesBack(side, loops ? ways.flat() : next));
  });
}

/** Without Unicode mode, a character beyond U+FFFF is two classes in a row. */
function classOf(chars: readonly CharRange[], unicode: boolean): string {
  const needsMode = chars.some(([first, last]) => last > 0xffff || (first < 0xe000 && last >= 0xd800));
  if (unicode && needsMode) return `${regExpSource([{ chars }], { unicode })}u`;
  const ways = utf16Classes(chars);
  return ways.flat().length === 1 ? ways[0][0] : `(${ways.map((way) => way.join(' ')).join(' / ')})`;
}

export interface Written {
  readonly expression: string;
  /** Those that it calls. Their names begin with the stem. */
  readonly rules: readonly string[];
}

export function writePattern(sequence: readonly Pattern[], stem: string, unicode: boolean): Written {
  const notation = { or: '/', classOf: (chars: readonly CharRange[]) => classOf(chars, unicode) };
  if (neverGoesBack(sequence)) return { expression: postfixPattern(sequence, notation), rules: [] };
  const rules = automatonOf(sequence).map(({ edges, accepts }, state) => {
    const loop = edges.has(state) ? `${classOf(edges.get(state)!, unicode)}* ` : '';
    const exits = [...edges].filter(([to]) => to !== state).map(([to, on]) => `${classOf(on, unicode)} ${stem}_${to}`);
    return `${stem}_${state} = ${loop}${exits.length > 0 ? `(${exits.join(' / ')})${accepts ? '?' : ''}` : '""'}\n`;
  });
  return { expression: `${stem}_0`, rules };
}
