/** The inputs to try for a case, whether they are tokens or texts. */
import { Random } from '../../generators/random';
import type { Expansion } from '../../grammar/expansion';
import type { Input, RichGrammar, RichInput } from '../../grammar/grammar';
import { type IndexedGrammar, type Tokens, tokensOf } from '../../grammar/indexed';
import type { Lexing } from '../../grammar/lexer';
import { Auditor } from '../../reference/auditor';
import type { Candidate, Reference } from '../../reference/reference';
import { cutText } from '../../reference/text/cuts';
import { textCandidate } from '../../reference/text/semantics';
import type { Case, Divergence } from '../judge/divergence';
import { freshProbes, shorterProbes } from './probes';
import { carriedText, shorterTexts, spelledLike } from './text-probes';

export type Probe = Tokens | string;

export function candidatesOf(reference: Reference, probes: readonly Probe[], lexing?: Lexing): Candidate[] {
  return probes.map((probe) =>
    typeof probe === 'string' ? textCandidate(reference, probe, lexing) : { tokens: probe },
  );
}

export function probeOf(grammar: IndexedGrammar, input: RichInput): Probe {
  return typeof input === 'string' ? input : tokensOf(grammar, input);
}

export function terminalsOf({ lexer }: RichGrammar, input: RichInput): Input {
  return typeof input === 'string' ? cutText(lexer!, input).terminals : input;
}

/** What a changed grammar still has of some terminals. */
function carried(grammar: IndexedGrammar, old: Input, renamed?: ReadonlyMap<string, string>): Tokens {
  return old
    .map((terminal) => grammar.ids.get(renamed?.get(terminal) ?? terminal)!)
    .filter((id) => id < grammar.terminalCount);
}

const shortestFirst = (probes: Probe[]): Probe[] => probes.sort((a, b) => a.length - b.length);

/** Inputs shorter than `input` for the same grammar, shortest first. */
export function shorterThan({ written, grammar }: Expansion, input: RichInput): Probe[] {
  const tokens = tokensOf(grammar, terminalsOf(written, input));
  const shorter = shorterProbes(grammar, tokens, new Auditor(grammar).derive(tokens));
  if (typeof input !== 'string') return shorter;
  const lexer = written.lexer!;
  const texts = new Set([...shorterTexts(lexer, input), ...spelledLike(input, lexer, grammar, [tokens, ...shorter])]);
  return shortestFirst([...texts].filter((text) => text.length < input.length));
}

/** For a changed grammar: what is left of the case's own inputs, and new ones of their size. */
export function probesFor(
  { written: { lexer }, grammar }: Expansion,
  old: Divergence,
  renamed?: ReadonlyMap<string, string>,
): Probe[] {
  const [input, history] = [old.input!, old.history];
  const own = [...history, input].map((each) => terminalsOf(old.grammar, each));
  const wantsValid = old.expected.outcome === 'accepted' && history.length === 0;
  let fresh: Probe[] = freshProbes(grammar, own.at(-1)!.length, wantsValid);
  let kept: Probe[] = own.map((terminals) => carried(grammar, terminals, renamed));
  if (lexer) {
    const spelled = spelledLike(input as string, lexer, grammar, [...fresh, kept.at(-1)!] as Tokens[]);
    fresh = shortestFirst([
      ...new Set([
        ...spelled,
        carriedText(input as string, old.grammar.lexer!, lexer),
        ...shorterTexts(lexer, input as string),
      ]),
    ]);
    kept = [...history, input] as string[];
  }
  return history.length === 0 ? [...fresh, ...kept] : [...kept, ...new Random(0).shuffled([...fresh, ...fresh])];
}

/** For a parser that should not have been built, with what is left of an input that one of the `old` grammar got wrong. */
export function probesAfterBuild({ written: { lexer }, grammar }: Expansion, old: Case): Probe[] {
  const wrong = old.afterwards?.wrong?.input ?? [];
  const tokens = carried(grammar, terminalsOf(old.grammar, wrong));
  const probes = [...freshProbes(grammar, Math.max(tokens.length, 8), false), tokens];
  const text = typeof wrong === 'string' ? wrong : '';
  return lexer ? [...spelledLike(text, lexer, grammar, probes), text] : probes;
}
