import { usefulnessOf } from '../../grammar/analysis';
import { expand, type Expansion } from '../../grammar/expansion';
import { takes } from '../../grammar/features';
import { grammarSize, inputSize, type RichGrammar } from '../../grammar/grammar';
import { lexerSize } from '../../grammar/lexer';
import { isLargerThan } from '../../grammar/tree';
import { type Labelled, Reference } from '../../reference/reference';
import { withoutRuns } from '../common/sequences';
import type { EngineClient } from '../isolation/engine-client';
import type { Purpose } from '../isolation/time-policy';
import { type Case, type Divergence, steadySymptomOf } from '../judge/divergence';
import { runTrial, type Trial } from '../judge/trial';
import { candidatesOf, type Probe, probeOf, probesAfterBuild, probesFor, shorterThan } from './case-probes';
import { type Step, tidiedForms } from './grammar-steps';
import { withFittingLexer } from './lexer-steps';
import { compareCases } from './measure';
import { buildEarlier, rerun } from './rerun';

/** In small trials. A large case costs more, and a hang or an exit far more, so the budget counts steps and not time. */
const BUDGET = 4000;
/** A known cause needs only an example, made from the smallest case seen, and each try runs several copies of the tool. */
const BUDGET_IF_KNOWN = 600;
/** An engine that asks for batches has a slow compiler, which shrinking runs for each try. */
const BUDGET_IF_KNOWN_AND_SLOW = 40;
const COST_OF_A_LOSS = 40;
const COST_OF_A_NEW_PROCESS = 120;
/** A known cause that keeps needing a tree of this many nodes has no readable example, and every copy of the tool is slow on it. */
const HUGE_TREE = 10_000;
const COST_OF_A_HUGE_EXAMPLE = 300;

/** How a caller follows shrinking, and ends it early. */
export interface Watch {
  /** Called before each try once the original has happened again, with the smallest case so far. */
  trying?(best: Divergence, tries: number): void;
  /** No step is tried from this moment on, by `Date.now()`, which threads share. */
  readonly until?: number;
}

/** The way down from one divergence: tries smaller cases on the engine, and keeps those that have the same symptom. */
export class Descent {
  /** Every case accepted so far, each smaller than the one before. */
  readonly trail: Divergence[] = [];
  private readonly symptom: string;
  private readonly tried = new Set<string>();
  private readonly purpose: Purpose;
  private budget: number;
  private tries = 0;

  /** `effort` multiplies the budget. */
  constructor(
    private readonly client: EngineClient,
    private readonly original: Divergence,
    private readonly watch: Watch = {},
    effort: number = 1,
  ) {
    this.symptom = steadySymptomOf(original);
    this.purpose = original.cause ? 'testing' : 'shrinking';
    const ifKnown = client.info.batch ? BUDGET_IF_KNOWN_AND_SLOW : BUDGET_IF_KNOWN;
    this.budget = effort * (original.cause ? ifKnown : BUDGET);
  }

  get isLate(): boolean {
    return Date.now() >= (this.watch.until ?? Infinity);
  }

  get exhausted(): boolean {
    return this.budget <= 0 || this.isLate;
  }

  get best(): Divergence {
    return this.trail.at(-1)!;
  }

  /** False when the original does not happen again, and then the trail stays empty. */
  async begin(): Promise<boolean> {
    const first = await this.withLeastHistory(this.original, true);
    if (first) this.trail.push(first);
    return first !== undefined;
  }

  /** Whether the step, in one of its tidied forms, makes a smaller case. */
  attempt({ grammar, renamed }: Step): Promise<boolean> {
    const keepUseless = !usefulnessOf(expand(this.best.grammar).grammar).reduced;
    this.budget -= grammarSize(grammar) / 1000;
    return this.attemptAny(tidiedForms(withFittingLexer(grammar), keepUseless), renamed);
  }

  /** Whether one of these grammars, each as it is, makes a smaller case. */
  async attemptAny(grammars: readonly RichGrammar[], renamed?: Step['renamed']): Promise<boolean> {
    for (const source of grammars) {
      const key = JSON.stringify(source);
      if (this.tried.has(key) || compareCases({ ...this.best, grammar: source }, this.best) >= 0) continue;
      this.tried.add(key);
      if (!takes(this.client.info.features ?? [], source)) continue;
      const expansion = expand(source);
      if (await this.search(expansion, () => probesFor(expansion, this.best, renamed))) return true;
    }
    return false;
  }

