import { createRequire } from 'node:module';
import { messageOf } from '../errors';
import { assemble, type DraftRule, type Mention } from './assemble';
import type { Reading } from './reading';
import type { Source } from './source';

type Item = string | RegExp | { literal: string } | { token: string };

interface Compiled {
  readonly start: string;
  readonly rules: { name: string; symbols: Item[]; postprocess?: unknown }[];
}

/** nearley's compiler keeps embedded code as text, so nothing in the file runs. */
function compile(source: Source): Compiled {
  const load = createRequire(__filename);
  const { Grammar, Parser } = load('nearley');
  try {
    const parser = new Parser(Grammar.fromCompiled(load('nearley/lib/nearley-language-bootstrapped')));
    const [structure] = parser.feed(`${source.text}\n`).results;
    if (!structure) throw Object.assign(new Error('the file ends early'), { token: { offset: source.text.length } });
    return load('nearley/lib/compile')(structure, { args: [source.file] });
  } catch (error) {
    const offset = (error as { token?: { offset?: number } }).token?.offset;
    const runaway = (error as Error).name === 'RangeError';
    throw source.error(offset ?? 0, runaway ? 'macros or groups nest too deep' : messageOf(error).split('\n')[0]);
  }
}

/** ASCII, the literals' characters, and one character for each other combination of classes that can match. */
function alphabetOf(classes: readonly RegExp[], literals: readonly string[]): string[] {
  const alphabet = new Set(literals.filter((literal) => literal.length === 1));
  const seen = new Set<string>();
  for (let code = 0; code < 0x10000 && classes.length > 0; code++) {
    const character = String.fromCharCode(code);
    const signature = classes.map((each) => Number(each.test(character))).join('');
    if (code < 128 || !seen.has(signature)) alphabet.add(character);
    seen.add(signature);
  }
  return [...alphabet];
}

/** A character class becomes a nonterminal over characters, so that overlapping classes and literals share terminals. */
export function readNearley(source: Source): Reading {
  const { start, rules } = compile(source);
  const classes = new Map<string, RegExp>();
  const literals: string[] = [];
  const mention = (item: Item): Mention => {
    if (typeof item === 'string') {
      return { name: item, role: 'nonterminal', at: Math.max(0, source.text.indexOf(item)) };
    }
    if ('literal' in item) {
      literals.push(item.literal);
      return { name: item.literal, role: 'terminal', at: 0 };
    }
    if ('token' in item)
      return { name: /\.has\("(.*?)"\)/.exec(item.token)?.[1] ?? item.token, role: 'terminal', at: 0 };
    classes.set(item.source, item);
    return { name: item.source, role: 'nonterminal', at: 0 };
  };
  const drafts: DraftRule[] = rules.map(({ name, symbols }) => ({ lhs: name, rhs: symbols.map(mention) }));
  const alphabet = alphabetOf([...classes.values()], literals);
  const warnings = rules
    .filter(({ postprocess }) => typeof postprocess === 'string' && /\breject\b/.test(postprocess))
    .map(({ name }) => `${source.file}: the postprocessor of ${name} may reject a parse, which is not modelled`);
  for (const [lhs, pattern] of classes) {
    const members = alphabet.filter((character) => pattern.test(character));
    for (const name of members) drafts.push({ lhs, rhs: [{ name, role: 'terminal', at: 0 }] });
    if (/^\.$|^\[\^|\\[usSWD]|[^ -~]/.test(lhs)) {
      warnings.push(`${source.file}: beyond ASCII, ${lhs} keeps only representative characters`);
    }
  }
  const reading = assemble(source, drafts, start ? { name: start, role: 'nonterminal', at: 0 } : undefined);
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}
