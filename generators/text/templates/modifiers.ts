import { succ } from './succ';

export type Filter = (text: string) => string;

/** Patterns with their replacements, as `String.replace` takes them. */
export type Mapping = readonly (readonly [RegExp, string])[];

/** Ruby strips ASCII white space and NUL, where `trim` takes every Unicode space. */
const isBlank = (char: string): boolean => '\0\t\n\v\f\r '.includes(char);

function lstrip(text: string): string {
  let start = 0;
  while (start < text.length && isBlank(text[start])) start++;
  return text.slice(start);
}

function rstrip(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

/** A character at a time, because Ruby has no rule for a final sigma. */
const downcase: Filter = (text) => [...text].map((char) => char.toLowerCase()).join('');

function capitalize(text: string): string {
  const [first = '', ...rest] = text;
  const digraph = [...'ǅǈǋǲ'].find((title) => title.toLowerCase() === first.toLowerCase());
  const [head = '', ...tail] = digraph ?? first.toUpperCase();
  return head + downcase([...tail, ...rest].join(''));
}

const swapcase: Filter = (text) =>
  [...text].map((char) => (char === char.toLowerCase() ? char.toUpperCase() : char.toLowerCase())).join('');

export const BUILT_IN_MODIFIERS: ReadonlyMap<string, Filter> = new Map<string, Filter>([
  ['upcase', (text) => text.toUpperCase()],
  ['upper', (text) => text.toUpperCase()],
  ['downcase', downcase],
  ['lower', downcase],
  ['capitalize', capitalize],
  ['swapcase', swapcase],
  ['reverse', (text) => [...text].reverse().join('')],
  ['strip', (text) => lstrip(rstrip(text))],
  ['lstrip', lstrip],
  ['rstrip', rstrip],
  ['succ', succ],
  ['chars.first', (text) => [...text].at(0) ?? ''],
  ['chars.last', (text) => [...text].at(-1) ?? ''],
  ['chop', (text) => text.replace(/(?:\r\n|.)$/su, '')],
  ['chomp', (text) => text.replace(/(?:\r\n|\r|\n)$/, '')],
]);

/** The first pattern that matches is replaced everywhere. Text that none matches is kept. */
export function mappingFilter(mapping: Mapping): Filter {
  const pairs = mapping.map(
    ([{ source, flags }, to]) => [new RegExp(source, `${flags.replace('g', '')}g`), to] as const,
  );
  return (text) => {
    const pair = pairs.find(([pattern]) => text.search(pattern) >= 0);
    return pair ? text.replace(pair[0], pair[1]) : text;
  };
}
