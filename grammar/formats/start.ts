import { UserError } from '../errors';
import { nonterminalsOf } from '../grammar';
import { suggestion } from '../suggest';
import type { Reading } from './reading';

/** The reading with another start symbol. `caseless` is for a format whose names ignore case. */
export function withStart(reading: Reading, name: string, file: string, caseless: boolean = false): Reading {
  const { grammar, rich, expected, ...rest } = reading;
  const rules = nonterminalsOf(rich ?? grammar);
  const terminals = new Set(grammar.terminals);
  const fold = (each: string): string => (caseless ? each.toLowerCase() : each);
  // A rule that is spelt like a terminal has taken a suffix.
  const written = (rule: string): string =>
    rule.endsWith('_') && terminals.has(rule.slice(0, -1)) ? written(rule.slice(0, -1)) : rule;
  const start = rules.find((rule) => rule === name) ?? rules.find((rule) => fold(written(rule)) === fold(name));
  if (start === undefined) {
    const hint = terminals.has(name) ? ': it is a terminal' : suggestion(name, rules);
    throw new UserError(`${file} has no rule ${JSON.stringify(name)} to start from${hint}`);
  }
  if (start === grammar.start) return reading;
  return {
    ...rest,
    grammar: { ...grammar, start },
    ...(rich && { rich: { ...rich, start } }),
    // The numbers of %expect are those of the file's own start.
    ...(expected?.glr && { expected: { glr: true } }),
  };
}
