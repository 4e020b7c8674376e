/** A text cut into tokens, by each rule of lexing. */
import type { Input } from '../../grammar/grammar';
import type { Lexer, Lexing } from '../../grammar/lexer';
import type { Expected, Span } from '../../grammar/positions';
import type { Match, Matches } from './matcher';
import { matcherOf } from './matches';

export interface Cut {
  readonly text: string;
  readonly terminals: Input;
  /** By token, its indexes in the text. */
  readonly spans: readonly Span[];
  /** Where no entry matches, if the tokens end there and not with the text. */
  readonly stuckAt?: number;
  /** By the index at which a token or a skip begins, the other entries that match there. Only places that have any are listed. */
  readonly rivals: ReadonlyMap<number, Expected>;
  /** Why correct lexers of this kind could read the text otherwise, as a phrase to show after the number of such texts. */
  readonly doubt?: string;
}

/** A backtracking matcher may need 2 to the power of this many steps. */
const MOST_REPEATS = 14;

const MOST_WAYS = 32;

export const LEXERS_DIFFER = 'texts on which lexers of its kind differ';

const longestOf = (matches: readonly Match[]): Match => matches.reduce((a, b) => (b.end > a.end ? b : a));

/** A lexer that asks its parser may put every token that fits before what is skipped. */
function skipWinsTie(matches: readonly Match[]): boolean {
  const winner = matches.length > 1 && longestOf(matches);
  return (
    winner && winner.terminal === null && matches.some(({ terminal, end }) => terminal !== null && end === winner.end)
  );
}

/** Lexers that do not take the longest match are mostly made of backtracking regular expressions. */
function doubtAt({ matches, repeats }: Matches, lexing: Lexing): string | undefined {
  if (lexing === 'longest') return undefined;
  if (lexing === 'longest-expected') return skipWinsTie(matches) ? LEXERS_DIFFER : undefined;
  if (repeats > MOST_REPEATS) return 'texts on which a regular expression may take exponential time';
  const tried = lexing === 'every' || lexing === 'longest-regexp' ? matches : matches.slice(0, 1);
  const differ =
    tried.some(({ end, firstEnd }) => end !== firstEnd) ||
    (lexing === 'contextual' && matches.length > 1 && longestOf(matches) !== matches[0]);
  return differ ? LEXERS_DIFFER : undefined;
}

function cutBy(lexer: Lexer, text: string, lexing: Lexing, choose: (matches: readonly Match[]) => Match): Cut {
  const matchesAt = matcherOf(lexer);
  const [terminals, spans, rivals] = [[] as string[], [] as Span[], new Map<number, Expected>()];
  let doubt: string | undefined;
  for (let at = 0; at < text.length;) {
    const found = matchesAt(text, at);
    const { matches } = found;
    doubt ??= doubtAt(found, lexing);
    if (matches.length === 0) return { text, terminals, spans, rivals, doubt, stuckAt: at };
    const chosen = choose(matches);
    if (matches.length > 1)
      rivals.set(
        at,
        matches.filter((match) => match !== chosen).map(({ terminal }) => terminal),
      );
    if (chosen.terminal !== null) {
      terminals.push(chosen.terminal);
      spans.push([at, chosen.end]);
    }
    at = chosen.end;
  }
  return { text, terminals, spans, rivals, doubt };
}

/** For `every`, this is the way of the longest matches. */
export function cutText(lexer: Lexer, text: string, lexing: Lexing = 'longest'): Cut {
  return cutBy(lexer, text, lexing, lexing === 'first' ? ([first]) => first : longestOf);
}

/** Each way to cut a text when every entry that matches is tried, or undefined if there are too many. */
export function everyCut(lexer: Lexer, text: string): Cut[] | undefined {
  const cuts: Cut[] = [];
  // A way is named by its choices where several entries match. Past those, it takes the first.
  for (const pending: number[][] = [[]]; pending.length > 0;) {
    const choices = pending.pop()!;
    let made = 0;
    const choose = (matches: readonly Match[]): Match => {
      if (matches.length === 1 || cuts.length + pending.length > MOST_WAYS) return matches[0];
      if (made === choices.length) {
        for (let other = 1; other < matches.length; other++) pending.push([...choices, other]);
        choices.push(0);
      }
      return matches[choices[made++]];
    };
    cuts.push(cutBy(lexer, text, 'every', choose));
    if (cuts.length + pending.length > MOST_WAYS) return undefined;
  }
  return cuts;
}
