/** Ways to make a lexer smaller, the boldest first. */
import { hasCode } from '../../grammar/formats/code-ranges';
import type { RichGrammar } from '../../grammar/grammar';
import { isCharClass, type Lexer, matchesNothing, type Pattern, shortestMatch } from '../../grammar/lexer';
import { withoutLexer } from '../../grammar/simplify';
import { cutText } from '../../reference/text/cuts';
import { withoutRuns } from '../common/sequences';
import type { Step } from './grammar-steps';

/** What could stand in a pattern's place. A class is tried as each character of `text` that it has. */
function* simplerThan(pattern: Pattern, text: string): Iterable<readonly Pattern[]> {
  if (typeof pattern === 'string') {
    for (const fewer of withoutRuns([...pattern])) if (fewer.length > 0) yield [fewer.join('')];
  } else if (isCharClass(pattern)) {
    const has = (character: string): boolean => hasCode(pattern.chars, character.codePointAt(0)!);
    for (const character of new Set([...[...new Set(text)].filter(has).slice(0, 3), shortestMatch([pattern])]))
      yield [character];
    for (const chars of withoutRuns(pattern.chars)) if (chars.length > 0) yield [{ chars }];
  } else {
    const { of } = pattern;
    yield* of;
    if (of.length > 1) for (const fewer of withoutRuns(of)) yield [{ ...pattern, of: fewer }];
    for (const [at, side] of of.entries())
      for (const simpler of simplerSequences(side, text)) yield [{ ...pattern, of: of.with(at, simpler) }];
  }
}

/** None is empty, as the notations of some tools have no way to write an empty alternative in a pattern. */
function* simplerSequences(sequence: readonly Pattern[], text: string): Iterable<readonly Pattern[]> {
  if (sequence.length > 1) yield* withoutRuns(sequence);
  for (const [at, pattern] of sequence.entries()) {
    for (const simpler of simplerThan(pattern, text))
      if (sequence.length + simpler.length > 1) yield sequence.toSpliced(at, 1, ...simpler);
  }
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** One entry for each terminal and for no other, as a step may have made, merged or dropped terminals. */
export function withFittingLexer(grammar: RichGrammar): RichGrammar {
  if (!grammar.lexer) return grammar;
  const lacking = new Set(grammar.terminals);
  let lexer: Lexer = grammar.lexer.filter(({ terminal }) => terminal === null || lacking.delete(terminal));
  for (const terminal of lacking) {
    const free = [...LETTERS].find((letter) => cutText(lexer, letter).stuckAt !== undefined);
    // A new array, as the reference keeps the matcher of one that it has seen.
    lexer = [...lexer, { terminal, match: [free ?? String.fromCodePoint(0x4e00 + lexer.length)] }];
  }
  return { ...grammar, lexer };
}

/** It comes before the other steps, which all cost less on tokens. */
export function* dropLexer(grammar: RichGrammar): Iterable<Step> {
  if (grammar.lexer) yield { grammar: withoutLexer(grammar) };
}

/** `text` is the one that shows the fault. */
export function* simplifyLexer(grammar: RichGrammar, text: string): Iterable<Step> {
  const { lexer } = grammar;
  if (!lexer) return;
  const step = (changed: Lexer): Step => ({ grammar: { ...grammar, lexer: changed } });
  // A terminal that loses its entry gets a letter.
  for (const fewer of withoutRuns(lexer)) yield step(fewer);
  const { terminals, spans } = cutText(lexer, text);
  for (const [at, { terminal, match }] of lexer.entries()) {
    const seen = spans[terminals.indexOf(terminal!)];
    const literals = [...(seen ? [[text.slice(...seen)]] : []), [shortestMatch(match)]];
    for (const simpler of [...literals, ...simplerSequences(match, text)])
      if (!matchesNothing(simpler)) yield step(lexer.with(at, { terminal, match: simpler }));
  }
}
