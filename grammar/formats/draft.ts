import { hasNoOperator, type Level, type RichGrammar, type Rule, ruleKey } from '../grammar';
import { suggestion } from '../suggest';
import { MAX_RULES, MAX_SYMBOLS } from './limits';
import type { DraftRule, Mention, Place, Side } from './mention';
import type { Reading } from './reading';
import type { Source } from './source';
import { Warnings } from './warnings';
import { type Form, type Resolver, writtenRules } from './written-form';

export type Suffix = '?' | '*' | '+';

/** A suggestion costs a pass over the names. */
const MAX_COMPARISONS = 5_000_000;

/** The rules of a file as they are read. It lowers EBNF, enforces the limits, and in the end resolves the names. */
export class Draft {
  start: Mention | undefined;
  /** Terminals in their declared order, used or not. */
  readonly declared = new Set<string>();
  /** The loosest first. */
  readonly levels: { readonly assoc: Level['assoc']; readonly symbols: readonly Mention[] }[] = [];
  defaults = false;
  /** The file itself gives a weight. */
  weighted = false;
  private readonly written: DraftRule[] = [];
  private readonly helpers: DraftRule[] = [];
  private readonly forms = new Map<string, Form>();
  private readonly lookedAt: Mention[] = [];
  private readonly warnings = new Warnings();
  private symbols = 0;
  private serial = 0;
  private actions = 0;

  /** `taken` has the names that a helper must not get. */
  constructor(
    private readonly source: Source,
    private readonly taken = new Set<string>(),
  ) {}

  /** Repeats are summed up. `subject` is the part of the message that varies, where that is not in double quotes. */
  warn(place: Place, message: string, subject?: string): void {
    this.warnings.add(place, message, subject);
  }

  add(lhs: string, side: Side & Pick<DraftRule, 'helper'>, place: Place, list = this.written): void {
    list.push({ ...side, lhs, place });
    if (this.written.length + this.helpers.length > MAX_RULES)
      throw place.source.error(place.at, `the grammar has more than ${MAX_RULES} rules`);
    if ((this.symbols += side.rhs.length) > MAX_SYMBOLS)
      throw place.source.error(place.at, `the rules have more than ${MAX_SYMBOLS} symbols`);
  }

  /** The empty rule behind a mid-rule action, with Bison's name for it. */
  action(place: Place): Mention {
    return { ...place, name: `$@${++this.actions}`, role: 'nonterminal', action: true };
  }

  /** Says which operator a nonterminal stands for. In `(a b)*` the brackets are no operator of their own. */
  standsFor(name: string, form: Form): void {
    const [only] = form.of.length === 1 && form.of[0].rhs.length === 1 ? form.of[0].rhs : [];
    const inner = only?.role === 'nonterminal' && form.op !== '()' && !form.separator && this.forms.get(only.name);
    this.forms.set(name, inner && inner.op === '()' && !inner.named ? { ...form, of: inner.of } : form);
  }

  insideOperators(): Mention[] {
    return [...this.forms.values()].flatMap(({ of }) => of.flatMap(({ rhs }) => rhs));
  }

  /** A new nonterminal, named after the rule that it is part of. Its rules follow those that were written. */
  private helper(owner: string, place: Place, sides: (self: Mention) => readonly Side[], form?: Form): Mention {
    let name: string;
    do name = `${owner}_${++this.serial}`;
    while (this.taken.has(name));
    this.taken.add(name);
    const self: Mention = { source: place.source, at: place.at, name, role: 'nonterminal' };
    for (const side of sides(self)) this.add(name, { ...side, helper: true }, place, this.helpers);
    if (form) this.standsFor(name, form);
    return self;
  }

  group(owner: string, place: Place, of: readonly Side[]): Mention {
    return this.helper(owner, place, () => of, { op: '()', of });
  }

  /** In the plain grammar a look-ahead derives only ε. */
  predicate(owner: string, place: Place, rhs: readonly Mention[], op: '&' | '!'): Mention {
    this.lookedAt.push(...rhs);
    return this.helper(owner, place, () => [{ rhs: [] }], { op, of: [{ rhs }] });
  }

