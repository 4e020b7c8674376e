import { ASSOCIATIVITIES, type Item, type Level, OPERATORS, type RichGrammar } from '../grammar';
import { grammarProblems } from '../problems';
import { suggestion } from '../suggest';
import { parseJson } from '../text-file';
import { readJsonLexer } from './json-lexer';
import { type JsonPath, offsetOf } from './json-path';
import { MAX_NESTING, MAX_RULES, MAX_SYMBOLS } from './limits';
import { asReading, type Reading } from './reading';
import type { Source } from './source';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads the JSON form, alone or as the `grammar` of a saved finding or of what `check --json` prints. */
export function readJson(source: Source): Reading {
  const document = parseJson(source.file, source.text);
  const outer = isObject(document) && !('rules' in document) ? document : {};
  const wrapper = ['rich', 'grammar'].find((key) => isObject(outer[key]));
  const offset = (path: JsonPath): number => offsetOf(source.text, wrapper ? [wrapper, ...path] : path);
  const fail = (path: JsonPath, problem: string): never => {
    throw source.error(offset(path), problem);
  };
  const warnings = new Map<string, string>();
  const wrong = (path: JsonPath, wanted: string): never =>
    fail(path, `not a grammar file: ${path.join('.') || 'the top level'} must be ${wanted}`);
  const object = (value: unknown, path: JsonPath, keys: string[], optional: string[] = []): Fields => {
    if (!isObject(value)) return wrong(path, `an object with ${keys.map((key) => `"${key}"`).join(', ')}`);
    for (const key of Object.keys(value).filter((each) => !keys.includes(each) && !optional.includes(each))) {
      const hint = suggestion(key, optional);
      if (hint && !warnings.has(key))
        warnings.set(key, source.describe(offset([...path, key]), `unknown key ${JSON.stringify(key)}${hint}`));
    }
    const missing = keys.find((key) => !Object.hasOwn(value, key));
    if (missing === undefined) return value;
    const misspelt = Object.keys(value).find((key) => !keys.includes(key) && suggestion(key, [missing]));
    if (misspelt !== undefined)
      fail([...path, misspelt], `unknown key ${JSON.stringify(misspelt)}${suggestion(misspelt, [missing])}`);
    return fail(path, `not a grammar file: "${missing}" is missing`);
  };
  const array = (value: unknown, path: JsonPath): unknown[] => (Array.isArray(value) ? value : wrong(path, 'an array'));
  const name = (value: unknown, path: JsonPath): string =>
    typeof value === 'string' ? value : wrong(path, 'a string');
  const names = (value: unknown, path: JsonPath): string[] =>
    array(value, path).map((each, at) => name(each, [...path, at]));
  const oneOf = <T extends string>(value: unknown, path: JsonPath, choices: readonly T[]): T =>
    choices.find((each) => each === value) ?? wrong(path, `one of ${choices.map((each) => `"${each}"`).join(', ')}`);

  let symbols = 0;
  let alternatives = 0;
  const sequence = (value: unknown, path: JsonPath, depth: number): Item[] => {
    if (++alternatives > MAX_RULES) fail(path, `the grammar has more than ${MAX_RULES} rules`);
    if ((symbols += array(value, path).length) > MAX_SYMBOLS)
      fail(path, `the rules have more than ${MAX_SYMBOLS} symbols`);
    return array(value, path).map((each, at) => (typeof each === 'string' ? each : item(each, [...path, at], depth)));
  };
  const item = (value: unknown, path: JsonPath, depth: number): Item => {
    if (!isObject(value)) wrong(path, 'a string, or an operator such as {"op": "*", "of": [["a"]]}');
    if (depth >= MAX_NESTING) fail(path, `operators nest more than ${MAX_NESTING} deep`);
    const { op, of, separator } = object(value, path, ['op', 'of'], ['separator']);
    return {
      op: oneOf(op, [...path, 'op'], OPERATORS),
      of: array(of, [...path, 'of']).map((side, at) => sequence(side, [...path, 'of', at], depth + 1)),
      ...(separator !== undefined && { separator: name(separator, [...path, 'separator']) }),
    };
  };
  const level = (value: unknown, at: number): Level => {
    const path = ['precedence', at];
    const { assoc, symbols: listed } = object(value, path, ['assoc', 'symbols']);
    return { assoc: oneOf(assoc, [...path, 'assoc'], ASSOCIATIVITIES), symbols: names(listed, [...path, 'symbols']) };
  };

  const top = object(
    wrapper ? outer[wrapper] : document,
    [],
    ['start', 'terminals', 'rules'],
    ['precedence', 'defaults', 'lexer'],
  );
  const { precedence = [], defaults = false } = top;
  if (typeof defaults !== 'boolean') wrong(['defaults'], 'true or false');
  const levels = array(precedence, ['precedence']).map(level);
  const weights: number[] = [];
  const grammar: RichGrammar = {
    start: name(top.start, ['start']),
    terminals: names(top.terminals, ['terminals']),
    rules: array(top.rules, ['rules']).map((rule, at) => {
      const { lhs, rhs, prec, weight = 1 } = object(rule, ['rules', at], ['lhs', 'rhs'], ['prec', 'weight']);
      const valid = typeof weight === 'number' && weight >= 0 && weight < Infinity;
      weights.push(valid ? weight : wrong(['rules', at, 'weight'], 'a number, 0 or more'));
      return {
        lhs: name(lhs, ['rules', at, 'lhs']),
        rhs: sequence(rhs, ['rules', at, 'rhs'], 0),
        ...(prec !== undefined && { prec: name(prec, ['rules', at, 'prec']) }),
      };
    }),
    ...(levels.length > 0 && { precedence: levels }),
    ...(defaults === true && { defaults }),
    ...(top.lexer !== undefined && { lexer: readJsonLexer(top.lexer, { fail, wrong, object, array, oneOf }) }),
  };
  for (const { path, message } of grammarProblems(grammar)) fail(path, message);
  const chosen = new Set(grammar.rules.filter((_, at) => weights[at] > 0).map(({ lhs }) => lhs));
  const never = grammar.rules.findIndex(({ lhs }) => !chosen.has(lhs));
  if (never >= 0) fail(['rules', never], `every rule of ${JSON.stringify(grammar.rules[never].lhs)} has weight 0`);
  const reading = { ...asReading(grammar), warnings: [...warnings.values()] };
  if (weights.every((weight) => weight === 1)) return reading;
  return { ...reading, weights: reading.grammar.rules.map((_, at) => weights[at] ?? 1) };
}
