import type { Input, Tree } from '../../grammar/grammar';
import type { Adapter, Engine, ParseResult } from '../engine';
import { UserError } from '../../grammar/errors';
import { ACCEPT, ERROR, lalrTables, SHIFT, type Tables } from './tables';

function parse({ grammar, actions, gotos }: Tables, input: Input): ParseResult {
  const { terminalCount, names, ids, rules } = grammar;
  const states = [0];
  const values: (Tree | string)[] = [];
  for (let position = 0; ;) {
    const terminal = position < input.length ? ids.get(input[position])! : terminalCount;
    const action = actions[states[states.length - 1] * (terminalCount + 1) + terminal];
    if (action === ERROR) return { accepted: false };
    if (action === ACCEPT) return { accepted: true, trees: [values[0] as Tree] };
    if ((action & 3) === SHIFT) {
      states.push(action >> 2);
      values.push(input[position++]);
      continue;
    }
    const { lhs, rhs } = rules[action >> 2];
    states.length -= rhs.length;
    values.push([names[lhs], ...values.splice(values.length - rhs.length)]);
    states.push(gotos[states[states.length - 1] * (names.length - terminalCount) + lhs - terminalCount]);
  }
}

export const lalrEngine: Engine = {
  name: 'lalr',
  version: '1',
  class: 'lalr1',
  trees: 'one',
  build(grammar) {
    const tables = lalrTables(grammar);
    return tables.ok ? { ok: true, parse: (input) => parse(tables, input) } : tables;
  },
};

export const lalr: Adapter = {
  summary: "gramdiff's own LALR(1) generator",
  load({ path }) {
    if (path !== undefined) throw new UserError('lalr is part of gramdiff, and has no other copy');
    return lalrEngine;
  },
};
