/** Inputs and trees as one line each. A long one is cut down to the part that matters. */
import { writeSymbol } from '../grammar/formats/bnf-writer';
import type { RichInput, Tree } from '../grammar/grammar';
import { inputLine } from './marked-input';

const SHOWN = 60;

export function inputText(input: RichInput): string {
  if (typeof input === 'string') return inputLine(input).text;
  if (input.length === 0) return 'ε (the empty input)';
  const words = input.map(writeSymbol);
  if (words.length <= SHOWN) return words.join(' ');
  return `${words.slice(0, SHOWN / 2).join(' ')} … ${words.slice(-SHOWN / 2).join(' ')} (${words.length} tokens)`;
}

/** `(S`, a leaf, or `)` for each step of a walk round the tree. */
function piecesOf(tree: Tree): string[] {
  const pieces: string[] = [];
  for (const pending: (Tree | string | null)[] = [tree]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next === null) pieces.push(')');
    else if (typeof next === 'string') pieces.push(` ${writeSymbol(next)}`);
    else {
      pieces.push(` (${writeSymbol(next[0])}`);
      pending.push(null);
      for (let i = next.length - 1; i > 0; i--) pending.push(next[i]);
    }
  }
  return pieces;
}

function splitAt(pieces: readonly string[], at: number): [string, string] {
  const from = pieces.length > SHOWN ? Math.max(0, at - SHOWN / 2) : 0;
  const shown = pieces.slice(from, from + SHOWN);
  if (from + SHOWN < pieces.length) shown.push(' …');
  const split = at < 0 ? shown.length : at - from;
  return [((from > 0 ? '…' : '') + shown.slice(0, split).join('')).trimStart(), shown.slice(split).join('')];
}

/** The tree's text, split before a node that is given by its number in preorder. */
export function nodeText(tree: Tree, node: number): [string, string] {
  const pieces = piecesOf(tree);
  const opening = pieces.findIndex((piece) => piece.startsWith(' (') && node-- === 0);
  return splitAt(pieces, opening);
}

/** The tree's text, split where it first differs from `other`. The second part is empty when it does not. */
export function treeText(tree: Tree, other?: Tree): [string, string] {
  const pieces = piecesOf(tree);
  const theirs = other ? piecesOf(other) : pieces;
  const differs = pieces.findIndex((piece, i) => piece !== theirs[i]);
  return splitAt(pieces, differs);
}
