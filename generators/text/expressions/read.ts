import { UserError } from '../../../grammar/errors';
import { asText, asValue } from '../spelt';
import { isMap } from '../templates/rules';
import { type Expression, oneOf, optional, ref, repeat } from './expression';

const MAX_NESTING = 200;

export function hasOnly(value: Record<string, unknown>, ...keys: string[]): boolean {
  return keys[0] in value && Object.keys(value).every((key) => keys.includes(key));
}

/** An expression from its JSON form, in which `"<name>"` is a nonterminal and an array is a sequence. */
export function expressionFrom(written: unknown, depth: number = 0): Expression {
  const value = asText(written);
  if (depth > MAX_NESTING) throw new UserError(`an expression nests more than ${MAX_NESTING} deep`);
  const inner = (item: unknown): Expression => expressionFrom(item, depth + 1);
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return /^<[\p{L}\p{N}_-]+>$/u.test(value) ? ref(value.slice(1, -1)) : value;
  if (Array.isArray(value)) return { kind: 'sequence', items: value.map(inner) };
  if (isMap(value)) {
    const [terminal, items] = [asText(value.terminal), value.oneOf];
    const weights = Array.isArray(value.weights) ? value.weights.map(asValue) : value.weights;
    const bounds = { min: asValue(value.min), max: asValue(value.max) } as { min?: number; max?: number };
    if (hasOnly(value, 'terminal') && (typeof terminal === 'string' || typeof terminal === 'number')) return terminal;
    if (hasOnly(value, 'optional')) return optional(inner(value.optional));
    if (hasOnly(value, 'repeat', 'min', 'max')) return repeat(inner(value.repeat), bounds);
    const weighable = weights === undefined || (Array.isArray(weights) && weights.every(Number.isFinite));
    if (hasOnly(value, 'oneOf', 'weights') && Array.isArray(items) && weighable)
      return oneOf(items.map(inner), weights as number[] | undefined);
  }
  const found = isMap(value) ? `the object with the keys {${Object.keys(value).join(', ')}}` : String(value);
  throw new UserError(
    `${found} is not an expression: write a string, a number, an array, {oneOf: [...], weights: [numbers]}, ` +
      '{repeat, min, max}, {optional} or {terminal}',
  );
}
