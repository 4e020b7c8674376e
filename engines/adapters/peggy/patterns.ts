/** A lexer's patterns as parsing expressions. One that may need to go back is written as its automaton, with a rule for each state. */
import type { CharRange, Pattern } from '../../../grammar/lexer';
import { letterInAnyCase, wordInAnyCase } from '../../kit/any-case';
import { automatonOf } from '../../kit/peg/automaton';
import { neverGoesBack } from '../../kit/peg/going-back';
import { postfixPattern } from '../../kit/postfix-pattern';
import { regExpSource, utf16Classes } from '../../kit/regexp';
import { quoted } from '../../kit/words';

/** Without Unicode mode, a character beyond U+FFFF is two classes in a row. */
function classOf(chars: readonly CharRange[], unicode: boolean): string {
  const letter = letterInAnyCase(chars);
  if (letter !== undefined) return `[${letter}]i`;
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
  const word = wordInAnyCase(sequence);
  // A literal is compared in lower case, so its `k` would also match the Kelvin sign.
  if (word !== undefined && !word.includes('k')) return { expression: `${quoted(word)}i`, rules: [] };
  const notation = { or: '/', classOf: (chars: readonly CharRange[]) => classOf(chars, unicode) };
  if (neverGoesBack(sequence)) return { expression: postfixPattern(sequence, notation), rules: [] };
  const rules = automatonOf(sequence).map(({ edges, accepts }, state) => {
    const loop = edges.has(state) ? `${classOf(edges.get(state)!, unicode)}* ` : '';
    const exits = [...edges].filter(([to]) => to !== state).map(([to, on]) => `${classOf(on, unicode)} ${stem}_${to}`);
    return `${stem}_${state} = ${loop}${exits.length > 0 ? `(${exits.join(' / ')})${accepts ? '?' : ''}` : '""'}\n`;
  });
  return { expression: `${stem}_0`, rules };
}
