import { UserError } from '../../errors';
import { FIRST_MODE, type Lexicon, type TokenRule } from '../../lexing/lexicon';
import { sizeKeeper } from '../../lexing/measure';
import { Scanner } from '../../lexing/scanner';
import { Cursor } from '../cursor';
import type { Reading } from '../reading';
import { readRegexp } from '../regexp';
import { Source } from '../source';
import { Warnings } from '../warnings';
import { withLexicon } from '../with-lexicon';
import { effectOf, takeAction } from './action';
import { bounded, expander, type Part, partsOf } from './pattern';

const BETWEEN = /\s+|\/\/.*|\/\*/y;
const NAME = /[a-zA-Z_][\w-]*/y;

interface Definitions {
  readonly options: ReadonlySet<string>;
  /** By start condition, whether rules that name none apply in it. */
  readonly conditions: ReadonlyMap<string, boolean>;
  readonly macros: ReadonlyMap<string, readonly Part[]>;
}

/** Reads a pattern, in which only `blank` may stand between the parts. */
function patternAt(cursor: Cursor, blank: RegExp, options: ReadonlySet<string>): readonly Part[] {
  const inner = new Cursor(cursor.source, blank, cursor.at);
  const parts = partsOf(inner);
  if (parts.length === 0 || inner.peek(')')) throw inner.unexpected('a pattern');
  cursor.at = inner.at;
  return options.has('flex') ? parts : bounded(parts);
}

function readDefinitions(cursor: Cursor): Definitions {
  const [options, conditions, macros] = [
    new Set<string>(),
    new Map([[FIRST_MODE, true]]),
    new Map<string, readonly Part[]>(),
  ];
  while (!cursor.take('%%')) {
    const [directive, ...words] =
      cursor
        .take(/%(?:options|s|x)\b.*/y)
        ?.replace(/\/[/*].*/, '')
        .match(/[\w-]+/g) ?? [];
    for (const word of words) {
      if (directive === 'options') options.add(word);
      else conditions.set(word, directive === 's');
    }
    if (directive) continue;
    if (cursor.peek('%{')) cursor.at = cursor.source.after({ kind: 'code', text: '%{', at: cursor.at }, '%}');
    else macros.set(cursor.expect(NAME, 'a macro or %%'), patternAt(cursor, /[ \t]+|\s+(?=\|)|\/\/.*|\/\*/y, options));
  }
  return { options, conditions, macros };
}

function modesAt(cursor: Cursor, { conditions }: Definitions): string[] {
  if (!cursor.take(/<(?!<EOF>>)/y)) return [...conditions.keys()].filter((name) => conditions.get(name));
  const named: string[] = [];
  do named.push(cursor.take('*') ?? cursor.expect(NAME, 'a start condition'));
  while (cursor.take(','));
  const unknown = named.find((name) => name !== '*' && !conditions.has(name));
  if (unknown) throw cursor.error(`the start condition ${unknown} is not declared`);
  cursor.expect('>');
  return named.includes('*') ? [...conditions.keys()] : named;
}

function readLexicon(cursor: Cursor, terminals: ReadonlySet<string>, warnings: Warnings): Lexicon {
  const { source } = cursor;
  const definitions = readDefinitions(cursor);
  const { options, conditions, macros } = definitions;
  const [expand, keep] = [expander(macros, new Cursor(source, BETWEEN)), sizeKeeper()];
  const flags = options.has('case-insensitive') ? 'i' : '';
  const rules: TokenRule[] = [];
  const matchOf = (regexp: string, at: number): TokenRule['match'] => {
    const fail = (problem: string): Error => source.error(at, `in this pattern, ${problem}`);
    return keep(
      readRegexp(regexp, { python: false, flags, fail, warn: (message) => warnings.add({ source, at }, message) }),
      fail,
    );
  };
  while (!cursor.atEnd && !cursor.take('%%')) {
    const { place } = cursor;
    const modes = modesAt(cursor, definitions);
    const match = matchOf(expand(patternAt(cursor, /\n+(?=\|)/y, options)), place.at);
    cursor.at += source.match(cursor.at, /\s*\n[ \t]+(?=%?\{\s)/y)?.length ?? 0;
    const { unsure, ...effect } = effectOf(takeAction(cursor), terminals);
    if (unsure)
      warnings.add(
        place,
        'an action is never run, and what this one decides is not modelled: its last return is taken',
      );
    rules.push({ ...effect, match, modes });
  }
  if (options.has('flex'))
    rules.push({
      terminal: null,
      match: matchOf('.', 0),
      modes: [...conditions.keys()].filter((name) => conditions.get(name)),
    });
  const lexicon: Lexicon = { rules, choice: options.has('flex') ? 'longest' : 'first', backtracks: true, jison: true };
  const atEnd = new Scanner(lexicon).first('', FIRST_MODE);
  const end = atEnd && rules[atEnd.rule].terminal;
  return { ...lexicon, ...(end && { end }) };
}

/** The reading with the lexer that stands between two offsets. One that cannot be read leaves the grammar as it is. */
export function withJisonLexer(reading: Reading, { text, file }: Source, from: number, to: number): Reading {
  const warnings = new Warnings();
  try {
    const cursor = new Cursor(new Source(text.slice(0, to), file), BETWEEN, from);
    const lexicon = readLexicon(cursor, new Set(reading.grammar.terminals), warnings);
    return withLexicon({ ...reading, warnings: [...reading.warnings, ...warnings.texts()] }, lexicon);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...reading, warnings: [...reading.warnings, `${error.message}; the grammar is read without its lexer`] };
  }
}
