import { type Rule, ruleKey } from '../grammar';
import { suggestion } from '../suggest';
import { MAX_RULES, MAX_SYMBOLS } from './limits';
import type { Reading } from './reading';
import type { Source } from './source';

export interface Place {
  readonly source: Source;
  readonly at: number;
}

/** A symbol as written: a `terminal`, a `nonterminal`, or `either`, which is a terminal unless it has a rule. */
export interface Mention extends Place {
  readonly name: string;
  readonly role: 'terminal' | 'nonterminal' | 'either';
}

/** One alternative. */
export interface Side {
  readonly rhs: readonly Mention[];
  readonly weight?: number;
}

/** A warning costs a pass over the text, and a suggestion one over the names. */
const MAX_WARNINGS = 200;
const MAX_COMPARISONS = 5_000_000;

/** The rules of a file as they are read. It lowers EBNF, enforces the limits, and in the end resolves the names. */
export class Draft {
  start: Mention | undefined;
  /** Terminals in their declared order, used or not. */
  readonly declared = new Set<string>();
  private readonly written: (Side & { lhs: string; place: Place })[] = [];
  private readonly helpers: typeof this.written = [];
  private readonly warnings = new Map<string, string>();
  private symbols = 0;
  private serial = 0;

  /** `taken` has the names that a helper must not get. */
  constructor(
    private readonly source: Source,
    private readonly taken = new Set<string>(),
  ) {}

  /** Warns of one thing once, at its first place. */
  warn({ source, at }: Place, message: string): void {
    if (this.warnings.has(message) || this.warnings.size > MAX_WARNINGS) return;
    const text =
      this.warnings.size < MAX_WARNINGS
        ? message
        : `there are more than ${MAX_WARNINGS} warnings; the rest are left out`;
    this.warnings.set(message, source.describe(at, text));
  }

  add(lhs: string, side: Side, place: Place, list = this.written): void {
    list.push({ ...side, lhs, place });
    if (this.written.length + this.helpers.length > MAX_RULES)
      throw place.source.error(place.at, `the grammar has more than ${MAX_RULES} rules`);
    if ((this.symbols += side.rhs.length) > MAX_SYMBOLS)
      throw place.source.error(place.at, `the rules have more than ${MAX_SYMBOLS} symbols`);
  }

  /** A new nonterminal, named after the rule that it is part of. Its rules follow those that were written. */
  group(owner: string, place: Place, sides: (self: Mention) => readonly Side[]): Mention {
    let name: string;
    do name = `${owner}_${++this.serial}`;
    while (this.taken.has(name));
    this.taken.add(name);
    const self: Mention = { source: place.source, at: place.at, name, role: 'nonterminal' };
    for (const side of sides(self)) this.add(name, side, place, this.helpers);
    return self;
  }

  /** Reads a part that is then left out, with the helpers that it made. */
  without(read: () => unknown): void {
    const { length } = this.helpers;
    read();
    this.helpers.length = length;
  }

  /** `?`, `*` or `+` on a choice. Where the choice has weights, none is as likely as all of them together. */
  suffixed(owner: string, place: Place, sides: readonly Side[], operator: string): Mention {
    const weighted = sides.some(({ weight }) => weight !== undefined);
    const none = { rhs: [], ...(weighted && { weight: sides.reduce((sum, { weight = 1 }) => sum + weight, 0) }) };
    return this.group(owner, place, (self) => {
      if (operator === '?') return [...sides, none];
      const loops = sides.map((side) => ({ ...side, rhs: [self, ...side.rhs] }));
      return operator === '*' ? [none, ...loops] : [...sides, ...loops];
    });
  }

  /** From `min` to `max` times, with one derivation for each count, and weights that make the counts equally likely. */
  repeated(owner: string, place: Place, item: Mention, min: number, max: number): Mention {
    if (min > max) throw place.source.error(place.at, `a repeat cannot have at least ${min} and at most ${max}`);
    if (min > MAX_SYMBOLS || (max > MAX_RULES && max < Infinity))
      throw place.source.error(place.at, `the repeat needs more than ${MAX_RULES} rules or ${MAX_SYMBOLS} symbols`);
    let tail = max === Infinity ? [this.suffixed(owner, place, [{ rhs: [item] }], '*')] : [];
    for (let more = 1; max < Infinity && more <= max - min; more++) {
      const sides = [{ rhs: [] }, { rhs: [item, ...tail], weight: more }];
      tail = [this.group(owner, place, () => sides)];
    }
    if (min === 0 && tail.length > 0) return tail[0];
    return this.group(owner, place, () => [{ rhs: [...Array<Mention>(min).fill(item), ...tail] }]);
  }

  /** A nonterminal spelt like a terminal takes a suffix, since a grammar has one name space. */
  finish(): Reading {
    if (this.written.length === 0) throw this.source.error(0, 'there is no rule');
    const drafts = [...this.written, ...this.helpers];
    const defined = new Set(drafts.map(({ lhs }) => lhs));
    const terminals = this.terminals(
      drafts.flatMap(({ rhs }) => rhs),
      defined,
    );
    const names = new Map<string, string>();
    for (const name of [...defined]) {
      let free = name;
      while (terminals.has(free) || (free !== name && defined.has(free))) free += '_';
      names.set(name, free);
      defined.add(free);
    }
    const nameOf = ({ name, role }: Mention): string => (role === 'terminal' ? name : (names.get(name) ?? name));
    const rules = new Map<string, { rule: Rule; weight: number }>();
    for (const { lhs, rhs, weight = 1, place } of drafts) {
      const rule = { lhs: names.get(lhs)!, rhs: rhs.map(nameOf) };
      const earlier = rules.get(ruleKey(rule));
      if (earlier) {
        earlier.weight += weight;

        this.warn(place, `a rule of ${JSON.stringify(lhs)} is written twice and read once, which hides an ambiguity`);
      } else rules.set(ruleKey(rule), { rule, weight });
    }
    const weights = [...rules.values()].map(({ weight }) => weight);
    const chosen = new Set(drafts.filter(({ weight }) => weight !== 0).map(({ lhs }) => lhs));
    const never = drafts.find(({ lhs }) => !chosen.has(lhs));
    if (never) throw never.place.source.error(never.place.at, 'every choice here has weight 0');
    return {
      grammar: {
        start: names.get(this.start?.name ?? drafts[0].lhs)!,
        terminals: [...terminals],
        rules: [...rules.values()].map(({ rule }) => rule),
      },
      warnings: [...this.warnings.values()],
      ...(weights.some((weight) => weight !== 1) && { weights }),
    };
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

const isCapitals = (name: string): boolean => name === name.toUpperCase();
