import { type CharRange } from '../../../grammar/lexer';
import {
  charactersIn,
  classOf,
  difference,
  rangesOfUnits,
  surrogatePairs,
  SURROGATES,
} from '../../../grammar/formats/code-ranges';
import type { Reading } from '../../../grammar/formats/reading';
import { distinctRules, type Grammar, nonterminalsOf, type Rule } from '../../../grammar/grammar';

/** Renames the nonterminals that are spelt like one of `terminals`. */
export function apartFrom(grammar: Grammar, terminals: readonly string[]): Grammar {
  const own = new Set(grammar.terminals);
  const taken = new Set([...terminals, ...nonterminalsOf(grammar)]);
  const names = new Map<string, string>();
  const clashing = new Set(terminals.filter((name) => !own.has(name)));
  const rename = (symbol: string): string => {
    if (!clashing.has(symbol)) return symbol;
    if (!names.has(symbol)) {
      let free = symbol;
      while (taken.has(free)) free += '_';
      taken.add(free);
      names.set(symbol, free);
    }
    return names.get(symbol)!;
  };
  const rules = grammar.rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs), rhs: rhs.map(rename) }));
  return { ...grammar, start: rename(grammar.start), rules };
}

/** Each terminal as its characters. */
function speltOut(reading: Reading, spell: (terminal: string) => string[]): Reading {
  const terminals = [...new Set(reading.grammar.terminals.flatMap(spell))];
  const own = new Set(reading.grammar.terminals);
  const { start, rules } = apartFrom(reading.grammar, [...own, ...terminals]);
  const spelt = rules.map(({ lhs, rhs }) => ({
    lhs,
    rhs: rhs.flatMap((each) => (own.has(each) ? spell(each) : each)),
  }));
  return { ...reading, grammar: { start, terminals, rules: distinctRules(spelt) } };
}

/** What stand-ins stand for beyond U+FFFF, as rules for pairs of surrogates. With `halves`, a class keeps lone ones. */
function withPairs({ grammar, standIns, wideStandIns, ...rest }: Reading, halves: boolean): Reading {
  if (!standIns || !wideStandIns) return { ...rest, grammar, standIns };
  const units = new Map<string, string[]>();
  const taken = new Set([...grammar.terminals, ...nonterminalsOf(grammar)]);
  const anyOf = (range: CharRange): string => {
    let name = classOf([range]);
    while (taken.has(name)) name += '_';
    if (!units.has(name)) units.set(name, [...charactersIn([range])]);
    return name;
  };
  const narrow = new Map<string, string>();
  const sides = new Map<string, string[][]>();
  for (const [terminal, all] of standIns) {
    const kept = halves ? all : [...charactersIn(difference(rangesOfUnits(all), SURROGATES))].join('');
    const standIn = terminal.length === 1 && kept.includes(terminal) ? terminal : kept.at(-1);
    if (standIn) narrow.set(standIn, kept);
    const pairs = surrogatePairs(wideStandIns.get(terminal) ?? []).map((pair) => pair.map(anyOf));
    sides.set(terminal, [...(standIn ? [[standIn]] : []), ...pairs]);
  }
  const rules: Rule[] = [
    ...grammar.rules.flatMap((rule) => sides.get(rule.rhs[0])?.map((rhs) => ({ ...rule, rhs })) ?? rule),
    ...[...units].flatMap(([lhs, all]) => all.map((unit) => ({ lhs, rhs: [unit] }))),
  ];
  const terminals = [...grammar.terminals.filter((each) => !standIns.has(each)), ...narrow.keys()];
  return {
    ...rest,
    grammar: { ...grammar, terminals: [...new Set([...terminals, ...[...units.values()].flat()])], rules },
    standIns: narrow,
  };
}

/** The readings with a terminal for each code point, or for each UTF-16 code unit if one of them has that already. */
export function asCharacters(readings: readonly Reading[]): Reading[] {
  const inUnits = readings.filter(({ scannerless, wideStandIns }) => scannerless && !wideStandIns);
  if (inUnits.length === 0) return readings.map((each) => speltOut(each, (terminal) => [...terminal]));
  // nearley's `[^"]` reads a wide character as two halves. That it also reads one half alone is no difference to report.
  const halves = inUnits.some(({ standIns }) =>
    [...(standIns?.values() ?? [])].some((all) => /[\ud800-\udfff]/.test(all) && /[^\ud800-\udfff]/.test(all)),
  );
  return readings.map((each) => speltOut(withPairs(each, halves), (terminal) => terminal.split('')));
}
