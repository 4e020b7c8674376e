import { UserError } from '../../../grammar/errors';
import { asText, asValue } from '../spelt';
import type { AffixTable } from './affix-table';

type Text = string | number;

/** The faces of a die, both ends included, or a single face. */
export type Faces = readonly [number, number] | number;

/** One template, equally likely templates, templates with probabilities, a dice table, or a mapping. */
export type RuleSource =
  | Text
  | readonly Text[]
  | Readonly<Record<string, Faces>>
  | Readonly<Record<string, string>>
  | readonly (readonly [Text, Faces])[];
export type RuleSources = Readonly<Record<string, RuleSource>>;

export interface Reference {
  readonly kind: 'reference';
  readonly sigil: string;
  readonly rule: string;
  /** Each begins with `.` for a modifier, or with `>` or `<` for a mapping. */
  readonly modifiers: readonly string[];
}

export type Part =
  | Reference
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'field'; readonly text: string; readonly field: string };

export type TemplateRule =
  | { readonly choices: readonly (readonly Part[])[]; readonly weights: readonly number[] }
  | { readonly table: AffixTable };

/** Wide enough for three thirds written as 0.333. */
const ROUNDING = 0.0011;

export function isMap(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function checkName(kind: string, name: string): void {
  if (/^[\w-]+$/.test(name)) return;
  throw new UserError(`${JSON.stringify(name)} cannot name a ${kind}: use letters, digits, "_" and "-"`);
}

/** Braces that hold no reference are text, so a template can spell JSON or C. */
function partsOf(template: string): Part[] {
  return template.split(/(\{[@$]?[\w-]+(?:[.<>][\w-]+){0,1000}\}|<%=[^%]*%>)/).flatMap((text, at): Part[] => {
    if (at % 2 === 0) return text === '' ? [] : [{ kind: 'text', text }];
    if (text[0] === '<') return [{ kind: 'field', text, field: text.slice(3, -2).trim() }];
    const sigil = '@$'.includes(text[1]) ? text[1] : '';
    const [rule, ...modifiers] = text
      .slice(1 + sigil.length, -1)
      .split(/(?<!\.chars(?=\.(?:first|last)(?:[.<>]|$)))(?=[.<>])/);
    return [{ kind: 'reference', sigil, rule, modifiers }];
  });
}

function diceWeights(values: unknown[], fail: (problem: string) => never): number[] {
  const ranges = values.map((value): number[] => {
    const range = (Array.isArray(value) ? value : [value, value]).map(asValue) as number[];
    const valid = range.length === 2 && range.every(Number.isSafeInteger) && range[0] >= 1 && range[0] <= range[1];
    return valid
      ? range
      : fail(
          `has the range [${range.map((end) => (typeof end === 'object' ? '…' : end)).join(',')}]; write [low, high], whole numbers from 1`,
        );
  });
  let next = 1;
  for (const [low, high] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (low !== next) fail(low > next ? `has ranges that leave out ${next}` : `has ranges that cover ${low} twice`);
    next = high + 1;
  }
  return ranges.map(([low, high]) => high - low + 1);
}

function probabilities(values: unknown[], fail: (problem: string) => never): number[] {
  const weights = values.map((value) =>
    typeof value === 'number' && value >= 0 ? value : fail('has a probability that is not a number from 0 to 1'),
  );
  const sum = weights.reduce((total, weight) => total + weight, 0);
  // As in Calyx, whole numbers are shares of their sum.
  if (sum > 0 && weights.every(Number.isSafeInteger)) return weights;
  if (Math.abs(sum - 1) > ROUNDING) fail(`has probabilities that sum to ${Number(sum.toPrecision(6))}, not 1`);
  return weights;
}

function affixTable(pairs: readonly [string, unknown][], fail: (problem: string) => never): AffixTable {
  return pairs.map(([key, written]) => {
    const value = asText(written);
    if (typeof value !== 'string' && typeof value !== 'number') return fail(`maps ${JSON.stringify(key)} to no text`);
    const crowded = [key, String(value)].find((side) => side.split('%').length > 2);
    return crowded === undefined ? [key, String(value)] : fail(`has more than one % in ${JSON.stringify(crowded)}`);
  });
}

function compileRule(name: string, source: unknown): TemplateRule {
  checkName('rule', name);
  const fail = (problem: string): never => {
    throw new UserError(`rule "${name}" ${problem}`);
  };
  const listed: unknown[] = Array.isArray(source) ? source : [source];
  const isPair = (each: unknown): each is [unknown, unknown] => Array.isArray(each) && each.length === 2;
  const entries = listed.length === 1 && isMap(listed[0]) ? Object.entries(listed[0]) : undefined;
  // As in Calyx, the first value tells a mapping from probabilities.
  if (entries && ['string', 'boolean'].includes(typeof asValue(entries[0]?.[1])))
    return { table: affixTable(entries, fail) };
  const pairs = entries ?? (listed.every(isPair) ? listed : undefined);
  const templates = (pairs?.map(([template]) => template) ?? listed).map(asText);
  if (templates.length === 0) fail('has no choices');
  const choices = templates.map((template) =>
    typeof template === 'string' || typeof template === 'number'
      ? partsOf(String(template))
      : fail('must be a string, an array of strings, or an object of string to probability'),
  );
  if (!pairs) return { choices, weights: choices.map(() => 1) };
  const values = pairs.map(([, value]) => asValue(value));
  return { choices, weights: (values.some(Array.isArray) ? diceWeights : probabilities)(values, fail) };
}

export function compileRules(sources: unknown): Map<string, TemplateRule> {
  if (!isMap(sources)) throw new UserError('a template grammar must be an object that maps rule names to rules');
  return new Map(Object.entries(sources).map(([name, source]) => [name, compileRule(name, source)]));
}
