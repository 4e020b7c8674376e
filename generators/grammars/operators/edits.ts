/** Random changes to the operators of a draft. As with plain edits, a result may be in any class. */
import type { Feature } from '../../../grammar/features';
import type { Item, Operator } from '../../../grammar/grammar';
import type { Random } from '../../random';
import { anySymbol, anySymbols, type Edit, withFreshTerminal, withRules } from '../parts';
import { type Draft, isLoop, type Kind, sidesOf, withItems, withKind, withSpliced } from './draft';
import { anyKind } from './meta-grammar';

/** What an edit makes new parts from. `draft` is the `source` with all that has been handed out. */
export class Workbench {
  draft: Draft;

  constructor(
    readonly source: Draft,
    readonly features: readonly Feature[],
    readonly random: Random,
  ) {
    this.draft = source;
  }

  fresh(): string {
    const [draft, terminal] = withFreshTerminal(this.draft);
    this.draft = draft;
    return terminal;
  }

  /** Mostly a fresh one, which makes no conflict. */
  terminal(): string {
    return this.random.chance(0.7) ? this.fresh() : this.random.pick(this.draft.terminals);
  }

  kind(): Kind {
    const kind = anyKind(this.draft.terminals, this.features, this.random);
    return kind.separator === undefined ? kind : { ...kind, separator: this.terminal() };
  }

  /** A few symbols that begin with a terminal. */
  side(): string[] {
    return [this.terminal(), ...anySymbols(this.source, 0, this.random.pick([0, 1, 1, 2]), this.random)];
  }

  operator(): Operator {
    return { ...this.kind(), of: Array.from({ length: this.random.pick([1, 1, 1, 2, 3]) }, () => this.side()) };
  }

  /** One of the draft's operators that `fits`, with its symbol. */
  existing(fits: (kind: Kind) => boolean = () => true): [string, Operator] | undefined {
    const all = [...(this.draft.kinds ?? [])].filter(([, kind]) => fits(kind));
    if (all.length === 0) return undefined;
    const [symbol, kind] = this.random.pick(all);
    return [symbol, { ...kind, of: sidesOf(this.draft, symbol) }];
  }

  /** The draft with items put into one of the rules that it had at first, often at an end of it. */
  inserted(items: readonly Item[], rule = this.random.pick(this.source.rules)): Draft {
    const at = this.random.pick([0, rule.rhs.length, this.random.int(0, rule.rhs.length)]);
    return withSpliced(this.draft, rule, at, 0, items);
  }

  /** A new nonterminal, whose alternatives may mention it. */
  named(sides: (self: string) => readonly (readonly Item[])[]): string {
    // The terminal only reserves the name, which the alternatives need before there is a rule to hold it.
    const lhs = `for ${this.fresh()}`;
    for (const side of sides(lhs)) {
      const [draft, rhs] = withItems(this.draft, side);
      this.draft = withRules(draft, { lhs, rhs });
    }
    return lhs;
  }
}

/** Undefined when the draft has nothing that the edit applies to. */
export type DraftEdit = (bench: Workbench) => Draft | undefined;

export function editsFor(edits: readonly DraftEdit[], features: readonly Feature[]): Edit[] {
  return edits.map((edit) => (draft, random) => edit(new Workbench(draft, features, random)) ?? draft);
}

const insertOperator: DraftEdit = (bench) => bench.inserted([bench.operator()]);

const wrapPart: DraftEdit = (bench) => {
  const { random } = bench;
  const rule = random.pick(bench.draft.rules);
  const at = random.int(0, Math.max(0, rule.rhs.length - 1));
  const part = rule.rhs.slice(at, at + random.int(1, 3));
  const operator = { ...bench.kind(), of: [part] };
  return withSpliced(bench.draft, rule, at, part.length, [operator]);
};

/** One operator in another: first, last, alone, or as one alternative. */
export const nested: DraftEdit = (bench) => {
  let item = bench.operator();
  for (let levels = bench.random.pick([1, 1, 2, 3]); levels > 0; levels--) {
    const other = bench.terminal();
    const of = bench.random.pick<Item[][]>([[[item]], [[other, item]], [[item, other]], [[other], [item]]]);
    item = { ...bench.kind(), of };
  }
  return bench.inserted([item]);
};

