import type { Lexing } from '../../grammar/lexer';
import type { Candidate, Labelled, Reference } from '../../reference/reference';
import { textCandidate } from '../../reference/text/semantics';

/**
 * Gives the same texts as each rule of lexing reads them. `planned` is cut by the longest match. Many texts have the same
 * tokens, under one rule and under several, and `label` sees those once.
 */
export function labelledTexts(
  reference: Reference,
  planned: readonly Candidate[],
  label: (candidates: readonly Candidate[]) => Labelled[],
): (lexing?: Lexing) => readonly Labelled[] {
  const byLexing = new Map<Lexing, Labelled[]>();
  const byTokens = new Map<string, Labelled | undefined>();
  const labelBy = (lexing: Lexing): Labelled[] => {
    const candidates =
      lexing === 'longest' ? planned : planned.map(({ cut }) => textCandidate(reference, cut!.text, lexing));
    const keys = candidates.map(({ tokens }) => tokens.join());
    const unseen = candidates.filter((_, at) => !byTokens.has(keys[at]) && byTokens.set(keys[at], undefined));
    for (const labelled of label(unseen)) byTokens.set(labelled.tokens.join(), labelled);
    return candidates.flatMap(({ cut }, at) => {
      const labelled = byTokens.get(keys[at]);
      return labelled ? { ...labelled, cut } : [];
    });
  };
  return (lexing = 'longest') => byLexing.get(lexing) ?? byLexing.set(lexing, labelBy(lexing)).get(lexing)!;
}
