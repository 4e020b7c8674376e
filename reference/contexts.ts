import { nullableOf, usefulnessOf } from '../grammar/analysis';
import type { IndexedGrammar } from '../grammar/indexed';
import { shortestOf, shortestTokens } from '../grammar/shortest';
import type { Automaton } from './automaton';

/** A sentence cut in two at the point where a parser must choose. */
export interface Split {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** A nonterminal that begins in some state. */
interface Site {
  readonly state: number;
  readonly symbol: number;
  /** The places in other sites' rules where it is a child. */
  readonly parents: Link[];
  /** The fewest tokens around it in a sentence, and the parent that gives them. */
  cost: number;
  cheapest?: Link;
}

interface Link {
  readonly site: Site;
  readonly rule: number;
  readonly position: number;
}

/** Examples are for reading, and a shortest sentence can be exponentially long. */
export const MAX_EXAMPLE = 10_000;

/**
 * Finds short sentences in which a parser reaches a given item with a given token ahead. Without an automaton there is
 * one state, which is how an LL parser sees it.
 */
export class Contexts {
  /** By state and rule, where that rule began if it is complete in the state. */
  private readonly origins = new Map<string, Site[]>();
  /** By state and terminal, the places in rules where it is shifted. */
  private readonly shifts = new Map<string, Link[]>();
  private readonly root: Site;
  private readonly leaders = new Map<number, Map<number, { length: number; rule: number; position: number }>>();

  constructor(
    private readonly grammar: IndexedGrammar,
    automaton?: Automaton,
    /** The states that will be asked about; a large automaton has millions of items in the others. */
    asked: ReadonlySet<number> = new Set([0]),
  ) {
    const { usefulRules } = usefulnessOf(grammar);
    const sites = new Map<number, Site>();
    const children = new Map<Site, [Site, Link][]>();
    const siteAt = (state: number, symbol: number): Site => {
      const key = state * grammar.names.length + symbol;
      return sites.get(key) ?? sites.set(key, { state, symbol, parents: [], cost: Infinity }).get(key)!;
    };
    this.root = siteAt(0, grammar.start);
    for (const site of sites.values()) {
      children.set(site, []);
      for (const rule of grammar.rulesOf[site.symbol].filter((each) => usefulRules[each])) {
        let { state } = site;
        grammar.rules[rule].rhs.forEach((symbol, position) => {
          const link = { site, rule, position };
          if (symbol < grammar.terminalCount) {
            if (asked.has(state)) append(this.shifts, `${state} ${symbol}`, link);
          } else {
            siteAt(state, symbol).parents.push(link);
            children.get(site)!.push([siteAt(state, symbol), link]);
          }
          state = automaton?.[state].next.get(symbol) ?? 0;
        });
        if (asked.has(state)) append(this.origins, `${state} ${rule}`, site);
      }
    }
    this.root.cost = 0;
    const pending = new Set([this.root]);
    for (const site of pending) {
      pending.delete(site);
      for (const [child, link] of children.get(site)!) {
        const cost = site.cost + this.lengthOf(this.left(link)) + this.lengthOf(this.right(link));
        if (cost >= child.cost) continue;
        [child.cost, child.cheapest] = [cost, link];
        pending.add(child);
      }
    }
  }

  /** The items of a state that shift a terminal. */
  shifting(state: number, terminal: number): { rule: number; dot: number }[] {
    const links = this.shifts.get(`${state} ${terminal}`) ?? [];
    return [...new Map(links.map(({ rule, position }) => [`${rule} ${position}`, { rule, dot: position }])).values()];
  }

  /** Cut just before the terminal that the state shifts. */
  shift(state: number, terminal: number): Split | undefined {
    const cost = ({ site, rule }: Link): number => site.cost + this.lengthOf(this.grammar.rules[rule].rhs);
    const link = this.shifts.get(`${state} ${terminal}`)?.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    return link && this.within(link.site, this.left(link), [terminal, ...this.right(link)]);
  }