  private announceTry(): void {
    this.tries++;
    if (this.trail.length > 0) this.watch.trying?.(this.best, this.tries);
  }

  private found(subject: Case, trial: Trial): Divergence | undefined {
    const { valid, invalid } = trial.tally;
    const explained = trial.divergences.reduce((sum, { cause, inputs = 0 }) => sum + (cause ? inputs : 0), 0);
    const tokens = inputSize(subject.input ?? []) * (Math.min(valid + invalid, 4) + explained);
    const size = grammarSize(subject.grammar) + 2 * lexerSize(subject.grammar.lexer);
    const same = trial.divergences.find((divergence) => steadySymptomOf(divergence) === this.symptom);
    this.budget -= 1 + size / 40 + tokens / 400 + (trial.lost ? COST_OF_A_LOSS : 0);
    if (same?.cause && same.expected.trees?.some((tree) => isLargerThan(tree, HUGE_TREE)))
      this.budget -= COST_OF_A_HUGE_EXAMPLE;
    return same;
  }

  async exactly(subject: Case): Promise<Divergence | undefined> {
    this.announceTry();
    const { earlier } = this.original;
    if (earlier) this.budget -= COST_OF_A_NEW_PROCESS;
    return this.found(subject, await rerun(this.client, { ...subject, earlier }, this.purpose));
  }

  /** The case with no history if it needs none; otherwise, if one is `allowed`, with as little as will do. */
  private async withLeastHistory(subject: Case, allowed: boolean): Promise<Divergence | undefined> {
    const alone = await this.exactly({ ...subject, history: [] });
    if (alone || !allowed || subject.history.length === 0) return alone;
    let least = await this.exactly(subject);
    for (let shortened = true; least && shortened;) {
      shortened = false;
      for (const history of withoutRuns(least.history)) {
        const shorter: Divergence | undefined = this.exhausted ? undefined : await this.exactly({ ...least, history });
        if (shorter === undefined) continue;
        [least, shortened] = [shorter, true];
        break;
      }
    }
    return least;
  }

  private accept(candidate: Divergence | undefined): boolean {
    if (candidate === undefined || compareCases(candidate, this.best) >= 0) return false;
    this.trail.push(candidate);
    return true;
  }

  /** Gives one parser the probes, and takes the shortest that shows the symptom if that makes a smaller case. */
  private async search(expansion: Expansion, probes: () => readonly Probe[]): Promise<boolean> {
    this.announceTry();
    const reference = new Reference(expansion);
    const [{ input }, { earlier = [] }] = [this.best, this.original];
    const chosen = input === null ? (): Probe[] => probesAfterBuild(expansion, this.best) : probes;
    const inputs = (): Labelled[] => reference.labelAll(candidatesOf(reference, chosen(), this.client.info.lexing));
    // A fault that needs many builds counts them, so the shrinker's own tries would put it out of step.
    if (earlier.length > 8) {
      this.budget -= COST_OF_A_NEW_PROCESS;
      await this.client.restart();
    }
    await buildEarlier(this.client, this.original, this.purpose);
    const trial = await runTrial(this.client, reference, inputs, {
      purpose: this.purpose,
      judged: input === null ? 'build' : 'all',
      like: this.original,
    });
    const seen = this.found({ ...this.best, grammar: expansion.written }, trial);
    // With earlier grammars, only a new process can tell what they left from what the shrinker's own tries did.
    if (seen === undefined || (seen.history.length === 0 && !this.original.earlier)) return this.accept(seen);
    return this.accept(await this.withLeastHistory(seen, this.best.history.length > 0));
  }

  async shortenInputs(): Promise<void> {
    for (let shortened = true; shortened && this.best.input !== null && !this.exhausted;) {
      const { input, history } = this.best;
      const expansion = expand(this.best.grammar);
      // With a history, each probe stands in for one input of the whole sequence.
      const own = [...history, input];
      const sequence = own.map((each) => probeOf(expansion.grammar, each));
      const varied = (at: number): Probe[] =>
        shorterThan(expansion, own[at]).flatMap((probe) => sequence.with(at, probe));
      shortened = false;
      for (let at = history.length; at >= Math.max(0, history.length - 3) && !shortened; at--) {
        shortened = await this.search(expansion, () => (history.length > 8 ? [] : varied(at)));
      }
    }
  }
}
