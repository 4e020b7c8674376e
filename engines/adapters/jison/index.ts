import path from 'node:path';
import type { GrammarClass, RichGrammar } from '../../../grammar/grammar';
import type { Adapter, AdapterOptions } from '../../engine';
import { adapterOf } from '../../kit/adapter';
import { byRenaming } from '../../kit/causes/renaming';
import { buildingAlone } from '../../kit/in-process/alone';
import { loadDependency, loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import type { Runner } from '../../kit/runner';
import { CONFLICT_CORRECTIONS } from './conflict-corrections';
import { CORRECTIONS } from './corrections';
import { allows, jisonSource, type Usage } from './source';
import { EMPTY_GROUP, ERROR_LOCATION, ESCAPED_BACKSLASH, NAME_FAULTS, POSITION_CORRECTIONS } from './text-corrections';

const OF_ANY_COPY = ['precedence', 'defaults', 'operators'] as const;

/** Once Jison has read one `%ebnf`, it reads every later grammar so. That matters only to a literal with an apostrophe. */
const APOSTROPHE_IN_LITERAL = /\s\(*"[^"\n]*'[^"\n]*"/;

function runner(options: AdapterOptions): Runner {
  const jison = loadPackage('jison', options.path);
  const parts = ['jison-lex', 'lex-parser', 'ebnf-parser'].flatMap((name) => loadDependency(jison, name) ?? []);
  return buildingAlone(inProcess(path.join(__dirname, 'glue.js'), jison, ...parts), APOSTROPHE_IN_LITERAL);
}

function adapter(promised: GrammarClass, usage: Usage): Adapter {
  const notation = {
    grammarFile: 'grammar.jison',
    allows,
    write: (grammar: RichGrammar) => jisonSource(grammar, usage),
  };
  const described = adapterOf({
    name: `jison-${usage.type}`,
    summary: `Jison in its ${usage.type} mode`,
    promises: { class: promised },
    trees: 'one',
    features: ['ebnf', ...OF_ANY_COPY, 'text', 'names', 'error-position', 'spans'],
    lexing: usage.flex ? 'longest-regexp' : 'first',
    lineEnds: ['\r\n', '\r', '\n'],
    notation,
    runner,
    corrections: [
      // First, so that no copy that is tried after them is slow.
      ...CORRECTIONS[usage.type],
      ...byRenaming(notation, NAME_FAULTS),
      ESCAPED_BACKSLASH,
      EMPTY_GROUP,
      ...(usage.asksLexer ? [] : [ERROR_LOCATION]),
      ...POSITION_CORRECTIONS,
      ...CONFLICT_CORRECTIONS,
    ],
  });
  return {
    ...described,
    async load(options) {
      const engine = await described.load(options);
      // The glue's way of watching reductions fits only 0.4, and would give false findings on the fork jison-gho.
      return engine.version?.startsWith('0.4.') ? engine : { ...engine, features: OF_ANY_COPY };
    },
  };
}

export const jisonLalr = adapter('lalr1', { type: 'lalr' });
export const jisonSlr = adapter('slr1', { type: 'slr', flex: true, asksLexer: true });
export const jisonLr = adapter('lr1', { type: 'lr', asksLexer: true });