  separated(owner: string, place: Place, of: readonly Side[], op: '*' | '+', separator: Mention): Mention {
    const loops = (self: Mention): Side[] => of.map((side) => ({ ...side, rhs: [self, separator, ...side.rhs] }));
    const some = this.helper(owner, place, (self) => [...of, ...loops(self)], { op: '+', of, separator });
    return op === '+' ? some : this.helper(owner, place, () => [{ rhs: [some] }, { rhs: [] }], { op, of, separator });
  }

  /** Reads a part that is then left out, with the helpers that it made. */
  without(read: () => unknown): void {
    const { length } = this.helpers;
    read();
    this.helpers.length = length;
  }

  /** `?`, `*` or `+` on a choice. Where the choice has weights, none is as likely as all of them together. */
  suffixed(owner: string, place: Place, sides: readonly Side[], op: Suffix): Mention {
    const weighted = sides.some(({ weight }) => weight !== undefined);
    const none = { rhs: [], ...(weighted && { weight: sides.reduce((sum, { weight = 1 }) => sum + weight, 0) }) };
    const rules = (self: Mention): Side[] => {
      if (op === '?') return [...sides, none];
      const loops = sides.map((side) => ({ ...side, rhs: [self, ...side.rhs] }));
      return op === '*' ? [none, ...loops] : [...sides, ...loops];
    };
    return this.helper(owner, place, rules, { op, of: sides });
  }

  /** From `min` to `max` times, with one derivation for each count, and weights that make the counts equally likely. */
  repeated(owner: string, place: Place, item: Mention, min: number, max: number): Mention {
    if (min > max) throw place.source.error(place.at, `a repeat cannot have at least ${min} and at most ${max}`);
    if (min > MAX_SYMBOLS || (max > MAX_RULES && max < Infinity))
      throw place.source.error(place.at, `the repeat needs more than ${MAX_RULES} rules or ${MAX_SYMBOLS} symbols`);
    const form = item.role === 'nonterminal' ? this.forms.get(item.name) : undefined;
    if (form) this.forms.set(item.name, { ...form, named: true });
    let tail = max === Infinity ? [this.suffixed(owner, place, [{ rhs: [item] }], '*')] : [];
    for (let more = 1; max < Infinity && more <= max - min; more++) {
      const sides = [{ rhs: [] }, { rhs: [item, ...tail], weight: more }];
      tail = [this.helper(owner, place, () => sides, { op: '?', of: [sides[1]] })];
    }
    if (min === 0 && tail.length > 0) return tail[0];
    return this.helper(owner, place, () => [{ rhs: [...Array<Mention>(min).fill(item), ...tail] }]);
  }

  /** A nonterminal spelt like a terminal takes a suffix, since a grammar has one name space. */
  finish(): Reading {
    if (this.written.length === 0) throw this.source.error(0, 'there is no rule');
    const drafts = [...this.written, ...this.helpers];
    const all = this.actions > 0 ? withActionRules(drafts) : drafts;
    const defined = new Set(all.map(({ lhs }) => lhs));
    const terminals = this.terminals([...drafts.flatMap(({ rhs }) => rhs), ...this.lookedAt], defined);
    const names = new Map<string, string>();
    for (const name of [...defined]) {
      let free = name;
      while (terminals.has(free) || (free !== name && defined.has(free))) free += '_';
      names.set(name, free);
      defined.add(free);
    }
    const markers = this.markerNames(terminals, new Set(names.values()));
    const nameOf: Resolver['nameOf'] = ({ name, role }) => (role === 'terminal' ? markers : names).get(name) ?? name;
    const repeated = ({ lhs, place, helper }: DraftRule): void => {
      const what = helper
        ? `a choice in ${JSON.stringify(lhs.replace(/_\d+$|\$.*/, ''))}`
        : `a rule of ${JSON.stringify(lhs)}`;
      this.warn(place, `${what} is written twice and read once, which hides an ambiguity`);
    };
    const rules = new Map<string, { rule: Rule; weight: number }>();
    for (const draft of drafts) {
      const { lhs, rhs, weight = 1 } = draft;
      const rule = { lhs: names.get(lhs)!, rhs: rhs.filter(({ action }) => !action).map(nameOf) };
      const earlier = rules.get(ruleKey(rule));
      if (earlier) {
        earlier.weight += weight;
        repeated(draft);
      } else rules.set(ruleKey(rule), { rule, weight });
    }
    const weights = [...rules.values()].map(({ weight }) => weight);
    const chosen = new Set(drafts.filter(({ weight }) => weight !== 0).map(({ lhs }) => lhs));
    const never = drafts.find(({ lhs }) => !chosen.has(lhs));
    if (never) throw never.place.source.error(never.place.at, 'every choice here has weight 0');
    const grammar = {
      start: names.get(this.start?.name ?? drafts[0].lhs)!,
      terminals: [...terminals],
      rules: [...rules.values()].map(({ rule }) => rule),
    };
    const rich = this.rich(grammar, all, { nameOf, repeated });
    return {
      grammar,
      ...(rich && { rich }),
      warnings: this.warnings.texts(),
      ...(weights.some((weight) => weight !== 1) && { weights, ...(!this.weighted && { impliedWeights: true }) }),
    };
  }

