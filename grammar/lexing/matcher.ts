import { UserError } from '../errors';
import { END_OF_TEXT, FIRST_MODE, type Lexicon } from './lexicon';
import { type Closure, type Thread, Threads } from './threads';

export interface Match {
  readonly rule: number;
  readonly to: number;
}

/** A closure, with the states that characters have led to. */
interface Ready extends Closure {
  readonly ascii: (State | undefined)[];
  others?: Map<number, State>;
}

/** A tree of the looks that a closure has asked about, with a closure for each set of answers. */
interface Answers {
  look?: number;
  yes?: Answers;
  no?: Answers;
  ready?: Ready;
}

interface State extends Answers {
  readonly threads: readonly Thread[];
}

/** The threads of the states that are kept. Past it they are forgotten, and made again as needed. */
const MOST_KEPT = 2_000_000;

/**
 * Matches a lexicon's rules with a deterministic automaton that is made as the text needs it. Nothing backtracks, and
 * the work on a text has a budget, so no pattern can hang it.
 */
export class Matcher {
  private readonly threads: Threads;
  private readonly states = new Map<string, State>();
  /** By mode, or by the number of a look. */
  private readonly starts = new Map<string | number, State>();
  private kept = 0;
  private text = '';
  /** No look goes back past this. */
  private floor = 0;
  private budget = 0;

  constructor(private readonly lexicon: Lexicon) {
    this.threads = new Threads(lexicon, (steps) => this.spend(steps));
  }

  load(text: string): void {
    this.text = text;
    this.budget = 200_000_000 + 200 * text.length;
  }

  /** The match that wins at an offset. `each` hears of all on the way to it, the longer ones later. */
  match(mode: string, from: number, each?: (match: Match) => void): Match | undefined {
    const { text } = this;
    this.floor = this.lexicon.jison ? from : 0;
    let [rule, to, at] = [-1, from, from];
    for (let state = this.start(mode), ended = false; state.threads.length > 0;) {
      const ready = state.ready ?? this.ready(state, at);
      if (ready.matched.length > 0) {
        rule = ready.matched[0];
        to = at;
        if (each) for (const other of ready.matched) each({ rule: other, to });
      }
      if (ended) break;
      ended = at === text.length;
      const code = ended ? END_OF_TEXT : text.codePointAt(at)!;
      if (!ended) at += code > 0xffff ? 2 : 1;
      state = this.next(ready, code);
    }
    this.spend(at - from + 1);
    return rule < 0 ? undefined : { rule, to };
  }

  private spend(steps: number): void {
    if ((this.budget -= steps) < 0) throw new UserError("the lexer's patterns take too long on this text");
  }

  private holds(index: number, from: number): boolean {
    const { look, negated } = this.threads.automaton.looks[index];
    const { text } = this;
    for (let state = this.start(index), at = from; state.threads.length > 0; this.spend(4)) {
      const ready = state.ready ?? this.ready(state, at);
      if (ready.matched.length > 0) return !negated;
      if (look === 'ahead' ? at >= text.length : at <= this.floor) break;
      const wide = text.codePointAt(look === 'ahead' ? at : at - 2)! > 0xffff ? 2 : 1;
      state = this.next(ready, text.codePointAt(look === 'ahead' ? at : at - wide)!);
      at += look === 'ahead' ? wide : -wide;
    }
    return negated;
  }

  private start(key: string | number): State {
    let state = this.starts.get(key);
    if (state) return state;
    const { threads, lexicon } = this;
    const inMode = (): Thread[] =>
      lexicon.rules.flatMap(({ modes = [FIRST_MODE] }, rule) =>
        modes.includes(String(key)) ? threads.ofRule(rule) : [],
      );
    this.starts.set(key, (state = this.stateOf(typeof key === 'number' ? [threads.ofLook(key)] : inMode())));
    return state;
  }

  private next(ready: Ready, code: number): State {
    const isAscii = code >= 0 && code < 128;
    let state = isAscii ? ready.ascii[code] : ready.others?.get(code);
    if (state) return state;
    state = this.stateOf(this.threads.step(ready.readers, code));
    if (isAscii) ready.ascii[code] = state;
    else (ready.others ??= new Map()).set(code, state);
    return state;
  }

  private stateOf(threads: readonly Thread[]): State {
    const key = threads.join();
    this.spend(10 * threads.length);
    if (!this.states.has(key)) {
      if ((this.kept += 50 + threads.length) > MOST_KEPT) {
        this.states.clear();
        this.starts.clear();
        this.kept = 0;
      }
      this.states.set(key, { threads, ready: undefined, look: undefined, yes: undefined, no: undefined });
    }
    return this.states.get(key)!;
  }

  private ready(state: State, at: number): Ready {
    let node: Answers = state;
    const answers = new Map<number, boolean>();
    const holds = (look: number): boolean => {
      if (!answers.has(look)) {
        this.spend(20);
        answers.set(look, this.holds(look, at));
        node.look = look;
        node = answers.get(look) ? (node.yes ??= {}) : (node.no ??= {});
      }
      return answers.get(look)!;
    };
    while (node.look !== undefined) holds(node.look);
    if (node.ready) return node.ready;
    const { readers, matched } = this.threads.close(state.threads, holds);
    return (node.ready = { readers, matched, ascii: Array(128), others: undefined });
  }
}
