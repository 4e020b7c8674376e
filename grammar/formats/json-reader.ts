import type { Grammar } from '../grammar';
import { grammarProblems } from '../problems';
import { suggestion } from '../suggest';
import { parseJson } from '../text-file';
import { type JsonPath, offsetOf } from './json-path';
import { MAX_RULES, MAX_SYMBOLS } from './limits';
import type { Reading } from './reading';
import type { Source } from './source';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads the JSON form, alone or as the `grammar` of a saved finding or of what `check --json` prints. */
export function readJson(source: Source): Reading {
  const document = parseJson(source.file, source.text);
  const wrapped = isObject(document) && !('rules' in document) && isObject(document.grammar);
  const fail = (path: JsonPath, problem: string): never => {
    throw source.error(offsetOf(source.text, wrapped ? ['grammar', ...path] : path), problem);
  };
  const wrong = (path: JsonPath, wanted: string): never =>
    fail(path, `not a grammar file: ${path.join('.') || 'the top level'} must be ${wanted}`);
  const object = (value: unknown, path: JsonPath, keys: string[]): Fields => {
    if (!isObject(value)) return wrong(path, `an object with ${keys.map((key) => `"${key}"`).join(', ')}`);
    const missing = keys.find((key) => !Object.hasOwn(value, key));
    if (missing === undefined) return value;
    const stray = Object.keys(value).find((key) => !keys.includes(key) && suggestion(key, [missing]));
    if (stray !== undefined)
      fail([...path, stray], `unknown key ${JSON.stringify(stray)}${suggestion(stray, [missing])}`);
    return fail(path, `not a grammar file: "${missing}" is missing`);
  };
  const array = (value: unknown, path: JsonPath): unknown[] => (Array.isArray(value) ? value : wrong(path, 'an array'));
  const name = (value: unknown, path: JsonPath): string =>
    typeof value === 'string' ? value : wrong(path, 'a string');
  const names = (value: unknown, path: JsonPath): string[] =>
    array(value, path).map((each, at) => name(each, [...path, at]));

  const top = object(wrapped ? document.grammar : document, [], ['start', 'terminals', 'rules']);
  const written = array(top.rules, ['rules']);
  if (written.length > MAX_RULES) fail(['rules'], `the grammar has more than ${MAX_RULES} rules`);
  const weights: number[] = [];
  let symbols = 0;
  const grammar: Grammar = {
    start: name(top.start, ['start']),
    terminals: names(top.terminals, ['terminals']),
    rules: written.map((rule, at) => {
      const { lhs, rhs, weight = 1 } = object(rule, ['rules', at], ['lhs', 'rhs']);
      const valid = typeof weight === 'number' && weight >= 0 && weight < Infinity;
      weights.push(valid ? weight : wrong(['rules', at, 'weight'], 'a number, 0 or more'));
      symbols += array(rhs, ['rules', at, 'rhs']).length;
      if (symbols > MAX_SYMBOLS) fail(['rules', at], `the rules have more than ${MAX_SYMBOLS} symbols`);
      return { lhs: name(lhs, ['rules', at, 'lhs']), rhs: names(rhs, ['rules', at, 'rhs']) };
    }),
  };
  for (const { path, message } of grammarProblems(grammar)) fail(path, message);
  const chosen = new Set(grammar.rules.filter((_, at) => weights[at] > 0).map(({ lhs }) => lhs));
  const never = grammar.rules.findIndex(({ lhs }) => !chosen.has(lhs));
  if (never >= 0) fail(['rules', never], `every rule of ${JSON.stringify(grammar.rules[never].lhs)} has weight 0`);
  return { grammar, warnings: [], ...(weights.some((weight) => weight !== 1) && { weights }) };
}
