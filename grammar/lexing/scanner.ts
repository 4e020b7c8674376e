import { FIRST_MODE, type Lexicon, type TokenRule } from './lexicon';
import { type Match, Matcher } from './matcher';

/** A token in a text. Offsets are UTF-16 units. */
export interface Lexeme {
  readonly terminal: string;
  readonly from: number;
  readonly to: number;
}

/** The mode that the lexer is in, and those that it can go back to. */
export interface Modes {
  readonly mode: string;
  readonly below?: Modes;
}

export const FIRST_MODES: Modes = { mode: FIRST_MODE };

export interface Scan {
  readonly lexemes: readonly Lexeme[];
  /** Where no token matches. */
  readonly stuckAt?: number;
}

/** What a contextual lexer may give next, the likeliest first. */
export interface Choices {
  readonly lexemes: readonly Lexeme[];
  /** The farthest offset that skipping reaches. */
  readonly skipsTo: number;
}

/** Rules that read nothing may change the mode this many times in one place. */
const MOST_IDLE = 1000;

/** Splits texts into tokens. */
export class Scanner {
  private readonly matcher: Matcher;
  private loaded: string | undefined;

  constructor(readonly lexicon: Lexicon) {
    this.matcher = new Matcher(lexicon);
  }

  /** Undefined where the rule pops more than has been pushed. */
  after({ changes }: TokenRule, from: Modes): Modes | undefined {
    let modes: Modes | undefined = from;
    for (const change of changes ?? []) {
      if (change === 'pop') modes = modes.below ?? (this.lexicon.jison ? modes : undefined);
      else modes = 'push' in change ? { mode: change.push, below: modes } : { ...modes, mode: change.set };
      if (!modes) break;
    }
    return modes;
  }

  /** The rule that wins at the beginning of a text. */
  first(text: string, mode: string): Match | undefined {
    this.load(text);
    return this.matcher.match(mode, 0);
  }

  /** For a lexer that is not contextual. */
  scan(text: string, first: Modes = FIRST_MODES): Scan {
    this.load(text);
    const lexemes: Lexeme[] = [];
    let from = 0;
    for (let at = 0, idle = 0, modes = first; at < text.length;) {
      const match = this.matcher.match(modes.mode, at);
      const rule = match && this.lexicon.rules[match.rule];
      const next = rule && this.after(rule, modes);
      if (!next) return { lexemes, stuckAt: from };
      idle = match.to > at ? 0 : idle + 1;
      if (idle > (next === modes ? 0 : MOST_IDLE)) return { lexemes, stuckAt: from };
      [at, modes] = [match.to, next];
      if (rule.more) continue;
      const terminal = rule.spelt ? speltAs(rule, text.slice(from, at)) : rule.terminal;
      if (terminal !== null) lexemes.push({ terminal, from, to: at });
      from = at;
    }
    return from < text.length ? { lexemes, stuckAt: from } : { lexemes };
  }

  /** For a contextual lexer: every token that can come next, at an offset or after what is skipped there. */
  choices(text: string, at: number): Choices {
    if (at === 0 || text !== this.loaded) this.load(text);
    const lexemes: Lexeme[] = [];
    const skipped = new Set<number>();
    let skipsTo = at;
    for (const pending: (Lexeme | number)[] = [at]; pending.length > 0;) {
      const from = pending.pop()!;
      if (typeof from !== 'number') lexemes.push(from);
      else if (!skipped.has(from)) {
        skipped.add(from);
        skipsTo = Math.max(skipsTo, from);
        for (const { rule, to } of this.ranked(from).reverse()) {
          const { terminal } = this.lexicon.rules[rule];
          pending.push(terminal === null ? to : { terminal, from, to });
        }
      }
    }
    return { lexemes, skipsTo };
  }

  private load(text: string): void {
    this.matcher.load((this.loaded = text));
  }

  private ranked(from: number): Match[] {
    const { rules } = this.lexicon;
    const last = new Map<number, Match>();
    this.matcher.match(FIRST_MODE, from, (match) => last.set(match.rule, match));
    const matches = [...last.values()].filter(({ to }) => to > from).sort((a, b) => a.rule - b.rule);
    const rank = ({ rule, to }: Match): number => {
      const { keyword, priority } = rules[rule];
      const rival = matches.find((other) => other.to === to && rules[other.rule].priority === priority)!;
      return keyword && !rules[rival.rule].keyword ? rival.rule - 0.5 : rule;
    };
    return matches.toSorted((a, b) => rank(a) - rank(b));
  }
}

function speltAs({ spelt }: TokenRule, text: string): string {
  return spelt === 'upper' ? text.toUpperCase() : spelt === 'lower' ? text.toLowerCase() : text;
}
