/** From terminals to a text that a lexer reads back as just those. */
import type { Input } from '../../grammar/grammar';
import { FIRST_MODES, type Modes, type Scanner } from '../../grammar/lexing/scanner';
import { Random } from '../random';
import type { Spelling } from './pattern-text';
import type { Vocabulary } from './vocabulary';

/** A token, with all that is skipped before it. */
interface Written extends Spelling {
  readonly terminal: string;
  readonly before: Modes;
  readonly after: Modes;
}

/** How many tokens are read again to see that a new one has not changed them. */
const WINDOW = 3;
const TRIES = 16;
/** A text is begun again with each. A token that swallows others far ahead seldom crosses a line. */
const LIKED_GAPS = [' ', ' ', '\n'];

/** The first token that is read as something else, or -1. A contextual lexer need only offer each, but for the last if `strict`. */
function misread(scanner: Scanner, tokens: readonly Written[], strict: boolean, follower: string): number {
  const text = tokens.map((token) => token.text).join('') + follower;
  const lexemes = scanner.lexicon.choice === 'contextual' ? undefined : scanner.scan(text, tokens[0]?.before).lexemes;
  let end = 0;
  return tokens.findIndex((token, at) => {
    const offered =
      lexemes?.slice(at, at + 1) ??
      scanner.choices(text, end).lexemes.slice(0, strict && at === tokens.length - 1 ? 1 : undefined);
    end += token.text.length;
    return !offered.some(({ terminal, to }) => terminal === token.terminal && to === end);
  });
}

function propose(
  vocabulary: Vocabulary,
  terminal: string,
  before: Modes,
  gap: string,
  random: Random,
): Written | undefined {
  const routes = vocabulary.routes(terminal, before);
  if (routes.length === 0) return undefined;
  const { rules, modes: after } = random.pick(routes);
  let [text, follower, modes] = [gap, '', before];
  for (const rule of rules) {
    const spelling = vocabulary.spell(rule, modes.mode, random);
    if (!spelling) return undefined;
    [text, follower, modes] = [text + spelling.text, spelling.follower, vocabulary.scanner.after(rule, modes)!];
    const fillers = rule.more ? vocabulary.fillers(modes.mode) : [];
    while (fillers.length > 0 && random.chance(0.7))
      text += vocabulary.spell(random.pick(fillers), modes.mode, random)?.text ?? '';
  }
  return { terminal, text, follower, before, after };
}

function nextToken(
  vocabulary: Vocabulary,
  written: readonly Written[],
  terminal: string,
  liked: string,
  random: Random,
): Written | undefined {
  const before = written.at(-1)?.after ?? FIRST_MODES;
  const gaps = vocabulary.gapsIn(before.mode).toSorted((a, b) => Number(b === liked) - Number(a === liked));
  const isLineStart = written.length === 0 || written.at(-1)!.text.endsWith('\n');
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const gap =
      attempt === 0 && isLineStart ? '' : gaps[(attempt >> 1) % Math.min(gaps.length, attempt < TRIES / 2 ? 2 : TRIES)];
    const token = propose(vocabulary, terminal, before, gap, random);
    const window = token && [...written.slice(-WINDOW), token];
    if (window && misread(vocabulary.scanner, window, attempt < TRIES / 2, token.follower) < 0) return token;
  }
  return undefined;
}

/** The text, or else the position of a terminal for which none was found after those before it. */
export function writeText(vocabulary: Vocabulary, input: Input, random: Random): string | number {
  let stuck = 0;
  for (const liked of LIKED_GAPS) {
    const written: Written[] = [];
    // A token may fail because of the text of the one before it, so that is written again.
    for (let failures = 0; written.length < input.length && failures < TRIES / 4;) {
      const token = nextToken(vocabulary, written, input[written.length], liked, random);
      if (token) written.push(token);
      else {
        failures = written.length > stuck ? 1 : failures + 1;
        stuck = Math.max(stuck, written.length);
        written.length = Math.max(0, written.length - failures);
      }
    }
    if (written.length < input.length) return stuck;
    stuck = misread(vocabulary.scanner, written, false, '');
    if (stuck < 0) return written.map(({ text }) => text).join('');
  }
  return stuck;
}

/**
 * Says whether a terminal can be written at a position, after the last that it allowed before it. Two words may run
 * together, and a token may need another mode.
 */
export function followerTest(vocabulary: Vocabulary): (position: number, terminal: string) => boolean {
  const written: Written[] = [];
  const known = new Map<string, Written | undefined>();
  return (position, terminal) => {
    written.length = Math.min(written.length, position);
    const last = written.slice(-1);
    const parts = [terminal, last[0]?.terminal];
    for (let modes: Modes | undefined = last[0]?.after; modes; modes = modes.below) parts.push(modes.mode);
    const key = JSON.stringify(parts);
    if (!known.has(key)) known.set(key, nextToken(vocabulary, last, terminal, ' ', new Random(0)));
    const token = known.get(key);
    if (token) written.push(token);
    return token !== undefined;
  };
}
