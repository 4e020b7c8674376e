/** Texts on which a fault might still show. They keep as much as they can of the text that showed it. */
import { type IndexedGrammar, inputOf, type Tokens } from '../../grammar/indexed';
import { type Lexer, shortestMatch } from '../../grammar/lexer';
import { type Cut, cutText } from '../../reference/text/cuts';
import { take, withoutRuns } from '../common/sequences';

/** The tokens of a text, and what lies before, between and after them. */
function piecesOf({ text, spans }: Cut): string[] {
  const edges = [...new Set([0, ...spans.flat(), text.length])];
  return edges.slice(1).map((end, at) => text.slice(edges[at], end));
}

/** The text without a run of its tokens and gaps, or of its characters. */
export function shorterTexts(lexer: Lexer, text: string): string[] {
  const most = text.length > 200 ? 24 : 100;
  const shorter = [piecesOf(cutText(lexer, text)), [...text]].flatMap((parts) => [...take(withoutRuns(parts), most)]);
  // The few runs of a long text are all long, so short ones go from its middle too.
  const characters = [...text];
  for (let run = text.length > 200 ? characters.length >> 4 : 0; run > 0; run >>= 1)
    shorter.push(characters.toSpliced(characters.length >> 1, run));
  return [...new Set(shorter.map((parts) => parts.join('')))];
}

/** A text of the `old` lexer, with each token that the new one reads otherwise spelled anew, and each such gap at its length. */
export function carriedText(text: string, old: Lexer, lexer: Lexer): string {
  const { terminals, spans, stuckAt = text.length } = cutText(old, text);
  const spellings = new Map(lexer.map(({ terminal, match }) => [terminal, shortestMatch(match)]));
  const edges = [0, ...spans.flat(), stuckAt];
  const pieces = edges.slice(1).map((end, at) => {
    const [piece, terminal] = [text.slice(edges[at], end), at % 2 === 0 ? null : terminals[at >> 1]];
    const [read, spelling] = [cutText(lexer, piece), spellings.get(terminal) ?? ''];
    const isSame = read.terminals.length === at % 2 && read.terminals.every((each) => each === terminal);
    if (isSame && read.stuckAt === undefined) return piece;
    return terminal === null && spelling ? spelling.repeat(Math.ceil(piece.length / spelling.length)) : spelling;
  });
  return pieces.join('') + text.slice(stuckAt);
}

/**
 * Each sequence of tokens as a text with no gaps, and with a gap wherever one can stand. A terminal is spelled as in
 * `model`, if the lexer finds it there, and what the lexer cannot read of `model` is tried at the end.
 */
export function spelledLike(model: string, lexer: Lexer, grammar: IndexedGrammar, probes: readonly Tokens[]): string[] {
  const { terminals, spans, stuckAt } = cutText(lexer, model);
  const spellings = new Map(lexer.map(({ terminal, match }) => [terminal, shortestMatch(match)]));
  spans.forEach(([start, end], at) => spellings.set(terminals[at], model.slice(start, end)));
  const edges = [0, ...spans.flat(), stuckAt ?? model.length];
  const gaps = edges.flatMap((start, at) => (at % 2 === 0 ? model.slice(start, edges[at + 1]) : []));
  const gap = gaps.reduce((a, b) => (b.length > a.length ? b : a)) || (spellings.get(null) ?? '');
  const rest = stuckAt === undefined ? '' : model.slice(stuckAt);
  const texts = probes.flatMap((tokens) => {
    const words = inputOf(grammar, tokens).map((terminal) => spellings.get(terminal)!);
    // One long gap is enough to show a fault that needs one.
    const between = gap.length > 40 && words.length > 2 ? spellings.get(null)! : gap;
    return [words.join('') + rest, gap + words.join(between) + (words.length > 0 ? gap : '') + rest];
  });
  return [...new Set(texts)];
}
