/** The conditions of `$if`. They are parsed here into tests of a record, and nothing in them is ever run as code. */
import { UserError } from '../../../grammar/errors';
import { MAX_NESTING } from '../../../grammar/formats/limits';
import { toJson } from '../../../grammar/json';
import { asText, asValue } from '../spelt';
import { type DataRecord, lookUp } from './record';

type Value = (record: DataRecord) => unknown;

const TOKEN =
  /"[^"]*"|'[^']*'|[<>=!]=|&&|\|\||[-+]?\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?(?![\p{L}\p{N}_.-])|:?[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*\??|\S/gu;
const CONSTANTS = new Map(Object.entries({ true: true, false: false, nil: null, null: null }));
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** As in Ruby, 0 and the empty text hold. */
const holds = (value: unknown): boolean => (asValue(value) ?? false) !== false;

function compare(operator: string, left: unknown, right: unknown, condition: string): boolean {
  const sides = [left, right];
  const [a, b] = sides
    .map(sides.some((side) => typeof side === 'string') ? asText : asValue)
    .map((side) => side ?? null);
  if (operator === '==' || operator === '!=') return (toJson(a) === toJson(b)) === (operator === '==');
  if (a === null || b === null) return false;
  if (typeof a !== typeof b || (typeof a !== 'number' && typeof a !== 'string'))
    throw new UserError(
      `${JSON.stringify(condition)} cannot put ${toJson(a)} and ${toJson(b)} in order: they must be two numbers or two texts`,
    );
  return operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
}

function parse(condition: string, fields: string[]): Value {
  const tokens = condition.match(TOKEN) ?? [];
  let next = 0;
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[next]) ? tokens[next++] : undefined;
  const unexpected = (wanted: string): Error =>
    new UserError(
      `in the condition ${JSON.stringify(condition)}, expected ${wanted}, found ${tokens[next] ?? 'the end'}`,
    );

  function operand(depth: number): Value {
    if (depth > MAX_NESTING) throw new UserError(`a condition nests more than ${MAX_NESTING} deep`);
    if (take('!')) {
      const inner = operand(depth + 1);
      return (record) => !holds(inner(record));
    }
    if (take('(')) {
      const inner = any(depth + 1);
      if (!take(')')) throw unexpected(')');
      return inner;
    }
    const token = tokens[next] ?? '';
    if (!/^["'][^]|[\p{L}\p{N}_]/u.test(token)) throw unexpected('a field, a number or a quoted text');
    next++;
    const number = /^[-+]?\d/.test(token) ? Number(token.replaceAll('_', '')) : NaN;
    if (!Number.isNaN(number)) return () => number;
    if (/^["':]/.test(token)) return () => token.slice(1, token[0] === ':' ? undefined : -1);
    if (CONSTANTS.has(token)) return () => CONSTANTS.get(token);
    fields.push(token);
    return (record) => lookUp(record, token);
  }

  function comparison(depth: number): Value {
    if (depth <= MAX_NESTING && take('not')) {
      const inner = comparison(depth + 1);
      return (record) => !holds(inner(record));
    }
    const [left, operator] = [operand(depth), take(...COMPARISONS)];
    if (!operator) return left;
    const right = operand(depth);
    return (record) => compare(operator, left(record), right(record), condition);
  }

  function joined(words: string[], method: 'every' | 'some', part: () => Value): Value {
    const parts = [part()];
    while (take(...words)) parts.push(part());
    return parts.length === 1 ? parts[0] : (record) => parts[method]((each) => holds(each(record)));
  }

  const any = (depth: number): Value =>
    joined(['||', 'or'], 'some', () => joined(['&&', 'and'], 'every', () => comparison(depth)));

  const whole = any(0);
  if (next < tokens.length) throw unexpected(`${COMPARISONS.join(', ')}, && or ||`);
  return whole;
}

export interface ParsedCondition {
  readonly test: (record: DataRecord) => boolean;
  /** The fields that it looks up in these records. */
  readonly fieldsIn: (records: readonly DataRecord[]) => readonly string[];
}

/** A field may have any name, such as `price (net)`. So a text that a record has as a field is that field. */
export function parseCondition(condition: string): ParsedCondition {
  const isField = (record: DataRecord): boolean => lookUp(record, condition) !== undefined;
  let fields: string[] = [];
  let value: Value = () => false;
  try {
    value = parse(condition, fields);
  } catch (error) {
    if (!(error instanceof UserError) || /[<>=]|&&|\|\|/.test(condition)) throw error;
    fields = [condition];
  }
  return {
    test: (record) => holds(isField(record) ? lookUp(record, condition) : value(record)),
    fieldsIn: (records) => (records.some(isField) ? [] : fields),
  };
}
