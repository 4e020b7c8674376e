/** The reference lexer against flex's generated scanners. */
import { longTexts } from '../../generators/lexers/long-texts';
import { times } from '../../generators/lexers/patterns';
import { sampleLexer } from '../../generators/lexers/sampler';
import { Speller } from '../../generators/lexers/speller';
import { TextMaker } from '../../generators/lexers/texts';
import { Random } from '../../generators/random';
import type { Lexer, Lexing } from '../../grammar/lexer';
import { offsetsIn } from '../../grammar/offsets';
import { take } from '../../harness/common/sequences';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { type Cut, cutText } from '../../reference/text/cuts';
import { matcherOf } from '../../reference/text/matches';
import { type Comparison, emptyComparison, note, type OracleCheck } from './check';
import { askFlex, type LexerJob } from './flex';

const BATCH = 50;

/** A lexer as a campaign samples it, with texts of every sort that a campaign plans. */
function jobAt(seed: number, index: number): LexerJob {
  const random = new Random(seed, index);
  const terminals = times(index % 100 === 99 ? 70 : random.int(2, 8), (at) => `t${at}`);
  const lexer = sampleLexer(terminals, { random, matcherOf, maxSize: DEFAULT_SETTINGS.maxSize, capacity: 1 });
  const speller = new Speller(lexer, matcherOf(lexer), random);
  const inputs = times(8, (at) => times(at + 1, () => random.pick(terminals)));
  const maker = new TextMaker(speller, inputs, random);
  const short = [maker.covering(), maker.nearMisses(), maker.collisions(), maker.strays(), maker.mutants()];
  const texts = [
    ...inputs.map((input) => speller.spell(input, true).join('')),
    ...short.flatMap((source) => [...take(source, 12)]),
    ...longTexts(speller, maker, index % 100 === 0 ? 70_000 : 400, random),
  ];
  return { lexer, texts: [...new Set(texts)] };
}

/** As `askFlex` writes it. */
function lineOf(lexer: Lexer, { text, terminals, spans, stuckAt }: Cut): string {
  const bytes = offsetsIn(text, 'bytes');
  const tokens = spans.map(
    ([start, end], at) =>
      `${lexer.findIndex(({ terminal }) => terminal === terminals[at])}:${bytes(start)}-${bytes(end)}`,
  );
  return [...tokens, ...(stuckAt === undefined ? [] : [`stuck:${bytes(stuckAt)}`])].join(' ');
}

function compare({ lexer, texts }: LexerJob, answers: readonly string[], lexing: Lexing, result: Comparison): void {
  result.grammars++;
  texts.forEach((text, at) => {
    const cut = cutText(lexer, text, lexing);
    const line = lineOf(lexer, cut);
    result.inputs++;
    note(result, 'tokens', cut.terminals.length);
    if (cut.stuckAt !== undefined) note(result, 'texts with a place where nothing matches');
    if (cut.rivals.size > 0) note(result, 'texts with a place where several entries match');
    if (/[\u{10000}-\u{10ffff}]/u.test(text)) note(result, 'texts with a character beyond U+FFFF');
    if (line !== answers[at])
      result.disagreements.push(
        `${JSON.stringify(lexer)}\ntext ${JSON.stringify(text)}: the oracle has "${line}", flex "${answers[at]}"`,
      );
  });
}

/** flex takes the longest match, so any other `lexing` must disagree with it. */
export function lexerCheck(lexing: Lexing = 'longest'): OracleCheck {
  return {
    oracle: 'lexer',
    tool: 'flex',
    run(seed, lexers) {
      const result = emptyComparison();
      for (let first = 0; first < lexers; first += BATCH) {
        const jobs = times(Math.min(BATCH, lexers - first), (at) => jobAt(seed, first + at));
        askFlex(jobs).forEach((answers, at) => compare(jobs[at], answers, lexing, result));
      }
      return result;
    },
  };
}