  private rich(plain: RichGrammar, drafts: readonly DraftRule[], resolver: Resolver): RichGrammar | undefined {
    const { levels, defaults, forms, actions } = this;
    const tabled = levels.length > 0 || defaults || actions > 0;
    if (!tabled && forms.size === 0) return undefined;
    const precedence = levels.map(({ assoc, symbols }) => ({ assoc, symbols: symbols.map(resolver.nameOf) }));
    const rich = {
      ...plain,
      rules: writtenRules(drafts, forms, resolver),
      ...(levels.length > 0 && { precedence }),
      ...(defaults && { defaults }),
    };
    return tabled || !hasNoOperator(rich) ? rich : undefined;
  }

  /** A name that only the precedence has takes a suffix where a nonterminal is spelt like it. */
  private markerNames(terminals: ReadonlySet<string>, nonterminals: ReadonlySet<string>): Map<string, string> {
    const listed = new Set(this.levels.flatMap(({ symbols }) => symbols.map(({ name }) => name)));
    const names = new Map<string, string>();
    for (const name of [...listed].filter((each) => nonterminals.has(each))) {
      let free = name;
      while (nonterminals.has(free) || terminals.has(free) || listed.has(free)) free += '_';
      names.set(name, free);
      listed.add(free);
    }
    return names;
  }

  private terminals(mentions: readonly Mention[], defined: ReadonlySet<string>): Set<string> {
    const terminals = new Set(this.declared);
    const own = new Set(this.written.map(({ lhs }) => lhs));
    let comparisons = 0;
    for (const mention of this.start ? [this.start, ...mentions] : mentions) {
      const { name, role, source, at } = mention;
      if (role === 'terminal') terminals.add(name);
      if (role === 'terminal' || defined.has(name) || (role === 'either' && terminals.has(name))) continue;
      const problem = `${JSON.stringify(name)} has no rule`;
      if (role === 'nonterminal') throw source.error(at, problem + suggestion(name, [...own, ...this.declared]));
      terminals.add(name);
      if ((comparisons += own.size) > MAX_COMPARISONS) continue;
      // A token in capitals beside a rule in lower case is a convention, not a slip.
      const alike = [...own].filter((other) => isCapitals(other) === isCapitals(name));
      const hint = name.length > 2 && suggestion(name, alike, Math.min(2, name.length / 3));
      if (hint) this.warn(mention, `${problem}${hint}; it is read as a terminal`);
    }
    return terminals;
  }
}

/** Bison numbers the rule behind a mid-rule action just before the rule that has it. */
function withActionRules(drafts: readonly DraftRule[]): DraftRule[] {
  const seen = new Set<Mention>();
  return drafts.flatMap((draft) => [
    ...draft.rhs
      .filter((mention) => mention.action && !seen.has(mention) && seen.add(mention))
      .map((mention) => ({ lhs: mention.name, rhs: [], place: mention, helper: true })),
    draft,
  ]);
}

const isCapitals = (name: string): boolean => name === name.toUpperCase();