  /** Cut where the state reduces the rule before the terminal; undefined where no sentence has that. */
  reduce(state: number, rule: number, terminal: number): Split | undefined {
    const reached = new Map<Site, { cost: number; before: readonly number[] }>();
    for (const site of this.origins.get(`${state} ${rule}`) ?? [])
      reached.set(site, { cost: 0, before: this.grammar.rules[rule].rhs });
    let best: { cost: number; site: Site; before: readonly number[]; after: readonly number[] } | undefined;
    // Climbs while nothing need follow the site, until a parent can supply the terminal.
    const pending = new Set(reached.keys());
    for (const site of pending) {
      pending.delete(site);
      const { cost, before } = reached.get(site)!;
      if (site === this.root && terminal === this.grammar.terminalCount && cost < (best?.cost ?? Infinity))
        best = { cost, site, before, after: [] };
      for (const link of site.parents) {
        const [left, right] = [this.left(link), this.right(link)];
        const climbed = cost + this.lengthOf(left);
        if (climbed + link.site.cost >= (best?.cost ?? Infinity)) continue;
        const after = this.beginningWith(right, terminal);
        const total = after ? climbed + this.lengthOf(after) + link.site.cost : Infinity;
        if (total < (best?.cost ?? Infinity))
          best = { cost: total, site: link.site, before: [...left, ...before], after: after! };
        if (this.lengthOf(right) > 0 || climbed >= (reached.get(link.site)?.cost ?? Infinity)) continue;
        reached.set(link.site, { cost: climbed, before: [...left, ...before] });
        pending.add(link.site);
      }
    }
    return best && this.within(best.site, best.before, best.after);
  }

  /** Cut where an LL parser predicts the rule on the terminal. */
  predict(rule: number, terminal: number): Split | undefined {
    const { rhs } = this.grammar.rules[rule];
    const after = this.beginningWith(rhs, terminal);
    return after ? this.within(this.origins.get(`0 ${rule}`)![0], [], after) : this.reduce(0, rule, terminal);
  }

  private within(site: Site, before: readonly number[], after: readonly number[]): Split | undefined {
    if (site.cost + this.lengthOf(before) + this.lengthOf(after) > MAX_EXAMPLE) return undefined;
    const links: Link[] = [];
    for (let link = site.cheapest; link; link = link.site.cheapest) links.push(link);
    return {
      before: shortestTokens(this.grammar, [...links.toReversed().flatMap((link) => this.left(link)), ...before]),
      after: shortestTokens(this.grammar, [...after, ...links.flatMap((link) => this.right(link))]),
    };
  }

  /** A short form that `symbols` derive and that begins with the terminal. */
  private beginningWith(symbols: readonly number[], terminal: number): number[] | undefined {
    const leaders = this.leadersOf(terminal);
    const { position } = this.bestLeader(symbols, leaders);
    if (position < 0) return undefined;
    let form = symbols.slice(position);
    while (form[0] !== terminal) {
      const leader = leaders.get(form[0])!;
      form = [...this.grammar.rules[leader.rule].rhs.slice(leader.position), ...form.slice(1)];
    }
    return form;
  }

  private bestLeader(
    symbols: readonly number[],
    leaders: Map<number, { length: number }>,
  ): { length: number; position: number } {
    const nullable = nullableOf(this.grammar);
    let best = { length: Infinity, position: -1 };
    for (let position = 0; position < symbols.length; position++) {
      const own = leaders.get(symbols[position])?.length;
      const length = own === undefined ? Infinity : own + this.lengthOf(symbols.slice(position + 1));
      if (length < best.length) best = { length, position };
      if (!nullable[symbols[position]]) break;
    }
    return best;
  }

  /** By symbol, how its shortest sentence that begins with the terminal starts. */
  private leadersOf(terminal: number): Map<number, { length: number; rule: number; position: number }> {
    if (this.leaders.has(terminal)) return this.leaders.get(terminal)!;
    const { rules, terminalCount } = this.grammar;
    const leaders = new Map(terminal < terminalCount ? [[terminal, { length: 1, rule: -1, position: 0 }]] : []);
    const order = [...rules.keys()];
    for (let changed = true; changed; order.reverse()) {
      changed = false;
      for (const rule of order) {
        const best = this.bestLeader(rules[rule].rhs, leaders);
        if (best.length >= (leaders.get(rules[rule].lhs)?.length ?? Infinity)) continue;
        leaders.set(rules[rule].lhs, { ...best, rule });
        changed = true;
      }
    }
    this.leaders.set(terminal, leaders);
    return leaders;
  }

  private left({ rule, position }: Link): readonly number[] {
    return this.grammar.rules[rule].rhs.slice(0, position);
  }

  private right({ rule, position }: Link): readonly number[] {
    return this.grammar.rules[rule].rhs.slice(position + 1);
  }

  private lengthOf(symbols: readonly number[]): number {
    const { length } = shortestOf(this.grammar);
    return symbols.reduce((sum, symbol) => sum + length[symbol], 0);
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (lists.has(key)) lists.get(key)!.push(item);
  else lists.set(key, [item]);
}
