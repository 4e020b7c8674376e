import { assemble, type DraftRule, type Mention } from './assemble';
import type { Reading } from './reading';
import { MAX_NESTING } from './limits';
import { type Source, type Token, unquote } from './source';

const PATTERNS = {
  blank: /\s+|#.*|\/\/.*|\/\*[^]*?\*\/|\(\*[^]*?\*\)/y,
  arrow: /::=|:=|->|→|=|:/y,
  start: /%start\b/y,
  empty: /(?:ε|ϵ|%empty)(?![\p{L}\p{N}_])|""|''/uy,
  quoted: /"(?:[^"\\\n]|\\.)+"|'(?:[^'\\\n]|\\.)+'/y,
  angled: /<[^<>\s][^<>\n]*>/y,
  word: /[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|-(?=[\p{L}\p{N}]))*/uy,
  mark: /[|()[\]{}*+?,;.]/y,
};
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

function nameOf({ kind, text }: Token): string {
  return kind === 'quoted' ? unquote(text) : kind === 'angled' ? text.slice(1, -1) : text;
}

/** Reads BNF and EBNF. Each group, option and repetition becomes a nonterminal, after the rules that were written. */
export function readBnf(source: Source): Reading {
  const tokens: Token[] = [];
  for (let at = 0; at < source.text.length;) {
    const token = source.tokenAt(at, Object.entries(PATTERNS));
    if (token.kind !== 'blank') tokens.push(token);
    at += token.text.length;
  }
  tokens.push({ kind: 'end', text: 'the end of the file', at: source.text.length });
  const isSymbol = (token: Token): boolean => ['quoted', 'angled', 'word'].includes(token.kind);
  const isHead = (index: number): boolean => isSymbol(tokens[index]) && tokens[index + 1].kind === 'arrow';
  const quotedHeads = new Set(tokens.filter((token, i) => token.kind === 'quoted' && isHead(i)).map(nameOf));
  const taken = new Set(tokens.map(nameOf));
  const rules: DraftRule[] = [];
  const helpers: DraftRule[] = [];
  const warnings: string[] = [];
  let [next, lhs, serial] = [0, '', 0];
  let start: Mention | undefined;

  const unexpected = (wanted: string): Error =>
    source.error(tokens[next].at, `expected ${wanted}, found ${tokens[next].text}`);
  const accept = (...marks: string[]): boolean => marks.includes(tokens[next].text) && ++next > 0;

  function lower(sides: Mention[][], operator: string, at: number): Mention {
    let name: string;
    do name = `${lhs}_${++serial}`;
    while (taken.has(name));
    taken.add(name);
    const self: Mention = { name, role: 'nonterminal', at };
    const base = operator === '*' ? [[]] : operator === '?' ? [...sides, []] : sides;
    const loops = operator === '*' || operator === '+' ? sides.map((side) => [self, ...side]) : [];
    for (const rhs of [...base, ...loops]) helpers.push({ lhs: name, rhs });
    return self;
  }

  function item(depth: number): Mention {
    const token = tokens[next++];
    const closer = CLOSERS.get(token.text);
    let result: Mention;
    if (closer) {
      if (depth >= MAX_NESTING) throw source.error(token.at, `brackets nest more than ${MAX_NESTING} deep`);
      const sides = alternatives(depth + 1);
      if (!accept(closer)) throw unexpected(closer);
      result = lower(sides, closer === ']' ? '?' : closer === '}' ? '*' : '', token.at);
    } else {
      const name = nameOf(token);
      const literal = token.kind === 'quoted' && !quotedHeads.has(name);
      result = { name, role: literal ? 'terminal' : token.kind === 'word' ? 'either' : 'nonterminal', at: token.at };
    }
    while (accept('*', '+', '?')) {
      const { text, at } = tokens[next - 1];
      if (/\s/.test(source.text[at - 1])) {
        warnings.push(source.describe(at, `${text} is read as an EBNF operator; quote it if it is a terminal`));
      }
      result = lower([[result]], text, at);
    }
    return result;
  }

  function alternatives(depth: number): Mention[][] {
    const sides: Mention[][] = [[]];
    for (;;) {
      const token = tokens[next];
      if (accept('|')) sides.push([]);
      else if (token.kind === 'empty' || token.text === ',') next++;
      else if (CLOSERS.has(token.text) || (isSymbol(token) && !isHead(next))) sides.at(-1)!.push(item(depth));
      else return sides;
    }
  }

  while (tokens[next].kind !== 'end') {
    if (tokens[next].kind === 'start') {
      if (!isSymbol(tokens[++next])) throw unexpected('the start symbol');
      start = { name: nameOf(tokens[next]), role: 'nonterminal', at: tokens[next++].at };
      continue;
    }
    if (!isHead(next)) throw unexpected('a rule such as S → "a" S, with punctuation terminals in quotes');
    lhs = nameOf(tokens[next]);
    next += 2;
    for (const rhs of alternatives(0)) rules.push({ lhs, rhs });
    accept(';', '.');
  }
  const reading = assemble(source, [...rules, ...helpers], start);
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}
