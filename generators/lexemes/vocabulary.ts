import { FIRST_MODE, type TokenRule } from '../../grammar/lexing/lexicon';
import type { Modes, Scanner } from '../../grammar/lexing/scanner';
import { Random } from '../random';
import { patternText, type Spelling } from './pattern-text';

/** The rules that write one token, and the modes after them. Those before the last are skipped, or begin its text. */
export interface Route {
  readonly rules: readonly TokenRule[];
  readonly modes: Modes;
}

const TRIES = 60;
const LONGEST_ROUTE = 4;
const MOST_ROUTES = 200;

const modesOf = ({ modes = [FIRST_MODE] }: TokenRule): readonly string[] => modes;

/** The texts that a lexer reads back as each terminal. */
export class Vocabulary {
  private readonly byTerminal = new Map<string, TokenRule[]>();
  private readonly silent: TokenRule[];
  private readonly spelt: TokenRule[];
  private readonly reached = new Set([FIRST_MODE]);
  private readonly gaps = new Map<string, readonly string[]>();

  /** Every text must be one that `fits`. `given` are rules to write some terminals by, in place of the lexer's. */
  constructor(
    readonly scanner: Scanner,
    private readonly fits: (text: string) => boolean,
    private readonly given: readonly TokenRule[] = [],
  ) {
    const { rules } = scanner.lexicon;
    for (const rule of rules)
      if (rule.terminal !== null && !this.byTerminal.get(rule.terminal)?.push(rule))
        this.byTerminal.set(rule.terminal, [rule]);
    this.silent = rules.filter(({ terminal, spelt }) => terminal === null && !spelt);
    this.spelt = rules.filter(({ spelt }) => spelt);
    const changing = rules.filter(({ changes }) => changes);
    for (const mode of this.reached)
      for (const change of changing.flatMap((rule) => (modesOf(rule).includes(mode) ? rule.changes! : [])))
        if (change !== 'pop') this.reached.add('push' in change ? change.push : change.set);
  }

  /** Whether some text is found for the terminal. That does not depend on the seed. */
  has(terminal: string): boolean {
    const random = new Random(0);
    return this.rulesFor(terminal).some((rule) =>
      modesOf(rule).some((mode) => this.reached.has(mode) && this.spell(rule, mode, random)),
    );
  }

  /** A text on which the rule wins in that mode, or one like it. */
  spell(rule: TokenRule, mode: string, random: Random): Spelling | undefined {
    const { scanner } = this;
    const { rules, choice } = scanner.lexicon;
    const wins = (text: string, to: number): boolean => {
      if (choice === 'contextual')
        return (
          rule.terminal === null ||
          scanner
            .choices(text, 0)
            .lexemes.some((each) => each.terminal === rule.terminal && each.from === 0 && each.to === to)
        );
      const match = scanner.first(text, mode);
      const winner = match?.to === to ? rules[match.rule] : undefined;
      const effects = ({ changes, more }: TokenRule): string => JSON.stringify([changes, more]);
      return (
        winner === rule ||
        (winner !== undefined &&
          (winner.spelt || winner.terminal === rule.terminal) &&
          effects(winner) === effects(rule)) === true
      );
    };
    const isFixed = rule.match.every((piece) => typeof piece === 'string');
    for (let left = isFixed ? 1 : TRIES; left > 0; left--) {
      const { text, follower = '' } = patternText(scanner.lexicon, rule.match, random) ?? {};
      if (text === undefined || !this.fits(text) || (text === '' && !rule.changes)) continue;
      if (wins(text, text.length)) return { text, follower: '' };
      if (follower !== '' && wins(text + follower, text.length)) return { text, follower };
    }
    return undefined;
  }

  /** The ways to a token of the terminal, the shortest first. */
  routes(terminal: string, from: Modes): Route[] {
    const last = this.rulesFor(terminal);
    const found: Route[] = [];
    const open: Route[] = [{ rules: [], modes: from }];
    for (const { rules, modes } of open) {
      const extended = (rule: TokenRule): Route[] => {
        const after = modesOf(rule).includes(modes.mode) && this.scanner.after(rule, modes);
        return after ? [{ rules: [...rules, rule], modes: after }] : [];
      };
      if (found.length > 0 && rules.length >= found[0].rules.length) break;
      found.push(...last.flatMap(extended));
      if (rules.length < LONGEST_ROUTE && open.length < MOST_ROUTES)
        open.push(...this.silent.filter(({ changes }) => changes).flatMap(extended));
    }
    return found;
  }

  /** The rules that add to a token's text in a mode, and stay in it. */
  fillers(mode: string): TokenRule[] {
    return this.silent.filter((rule) => rule.more && !rule.changes && modesOf(rule).includes(mode));
  }

  /** What may stand between two tokens in a mode, the best first. */
  gapsIn(mode: string): readonly string[] {
    if (!this.gaps.has(mode)) {
      const { scanner } = this;
      const skipped = this.silent.filter((rule) => !rule.more && !rule.changes && modesOf(rule).includes(mode));
      const isSkipped = (text: string): boolean => {
        if (scanner.lexicon.choice === 'contextual') return scanner.choices(text, 0).skipsTo === text.length;
        const match = scanner.first(text, mode);
        return match?.to === text.length && skipped.includes(scanner.lexicon.rules[match.rule]);
      };
      const spelt = skipped.flatMap((rule) => this.spell(rule, mode, new Random(0))?.text ?? []);
      const [space, others] = [[' '], ['\t', '\n', ...spelt]].map((texts) =>
        texts.filter((text) => this.fits(text) && isSkipped(text)),
      );
      this.gaps.set(mode, [...new Set([...space, '', ...others])]);
    }
    return this.gaps.get(mode)!;
  }

  private rulesFor(terminal: string): readonly TokenRule[] {
    const spelt = this.spelt.map((rule) => ({ ...rule, terminal, match: [terminal] }));
    const own = [...(this.byTerminal.get(terminal) ?? []), ...spelt];
    const given = this.given.filter((rule) => rule.terminal === terminal);
    return given.length === 0 ? own : own.flatMap((rule) => given.map(({ match }) => ({ ...rule, match })));
  }
}
