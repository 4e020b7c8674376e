import { UserError } from '../../grammar/errors';
import { POSITION_FEATURES } from '../../grammar/features';
import type { Adapter, Engine } from '../engine';
import type { Promises } from '../promises';
import { parse } from './parse';
import { lalrTables, TABLE_FEATURES } from './tables';

const PROMISES: Promises = { class: 'lalr1' };

export const lalrEngine: Engine = {
  name: 'lalr',
  version: '1',
  ...PROMISES,
  trees: 'one',
  features: [...TABLE_FEATURES, 'names', ...POSITION_FEATURES],
  build(grammar) {
    const tables = lalrTables(grammar);
    return tables.ok ? { ok: true, parse: (input) => parse(tables, input) } : tables;
  },
};

export const lalr: Adapter = {
  summary: "gramdiff's own LALR(1) generator",
  promises: PROMISES,
  load({ path }) {
    if (path !== undefined) throw new UserError('lalr is part of gramdiff, and has no other copy');
    return lalrEngine;
  },
};
