/** Where a grammar's terminals come from: LALRPOP's own lexer, or the driver's tokens. */
import type { RichGrammar } from '../../../grammar/grammar';
import { type CharRange, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import { rivalsIn } from '../../kit/overlaps';
import { grammarString, regexCharacter } from './strings';

const NOTHING = '[^\\s\\S]';

/** Rust has no surrogates, so no range may begin or end with one. */
function classSource(ranges: readonly CharRange[]): string {
  const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff;
  const member = (point: number): string => regexCharacter(String.fromCodePoint(point));
  const members = ranges
    .map(([first, last]) => [isSurrogate(first) ? 0xe000 : first, isSurrogate(last) ? 0xd7ff : last])
    .filter(([first, last]) => first <= last)
    .map(([first, last]) => (first === last ? member(first) : `${member(first)}-${member(last)}`));
  return members.length > 0 ? `[${members.join('')}]` : NOTHING;
}

function patternSource(pattern: Pattern): string {
  if (typeof pattern === 'string') return [...pattern].map(regexCharacter).join('');
  if (isCharClass(pattern)) return classSource(pattern.chars);
  const { op, of } = pattern;
  const [only, ...others] = of.flat();
  const isAtom = typeof only === 'string' ? [...only].length === 1 : only !== undefined && isCharClass(only);
  const inside = of.map(sequenceSource).join('|');
  return (of.length === 1 && isAtom && others.length === 0 ? inside : `(?:${inside})`) + (op === '()' ? '' : op);
}

const sequenceSource = (sequence: readonly Pattern[]): string => sequence.map(patternSource).join('');

/** Unless they are to be kept `apart`, an entry begins a new rung only if it may match where an earlier one of its rung does. */
function matchSection(lexer: Lexer, apart: boolean): string {
  const rivals = rivalsIn(lexer);
  const written = new Set<string>();
  const rungs: string[][] = [[]];
  for (const [at, { terminal, match }] of lexer.entries()) {
    let regex = sequenceSource(match);
    let source = match.every((each) => typeof each === 'string') ? grammarString(match.join('')) : `r"${regex}"`;
    // No two entries may be spelled alike.
    while (written.has(source)) source = `r"${(regex = `(?:${regex})`)}"`;
    written.add(source);
    if (apart ? at > 0 : rivals[at].some((other) => other < at && other >= at - rungs.at(-1)!.length)) rungs.push([]);
    rungs.at(-1)!.push(`${source} => ${terminal === null ? '{ }' : grammarString(terminal)},`);
  }
  if (lexer.every(({ terminal }) => terminal !== null) && !written.has(`r"${NOTHING}"`))
    rungs.at(-1)!.push(`r"${NOTHING}" => { }, // Without a pattern to skip, white space would be skipped.`);
  return `match ${rungs.map((rung) => `{\n    ${rung.join('\n    ')}\n}`).join(' else ')}`;
}

export function terminalsSection({ terminals, lexer }: RichGrammar, apart: boolean): string {
  if (lexer) return matchSection(lexer, apart);
  const tokens = terminals.map(grammarString).map((name) => `        ${name} => crate::driver::Token(${name}),\n`);
  return `extern {\n    type Location = usize;\n    enum crate::driver::Token {\n${tokens.join('')}    }\n}`;
}