const adjacent: DraftEdit = (bench) =>
  bench.inserted(Array.from({ length: bench.random.int(2, 3) }, () => bench.operator()));

const atEdgeOfInput: DraftEdit = (bench) => {
  const { start, rules } = bench.draft;
  const rule = bench.random.pick(rules.filter(({ lhs }) => lhs === start));
  const operator = bench.operator();
  return withSpliced(bench.draft, rule, bench.random.pick([0, rule.rhs.length]), 0, [operator]);
};

/** Operators that a careless key takes for the model: each differs from it in one respect, or in none. */
function lookalikesOf(model: Operator, bench: Workbench): Operator[] {
  const { op, of, separator } = model;
  const bodies = [
    of.length > 1 ? [of.flat()] : of[0].map((each) => [each]),
    of.map((side) => side.toReversed()),
    [...of, [bench.fresh()]],
    of.with(-1, [...of.at(-1)!, bench.fresh()]),
  ];
  const takesSeparator = bench.features.includes('separators') && isLoop(model);
  return [
    model,
    { ...model, op: op === '*' ? '+' : '*' },
    { op: op === '?' ? '()' : '?', of },
    ...bodies.filter((body) => body.length > 0).map((body) => ({ ...model, of: body })),
    ...(takesSeparator ? [{ op, of, separator: bench.fresh() }] : []),
    ...(separator === undefined ? [] : [{ op, of }]),
  ];
}

const lookalike: DraftEdit = (bench) => {
  const { random } = bench;
  const [symbol, model] = bench.existing() ?? [];
  if (!model) return undefined;
  const twin = random.pick(lookalikesOf(model, bench));
  const beside = bench.draft.rules.find(({ rhs }) => rhs.includes(symbol!));
  return bench.inserted([bench.fresh(), twin, bench.fresh()], random.chance(0.5) ? beside : undefined);
};

/** A new operator with all of its lookalikes, two to a rule. */
export const allLookalikes: DraftEdit = (bench) => {
  const { random } = bench;
  const [a, b, c, close] = [bench.fresh(), bench.fresh(), bench.fresh(), bench.fresh()];
  const last = random.chance(0.3) ? bench.named(() => [[b]]) : b;
  const of = random.pick([[[a]], [[a, last]], [[a], [last]], [[a, last], [c]]]);
  const twins = random.shuffled(lookalikesOf({ ...bench.kind(), of }, bench));
  const sides: Item[][] = [];
  while (twins.length > 0) sides.push([bench.fresh(), ...twins.splice(0, 2).flatMap((twin) => [twin, close])]);
  return bench.inserted([bench.named(() => sides)]);
};

const changeKind: DraftEdit = (bench) => {
  const [symbol] = bench.existing() ?? [];
  const kind = bench.kind();
  return symbol === undefined ? undefined : withKind(bench.draft, symbol, kind);
};

/** Only a group stays unambiguous with an empty alternative, unless a separator marks the repeats. */
const emptyAlternative: DraftEdit = (bench) => {
  const { op, separator } = bench.kind();
  const of = bench.random.shuffled<Item[]>([bench.side(), [], ...(bench.random.chance(0.4) ? [bench.side()] : [])]);
  return bench.inserted([op === '+' && separator !== undefined ? { op, of, separator } : { op: '()', of }]);
};

/** A nonterminal that is nullable only through its operators, or that recurs through one. */
const throughOperator: DraftEdit = (bench) => {
  const { random } = bench;
  const recursive = (self: string): Operator => ({
    op: random.pick(['?', '*'] as const),
    of: [[bench.fresh(), self, ...(random.chance(0.7) ? [bench.fresh()] : [])]],
  });
  const part = bench.named((self) => [[random.chance(0.5) ? bench.operator() : recursive(self)]]);
  return bench.inserted(random.chance(0.5) ? [part] : [{ ...bench.kind(), of: [[part, bench.terminal()]] }]);
};

