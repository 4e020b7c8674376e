import { cyclicSymbols } from '../grammar/analysis';
import { type Derivation, derivationOf, treeOf } from '../grammar/derivation';
import { messageOf, UserError } from '../grammar/errors';
import { type Expansion, unexpanded } from '../grammar/expansion';
import { settlesConflicts } from '../grammar/features';
import type { Input, RichInput, Tree } from '../grammar/grammar';
import { compareTokens, type IndexedGrammar, inputOf, type Tokens } from '../grammar/indexed';
import { type Audit, Auditor } from './auditor';
import { type Judge, NearleyJudge } from './nearley-judge';
import type { Cut } from './text/cuts';

/** The reference contradicts itself, so no engine can be blamed. */
export class ReferenceFault extends UserError {
  constructor(grammar: IndexedGrammar, input: Input, problem: string) {
    super(`reference fault: ${problem}; input ${JSON.stringify(input)}, grammar ${JSON.stringify(grammar.source)}`);
  }
}

/** An input to label, with the derivation that made it if it was made valid. */
export interface Candidate {
  readonly tokens: Tokens;
  readonly derivation?: Derivation;
  /** The text that the tokens were cut from. */
  readonly cut?: Cut;
}

export interface Labelled {
  readonly tokens: Tokens;
  readonly input: Input;
  readonly cut?: Cut;
  /** Whether the tokens are a sentence, even if a text goes on with something that is no token. */
  readonly valid: boolean;
  readonly audit: Audit;
  /**
   * nearley, checked by the auditor; or the auditor alone, past nearley's budget. A long input of a grammar with
   * precedence, which is too ambiguous for both, is left to its `oracle`, and then `valid` says nothing.
   */
  readonly judge: 'nearley' | 'auditor' | 'oracle';
}

/** What an engine is sent. */
export const sentOf = ({ input, cut }: Labelled): RichInput => cut?.text ?? input;

/** nearley's budget: it may build a few times as many partial trees as the auditor took steps. */
export function isCheapToEnumerate({ partialTrees, steps }: Audit): boolean {
  return partialTrees !== undefined && partialTrees <= 1000 + 2 * steps;
}

/** The longest input of a grammar with precedence that is labelled. */
const LONGEST_UNRESOLVED = 32;

/**
 * Labels inputs. Where nearley judges, its trees are checked to be exactly the input's derivations: each one sound, no
 * two alike, and as many as the auditor counts. So a tree is one of nearley's just when `derivationOf` takes it.
 */
export class Reference {
  readonly expansion: Expansion;
  readonly grammar: IndexedGrammar;
  readonly auditor: Auditor;
  private judge: Judge | undefined;

  constructor(
    of: IndexedGrammar | Expansion,
    private readonly makeJudge: () => Judge = () => new NearleyJudge(this.grammar),
  ) {
    this.expansion = 'written' in of ? of : unexpanded(of);
    this.grammar = this.expansion.grammar;
    this.auditor = new Auditor(this.grammar);
  }

  /** Undefined when even the auditor's budget is too small. */
  label({ tokens, derivation, cut }: Candidate): Labelled | undefined {
    const audit = this.auditor.audit(tokens);
    if (audit === undefined) return undefined;
    const input = inputOf(this.grammar, tokens);
    const valid = audit.derivations > 0;
    if (derivation && !valid) throw new ReferenceFault(this.grammar, input, 'the auditor rejects a sampled sentence');
    const cheap = isCheapToEnumerate(audit) && cyclicSymbols(this.grammar).length === 0;
    const labelled: Labelled = { tokens, input, cut, valid, audit, judge: cheap ? 'nearley' : 'auditor' };
    const problem = cheap ? this.disagreement(labelled, derivation) : undefined;
    if (problem) throw new ReferenceFault(this.grammar, input, problem);
    return labelled;
  }

  /** Labels in sorted order, in which both parsers reuse common prefixes, and answers in the given one. Those past the budget are left out. */
  labelAll(candidates: readonly Candidate[]): Labelled[] {
    const labels: (Labelled | undefined)[] = candidates.map(() => undefined);
    const order = [...candidates.keys()].sort((a, b) => compareTokens(candidates[a].tokens, candidates[b].tokens));
    const isResolved = settlesConflicts(this.expansion.written);
    for (const index of order) {
      const { tokens } = candidates[index];
      if (!isResolved || tokens.length <= LONGEST_UNRESOLVED) labels[index] = this.label(candidates[index]);
      if (isResolved) labels[index] ??= this.leftToOracle(candidates[index]);
    }
    return labels.filter((each) => each !== undefined);
  }

  private leftToOracle({ tokens, cut }: Candidate): Labelled {
    const audit = { derivations: Infinity, partialTrees: undefined, steps: 0, viable: tokens.length };
    return { tokens, input: inputOf(this.grammar, tokens), cut, valid: true, audit, judge: 'oracle' };
  }

  /** All of an input's trees where nearley judged it, and one where the auditor did. */
  trees({ tokens, input, valid, judge }: Labelled): readonly Tree[] {
    if (!valid) return [];
    return judge === 'nearley' ? this.parse(input) : [treeOf(this.grammar, this.auditor.derive(tokens)!)];
  }

  private parse(input: Input): readonly Tree[] {
    try {
      return (this.judge ??= this.makeJudge()).parse(input);
    } catch (error) {
      throw new ReferenceFault(this.grammar, input, `nearley failed: ${messageOf(error)}`);
    }
  }

  private disagreement({ tokens, input, audit }: Labelled, sampled: Derivation | undefined): string | undefined {
    const trees = this.parse(input);
    if (trees.length !== audit.derivations) {
      return `nearley finds ${trees.length} trees, and the auditor ${audit.derivations}`;
    }
    if (trees.length === 0) return undefined;
    const found = trees.map((tree) => derivationOf(this.grammar, tree, tokens)).filter((each) => each !== undefined);
    if (found.length < trees.length) return 'nearley gives a tree that does not derive the input';
    if (found.length > 1 && new Set(found.map(String)).size < found.length) return 'nearley gives one tree twice';
    if (sampled && !found.some((each) => compareTokens(each, sampled) === 0)) return "nearley lacks the sampler's tree";
    return undefined;
  }
}
