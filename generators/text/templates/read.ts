import { messageOf, UserError } from '../../../grammar/errors';
import { readJsonFile, readTextFile } from '../../../grammar/text-file';
import { asText } from '../spelt';
import { parseYaml } from '../yaml';
import { DataTemplate } from './data-template';
import type { DataRecord } from './record';
import { isMap, type RuleSources } from './rules';
import { TemplateGrammar } from './template-grammar';

/** Runs `work`, and puts `place` before the message of a `UserError`. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${place}: ${error.message}`) : error;
  }
}

/** YAML when the name says so, else JSON. */
export function readDocument(file: string, holds: 'generator' | 'records'): unknown {
  return /\.ya?ml$/i.test(file) ? parseYaml(file, readTextFile(file), holds) : readJsonFile(file);
}

function addStep(template: DataTemplate, step: unknown): DataTemplate {
  const grammar = (rules: unknown): TemplateGrammar => new TemplateGrammar(rules as RuleSources);
  if (!isMap(step) || !('$if' in step)) return template.write(grammar(step));
  const { $if, $then, $else, ...rest } = step;
  const condition = asText($if);
  if (typeof condition !== 'string' || $then === undefined || Object.keys(rest).length > 0)
    throw new UserError('a condition is {"$if": field or comparison, "$then": grammar}, with an optional "$else"');
  return template.conditionalWrite(condition, grammar($then), $else === undefined ? undefined : grammar($else));
}

/** No rule's name holds a `$`, so a data template cannot be taken for a Calyx file. */
export function templateFrom(document: unknown): TemplateGrammar | DataTemplate {
  if (!isMap(document) || !('$write' in document)) return new TemplateGrammar(document as RuleSources);
  const { $write: steps, ...rest } = document;
  if (!Array.isArray(steps) || Object.keys(rest).length > 0)
    throw new UserError('a data template is {"$write": [steps]}, with no other key');
  return steps.reduce(
    (template: DataTemplate, step, at) => within(`step ${at + 1}`, () => addStep(template, step)),
    new DataTemplate(),
  );
}

/** A warning, if a rule of a JSON file is what YAML would read as a reference. */
export function quotedSymbols(document: unknown): string | undefined {
  if (!isMap(document)) return undefined;
  const isSymbol = (text: unknown): text is string =>
    typeof text === 'string' && text[0] === ':' && Object.hasOwn(document, text.slice(1));
  const text = Object.values(document).flat().find(isSymbol);
  return text && `"${text}" is text, as in Calyx; write "{${text.slice(1)}}" for the rule`;
}

function readJsonLines(file: string): unknown[] {
  return readTextFile(file)
    .split('\n')
    .flatMap((line, at) => {
      try {
        return line.trim() === '' ? [] : [JSON.parse(line)];
      } catch (error) {
        throw new UserError(`${file}:${at + 1}: not valid JSON: ${messageOf(error)}`);
      }
    });
}

/** An array of records, a single record, or in a `.jsonl` or `.ndjson` file a record a line. */
export function readRecords(file: string): DataRecord[] {
  const records = /\.(jsonl|ndjson)$/i.test(file) ? readJsonLines(file) : [readDocument(file, 'records')].flat();
  if (records.every(isMap)) return records;
  throw new UserError(`${file}: record ${records.findIndex((record) => !isMap(record)) + 1} is not an object`);
}
