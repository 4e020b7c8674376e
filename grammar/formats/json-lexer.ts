import { type CharRange, LAST_CODE_POINT, type Lexer, type Pattern } from '../lexer';
import type { JsonPath } from './json-path';
import { MAX_NESTING, MAX_RULES, MAX_SYMBOLS } from './limits';

/** The checks of a JSON file's values. Each throws an error that has the value's line, column and path. */
export interface JsonChecks {
  fail(path: JsonPath, problem: string): never;
  wrong(path: JsonPath, wanted: string): never;
  object(value: unknown, path: JsonPath, keys: string[], optional?: string[]): Record<string, unknown>;
  array(value: unknown, path: JsonPath): unknown[];
  oneOf<T extends string>(value: unknown, path: JsonPath, choices: readonly T[]): T;
}

const PATTERN = 'a string, a class such as {"chars": [[97, 122]]}, or an operator such as {"op": "+", "of": [["a"]]}';

/** Reads the value of `lexer`. What it means is left to `grammarProblems`. */
export function readJsonLexer(lexer: unknown, { fail, wrong, object, array, oneOf }: JsonChecks): Lexer {
  let parts = 0;
  const counted = (value: unknown, path: JsonPath): unknown[] => {
    if ((parts += array(value, path).length) > MAX_SYMBOLS) fail(path, `the lexer has more than ${MAX_SYMBOLS} parts`);
    return array(value, path);
  };
  const range = (value: unknown, path: JsonPath): CharRange => {
    const isPoint = (each: unknown): boolean =>
      typeof each === 'number' && Number.isInteger(each) && each >= 0 && each <= LAST_CODE_POINT;
    return Array.isArray(value) && value.length === 2 && value.every(isPoint) && value[0] <= value[1]
      ? [value[0], value[1]]
      : wrong(path, `two code points from 0 to ${LAST_CODE_POINT}, the lower first, such as [97, 122]`);
  };
  const sequence = (value: unknown, path: JsonPath, depth: number): Pattern[] =>
    counted(value, path).map((each, at) => (typeof each === 'string' ? each : pattern(each, [...path, at], depth)));
  const pattern = (value: unknown, path: JsonPath, depth: number): Pattern => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return wrong(path, PATTERN);
    if (!('op' in value) && !('of' in value)) {
      const chars = counted(object(value, path, ['chars']).chars, [...path, 'chars']);
      return { chars: chars.map((each, at) => range(each, [...path, 'chars', at])) };
    }
    if (depth >= MAX_NESTING) fail(path, `operators nest more than ${MAX_NESTING} deep`);
    const stray = ['chars', 'separator'].find((key) => key in value);
    if (stray) fail([...path, stray], `an operator of the lexer has only "op" and "of", and no "${stray}"`);
    const { op, of } = object(value, path, ['op', 'of']);
    return {
      op: oneOf(op, [...path, 'op'], ['?', '*', '+', '()']),
      of: counted(of, [...path, 'of']).map((side, at) => sequence(side, [...path, 'of', at], depth + 1)),
    };
  };

  const entries = array(lexer, ['lexer']);
  if (entries.length > MAX_RULES) fail(['lexer'], `the lexer has more than ${MAX_RULES} entries`);
  return entries.map((entry, at) => {
    const { terminal, match } = object(entry, ['lexer', at], ['terminal', 'match']);
    return {
      terminal:
        terminal === null || typeof terminal === 'string'
          ? terminal
          : wrong(['lexer', at, 'terminal'], 'a string, or null for what is skipped'),
      match: sequence(match, ['lexer', at, 'match'], 0),
    };
  });
}