/** The separator is also a token of the body, or comes before or after the list. */
const separatorElsewhere: DraftEdit = (bench) => {
  const { random, draft } = bench;
  const [symbol, list] = bench.existing(({ separator }) => separator !== undefined) ?? [];
  if (!list) return undefined;
  const rule = random.pick(draft.rules.filter(({ lhs, rhs }) => lhs === symbol || rhs.includes(symbol!)));
  const at = rule.lhs === symbol ? random.int(0, rule.rhs.length) : rule.rhs.indexOf(symbol!) + random.int(0, 2);
  return withSpliced(draft, rule, at, 0, [list.separator!]);
};

const widen: DraftEdit = (bench) => {
  const [symbol] = bench.existing() ?? [];
  const rhs = bench.side();
  return symbol === undefined ? undefined : withRules(bench.draft, { lhs: symbol, rhs });
};

/** Edits that often keep a grammar LL(1). */
export const OPERATOR_EDITS: readonly DraftEdit[] = [
  insertOperator,
  wrapPart,
  wrapPart,
  nested,
  nested,
  adjacent,
  atEdgeOfInput,
  lookalike,
  lookalike,
  lookalike,
  changeKind,
  emptyAlternative,
  throughOperator,
  separatorElsewhere,
  widen,
];

/** An operator over something that can match no token: an empty alternative, an option, a loop or a nonterminal. */
export const nullableBody: DraftEdit = (bench) => {
  const { random } = bench;
  const optional = (): Operator => ({ op: random.pick(['?', '*'] as const), of: [bench.side()] });
  const of = random.pick<() => Item[][]>([
    () => [[optional()]],
    () => [[optional(), optional()]],
    () => random.shuffled([bench.side(), []]),
    () => [[]],
    () => [[bench.named(() => random.pick([[[]], [[optional()]], [bench.side(), []]]))]],
  ])();
  return bench.inserted([{ ...bench.kind(), of }]);
};

/** `((a | ε)* b)?`, where the choice to enter the outer operator must look through a loop over an empty alternative. */
export const emptyLoopAhead: DraftEdit = (bench) => {
  const { random } = bench;
  const sides = random.shuffled([bench.side(), []]);
  const of = random.chance(0.5) ? sides : [[bench.named(() => sides)]];
  const loop: Operator = { op: random.pick(['*', '+'] as const), of };
  return bench.inserted([{ op: '?', of: [[loop, bench.terminal()]] }]);
};

/** Two operators that can share out the same tokens in several ways. */
export const overlapping: DraftEdit = (bench) => {
  const { random } = bench;
  const x = anySymbol(bench.draft, random);
  const over = (...of: Item[][]): Operator => ({ ...bench.kind(), of });
  return bench.inserted(
    random.pick<Item[]>([
      [over([x]), over([x])],
      [over([x]), bench.terminal(), over([x], [x, x])],
      [over([over([x])])],
      [over([x], [over([x, bench.terminal()])]), over([x])],
    ]),
  );
};

/** As `a+ a+ a`. A tool may make one helper for both loops, and overlook its conflict with the symbol beside them. */
export const equalLoops: DraftEdit = (bench) => {
  const { random } = bench;
  const x = bench.fresh();
  const loop: Operator = { op: random.chance(0.85) ? '+' : '*', of: [[x]] };
  const items: Item[] = [loop, loop];
  return bench.inserted(items.toSpliced(random.weighted([1, 1, 6]), 0, x));
};

/** Left recursion with an operator after it, or from inside one. */
export const leftRecursion: DraftEdit = (bench) => {
  const recursive = bench.named((self) =>
    bench.random.pick<() => Item[][]>([
      () => [[self, bench.operator(), bench.terminal()], bench.side()],
      () => [[self, bench.fresh(), bench.operator()], bench.side()],
      () => [[{ op: '?', of: [[self, bench.terminal()]] }, ...bench.side()]],
      () => [[{ op: '()', of: [[self], bench.side()] }, bench.terminal()]],
    ])(),
  );
  return bench.inserted([recursive]);
};
