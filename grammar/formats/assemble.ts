import { closest, distance } from 'fastest-levenshtein';
import { distinctRules } from '../grammar';
import type { Reading } from './reading';
import type { Source } from './source';

/** A symbol as written: a `terminal`, a `nonterminal`, or `either`, which is a terminal unless it has a rule. */
export interface Mention {
  readonly name: string;
  readonly role: 'terminal' | 'nonterminal' | 'either';
  readonly at: number;
}

export interface DraftRule {
  readonly lhs: string;
  readonly rhs: readonly Mention[];
}

/** Resolves the mentions. A nonterminal spelt like a terminal takes a suffix, since a grammar has one name space. */
export function assemble(source: Source, drafts: readonly DraftRule[], start?: Mention): Reading {
  if (drafts.length === 0) throw source.error(0, 'there is no rule');
  const defined = new Set(drafts.map((rule) => rule.lhs));
  const warnings: string[] = [];
  const terminals = new Set<string>();
  const isTerminal = ({ name, role }: Mention): boolean => role === 'terminal' || !defined.has(name);
  for (const { name, role, at } of [...(start ? [start] : []), ...drafts.flatMap((rule) => rule.rhs)]) {
    if (role === 'terminal') terminals.add(name);
    if (role === 'terminal' || defined.has(name) || (role === 'either' && terminals.has(name))) continue;
    const nearest = closest(name, [...defined]);
    const near = distance(name, nearest) <= Math.min(2, name.length / 3);
    const message = `${JSON.stringify(name)} has no rule${near ? ` (did you mean ${JSON.stringify(nearest)}?)` : ''}`;
    if (role === 'nonterminal') throw source.error(at, message);
    if (near) warnings.push(source.describe(at, `${message}; it is read as a terminal`));
    terminals.add(name);
  }
  const renamed = (name: string): string => {
    let free = name;
    while (terminals.has(free) || (free !== name && defined.has(free))) free += '_';
    return free;
  };
  const names = new Map<string, string>();
  for (const name of [...defined]) defined.add(names.set(name, renamed(name)).get(name)!);
  const written = drafts.map(({ lhs, rhs }) => ({
    lhs: names.get(lhs)!,
    rhs: rhs.map((each) => (isTerminal(each) ? each.name : (names.get(each.name) ?? each.name))),
  }));
  const rules = distinctRules(written);
  if (rules.length < written.length) warnings.push(`${source.file}: a rule that is written twice is read once`);
  return { grammar: { start: names.get(start?.name ?? drafts[0].lhs)!, terminals: [...terminals], rules }, warnings };
}
