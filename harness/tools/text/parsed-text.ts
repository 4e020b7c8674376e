/** What `parse` prints. */
import { inert, writeSymbol } from '../../../grammar/formats/bnf-writer';
import type { Tree } from '../../../grammar/grammar';
import type { Lexicon } from '../../../grammar/lexing/lexicon';
import type { Lexeme } from '../../../grammar/lexing/scanner';
import type { ParsedText } from './text-parser';

const MOST_EXPECTED = 12;
const MOST_SHOWN = 40;
const END = 'the end of the text';

const quoted = (text: string): string => inert(JSON.stringify(text));

/** By terminal, its text, where it has just one. */
export function fixedTexts({ rules }: Lexicon): ReadonlyMap<string | null, string | undefined> {
  const texts = new Map<string | null, string | undefined>();
  for (const { terminal, match } of rules)
    texts.set(
      terminal,
      !texts.has(terminal) && match.length === 1 && typeof match[0] === 'string' ? match[0] : undefined,
    );
  return texts;
}

/** `(sum (term NUM:"1") "+" (term NUM:"2"))`: a leaf is its terminal, and its text where that differs. */
export function treeLine({ tree, tokens }: ParsedText & { accepted: true }, text: string): string {
  const pieces: string[] = [];
  let next = 0;
  for (const pending: (Tree | string | null)[] = [tree]; pending.length > 0;) {
    const node = pending.pop()!;
    if (node === null) pieces.push(')');
    else if (typeof node === 'string') {
      const spelt = text.slice(tokens[next].from, tokens[next++].to);
      pieces.push(` ${writeSymbol(node)}${spelt === node || spelt === '' ? '' : `:${quoted(spelt)}`}`);
    } else {
      pieces.push(` (${writeSymbol(node[0])}`);
      pending.push(null);
      for (let at = node.length - 1; at > 0; at--) pending.push(node[at]);
    }
  }
  return pieces.join('').slice(1);
}

/** Runs of characters become ranges, as a scannerless grammar may expect hundreds. */
function withRanges(terminals: readonly string[], shown: (terminal: string) => string): string[] {
  const codes = terminals.filter(({ length }) => length === 1).map((each) => each.charCodeAt(0));
  const has = new Set(codes);
  const isInner = (code: number): boolean =>
    has.has(code - 1) && has.has(code + 1) && /[^!-/:-@[-`{-~]/.test(String.fromCharCode(code));
  const characters = codes
    .sort((a, b) => a - b)
    .flatMap((code) => {
      if (isInner(code) || isInner(code - 1)) return [];
      let last = code;
      while (isInner(last + 1)) last++;
      const [from, to] = [code, last + 1].map((each) => String.fromCharCode(each));
      return last > code ? `${quoted(from)}..${quoted(to)}` : shown(from);
    });
  return [...characters, ...terminals.filter(({ length }) => length > 1).map(shown)];
}

export function rejectionText(
  { offset, found, expected }: ParsedText & { accepted: false },
  text: string,
  fixed: ReadonlyMap<string | null, string | undefined>,
): string {
  const excerpt = (part: string): string => quoted(part.slice(0, MOST_SHOWN)) + (part.length > MOST_SHOWN ? '…' : '');
  const token = ({ terminal, from, to }: Lexeme): string => {
    const spelt = text.slice(from, to);
    return spelt === terminal || fixed.get(terminal) === spelt
      ? excerpt(spelt)
      : `${writeSymbol(terminal)} ${excerpt(spelt)}`;
  };
  const unmatched = (): string => excerpt(/^[^][^\s]*/u.exec(text.slice(offset, offset + MOST_SHOWN + 2))![0]);
  const problem =
    found === 'end'
      ? 'unexpected end of the text'
      : found === 'no match'
        ? `no token matches at ${unmatched()}`
        : `unexpected ${token(found)}`;
  const shown = (terminal: string): string =>
    fixed.get(terminal) === undefined ? writeSymbol(terminal) : quoted(fixed.get(terminal)!);
  const names = withRanges(
    expected.filter((each) => each !== null),
    shown,
  );
  if (names.length > MOST_EXPECTED + 1)
    names.splice(MOST_EXPECTED, Infinity, `one of ${names.length - MOST_EXPECTED} more`);
  if (expected.includes(null)) names.push(END);
  const last = names.pop();
  return last === undefined
    ? problem
    : `${problem}; expected ${names.length > 0 ? `${names.join(', ')} or ` : ''}${last}`;
}
