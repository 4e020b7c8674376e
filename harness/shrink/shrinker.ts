import { usefulnessOf } from '../../grammar/analysis';
import { expand, type Expansion } from '../../grammar/expansion';
import { featuresOf, takes } from '../../grammar/features';
import {
  type RichGrammar,
  grammarSize,
  inputSize,
  type RichInput,
  nonterminalsOf,
  operatorsOf,
  symbolsIn,
} from '../../grammar/grammar';
import { lexerSize } from '../../grammar/lexer';
import { plainNames, renameSymbols } from '../../grammar/rename';
import { type Labelled, Reference } from '../../reference/reference';
import { withoutRuns } from '../common/sequences';
import type { EngineClient } from '../isolation/engine-client';
import type { Purpose } from '../isolation/time-policy';
import { type Case, type Divergence, steadySymptomOf } from '../judge/divergence';
import { runTrial, type Trial } from '../judge/trial';
import {
  candidatesOf,
  type Probe,
  probeOf,
  probesAfterBuild,
  probesFor,
  shorterThan,
  terminalsOf,
} from './case-probes';
import { FEATURE_PASSES, spelledOut } from './feature-steps';
import { type Pass, PASSES, type Step, tidiedForms } from './grammar-steps';
import { dropLexer, simplifyLexer, withFittingLexer } from './lexer-steps';
import { oddCharacters, withLexerInOrder, withoutCharacter } from './plain-spelling';
import { buildEarlier, rerun } from './rerun';

/** In small trials. A large case costs more, and a hang or an exit far more, so the budget counts steps and not time. */
const BUDGET = 4000;
/** A known cause needs only an example, made from the smallest case seen, and each try runs several copies of the tool. */
const BUDGET_IF_KNOWN = 600;
const COST_OF_A_LOSS = 40;
const COST_OF_A_NEW_PROCESS = 120;
const MOST_RENAMED_ALONE = 12;

/** Cases are ordered by these, the first deciding. Every accepted step goes down, so shrinking ends. */
export function measureOf({ grammar, input, history }: Case): number[] {
  const { rules, terminals, precedence = [] } = grammar;
  const symbols = grammarSize(grammar) + rules.length + nonterminalsOf(grammar).length;
  const marks = [
    ...precedence.map((level) => 1 + level.symbols.length),
    rules.filter(({ prec }) => prec !== undefined).length,
    ...operatorsOf(grammar).map(({ op, of }) => of.length + Number(op === '*' || op === '+')),
  ];
  return [
    featuresOf(grammar).length,
    symbols,
    marks.reduce((sum, each) => sum + each),
    terminals.length,
    lexerSize(grammar.lexer),
    history.length,
    history.reduce((sum, each) => sum + each.length, input?.length ?? 0),
  ];
}

export function compareMeasures(first: readonly number[], second: readonly number[]): number {
  return first.map((value, i) => value - second[i]).find((difference) => difference !== 0) ?? 0;
}

export function compareCases(a: Case, b: Case): number {
  return compareMeasures(measureOf(a), measureOf(b));
}

/** Shrinks grammar, input and history together to a fixpoint, keeping the symptom. */
export class Shrinker {
  /** Every case accepted so far, each smaller than the one before. */
  readonly trail: Divergence[] = [];
  private readonly symptom: string;
  private readonly tried = new Set<string>();
  private readonly purpose: Purpose;
  private budget: number;

  constructor(
    private readonly client: EngineClient,
    private readonly original: Divergence,
  ) {
    this.symptom = steadySymptomOf(original);
    this.purpose = original.cause ? 'testing' : 'shrinking';
    this.budget = original.cause ? BUDGET_IF_KNOWN : BUDGET;
  }

  get exhausted(): boolean {
    return this.budget <= 0;
  }

  private get best(): Divergence {
    return this.trail.at(-1)!;
  }

  /** Leaves the trail empty when the original does not happen again. */
  async run(rename: boolean): Promise<void> {
    const first = await this.withLeastHistory(this.original, true);
    if (first === undefined) return;
    this.trail.push(first);
    for (let before = 0; this.trail.length > before && !this.exhausted;) {
      before = this.trail.length;
      await this.shortenInputs();
      for (const pass of [dropLexer, ...PASSES, ...FEATURE_PASSES]) await this.apply(pass);
      const { grammar, input } = this.best;
      await this.apply((smaller) => spelledOut(smaller, input === null ? null : terminalsOf(grammar, input)));
      await this.apply((smaller) => simplifyLexer(smaller, typeof this.best.input === 'string' ? this.best.input : ''));
    }
    await this.tidy(rename);
  }

