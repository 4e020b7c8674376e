import { membersOf, singleton, type TerminalSet } from '../../../grammar/lookahead';
import type { Model } from './model';

export interface Sets {
  readonly nullable: boolean[];
  readonly first: TerminalSet[];
  readonly follow: TerminalSet[];
}

export function bit(terminal: number): TerminalSet {
  return singleton(terminal);
}

export function terminalsIn(set: TerminalSet): number[] {
  return membersOf(set);
}

/** The terminals that can begin `rhs` from position `from` on, when one of `after` comes behind it. */
export function firstOf(sets: Sets, rhs: readonly number[], from: number, after: TerminalSet): TerminalSet {
  let found = 0n;
  for (let at = from; at < rhs.length; at++) {
    found |= sets.first[rhs[at]];
    if (!sets.nullable[rhs[at]]) return found;
  }
  return found | after;
}

function untilStable(pass: () => boolean): void {
  for (let passes = 1; pass(); passes++);
}

function grow(sets: TerminalSet[], symbol: number, more: TerminalSet): boolean {
  const before = sets[symbol];
  sets[symbol] |= more;
  return sets[symbol] !== before;
}

function nullablePass({ rules }: Model, { nullable }: Sets): boolean {
  let changed = false;
  for (const { lhs, rhs } of rules) {
    if (!nullable[lhs] && rhs.every((symbol) => nullable[symbol])) changed = nullable[lhs] = true;
  }
  return changed;
}

function firstPass({ rules }: Model, sets: Sets): boolean {
  let changed = false;
  for (const { lhs, rhs } of rules.toReversed()) {
    changed = grow(sets.first, lhs, firstOf(sets, rhs, 0, 0n)) || changed;
  }
  return changed;
}

function followPass({ rules, end }: Model, sets: Sets): boolean {
  let changed = false;
  for (const { lhs, rhs } of rules) {
    for (const [at, symbol] of rhs.entries()) {
      if (symbol < end) continue;
      changed = grow(sets.follow, symbol, firstOf(sets, rhs, at + 1, sets.follow[lhs])) || changed;
    }
  }
  return changed;
}

export function setsOf(model: Model): Sets {
  const sets: Sets = {
    nullable: model.names.map(() => false),
    first: model.names.map((_, symbol) => (symbol < model.end ? bit(symbol) : 0n)),
    follow: model.names.map(() => 0n),
  };
  sets.follow[model.start] = bit(model.end);
  untilStable(() => nullablePass(model, sets));
  untilStable(() => firstPass(model, sets));
  untilStable(() => followPass(model, sets));
  return sets;
}