  private found(subject: Case, trial: Trial): Divergence | undefined {
    const { valid, invalid } = trial.tally;
    const tokens = inputSize(subject.input ?? []) * Math.min(valid + invalid, 4);
    const size = grammarSize(subject.grammar) + 2 * lexerSize(subject.grammar.lexer);
    this.budget -= 1 + size / 40 + tokens / 400 + (trial.lost ? COST_OF_A_LOSS : 0);
    return trial.divergences.find((divergence) => steadySymptomOf(divergence) === this.symptom);
  }

  private async exactly(subject: Case): Promise<Divergence | undefined> {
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
    });
    const seen = this.found({ ...this.best, grammar: expansion.written }, trial);
    // With earlier grammars, only a new process can tell what they left from what the shrinker's own tries did.
    if (seen === undefined || (seen.history.length === 0 && !this.original.earlier)) return this.accept(seen);
    return this.accept(await this.withLeastHistory(seen, this.best.history.length > 0));
  }

  private async shortenInputs(): Promise<void> {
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

  /** After a success the pass goes on from the same place in the new grammar, not from its beginning. */
  private async apply(pass: Pass): Promise<void> {
    for (let skip = 0, progressed = true; progressed;) {
      progressed = false;
      let position = 0;
      for (const step of pass(this.best.grammar)) {
        if (this.exhausted) return;
        if (position++ < skip || !(await this.attempt(step))) continue;
        [skip, progressed] = [Math.max(0, position - 2), true];
        break;
      }
    }
  }

  private async attempt({ grammar: changed, renamed }: Step): Promise<boolean> {
    const keepUseless = !usefulnessOf(expand(this.best.grammar).grammar).reduced;
    this.budget -= grammarSize(changed) / 1000;
    for (const source of tidiedForms(withFittingLexer(changed), keepUseless)) {
      const key = JSON.stringify(source);
      if (this.tried.has(key) || compareCases({ ...this.best, grammar: source }, this.best) >= 0) continue;
      this.tried.add(key);
      if (!takes(this.client.info.features ?? [], source)) continue;
      const expansion = expand(source);
      if (await this.search(expansion, () => probesFor(expansion, this.best, renamed))) return true;
    }
    return false;
  }

  private async tidyLexer(): Promise<void> {
    const respellings = oddCharacters(this.best).map((odd) => (subject: Case) => withoutCharacter(subject, odd));
    for (const change of [withLexerInOrder, ...respellings]) {
      const { grammar, input, history, afterwards } = this.best;
      const subject = { grammar, input, history, afterwards };
      const changed = change(subject);
      const tidied = JSON.stringify(changed) !== JSON.stringify(subject) && (await this.exactly(changed));
      if (tidied) this.trail.push(tidied);
    }
  }

  /** Puts the start symbol first and each nonterminal's rules together, and renames, unless the fault minds. */
  private async tidy(rename: boolean): Promise<void> {
    const keep = async (grammar: RichGrammar, names?: ReadonlyMap<string, string>): Promise<void> => {
      const carry = (old: RichInput): RichInput =>
        typeof old === 'string' ? old : old.map((terminal) => names?.get(terminal) ?? terminal);
      const { input, history, afterwards } = this.best;
      const wrong = afterwards?.wrong && { ...afterwards.wrong, input: carry(afterwards.wrong.input) };
      if (JSON.stringify(grammar) === JSON.stringify(this.best.grammar)) return;
      const tidied = await this.exactly({
        grammar,
        input: input && carry(input),
        history: history.map(carry),
        afterwards: afterwards && { ...afterwards, wrong },
      });
      if (tidied) this.trail.push(tidied);
    };
    const { start, terminals, rules } = this.best.grammar;
    const order = [...new Set([start, ...rules.flatMap(({ lhs, rhs }) => [lhs, ...symbolsIn(rhs)]), ...terminals])];
    const byOrder = (a: string, b: string): number => order.indexOf(a) - order.indexOf(b);
    await keep({
      ...this.best.grammar,
      terminals: terminals.toSorted(byOrder),
      rules: rules.toSorted((a, b) => byOrder(a.lhs, b.lhs)),
    });
    if (!rename) return;
    await this.tidyLexer();
    const names = plainNames(this.best.grammar);
    await keep(renameSymbols(this.best.grammar, names), names);
    // Where the fault needs one of the names, the others can still go.
    for (const [old, plain] of names.size <= MOST_RENAMED_ALONE ? plainNames(this.best.grammar) : []) {
      const one = new Map([[old, plain]]);
      if (!plainNames(this.best.grammar).has(plain)) await keep(renameSymbols(this.best.grammar, one), one);
    }
  }
}
