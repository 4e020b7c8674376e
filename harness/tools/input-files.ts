import type { Random } from '../../generators/random';
import { readGeneratorFile } from '../../generators/text/generator-file';
import { within } from '../../generators/text/templates/read';
import { UserError } from '../../grammar/errors';
import { offsetOf } from '../../grammar/formats/json-path';
import { asReading, type Reading } from '../../grammar/formats/reading';
import { Speller } from '../../grammar/formats/spelling';
import type { Grammar, Input, RichInput } from '../../grammar/grammar';
import { parseJson, placeIn, readTextFile } from '../../grammar/text-file';

interface Span {
  readonly from: number;
  readonly to: number;
}

function linesOf(text: string): Span[] {
  let from = 0;
  const lines = text.replace(/\n$/, '').split('\n');
  return lines.map(({ length }) => ({ from, to: (from += length + 1) - 1 }));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

const isNamedJson = (file: string): boolean => /\.(json|jsonl|ndjson)$/i.test(file);

/** Whether the inputs are JSON. Under a name that does not say, they are unless they could be the grammar's own text. */
function holdsJson(file: string, text: string, speller: Speller): boolean {
  if (isNamedJson(file)) return true;
  if (!/^\s*\[/.test(text)) return false;
  if (speller.terminal('[') === undefined && /^\s*\[\s*["[\]]/.test(text)) return true;
  if (/\.txt$/i.test(file) && speller.terminal('"') !== undefined) return false;
  const whole = parsed(text);
  const values = Array.isArray(whole) && whole.every(isNames) ? whole : text.trim().split(/\n\s*/).map(parsed);
  if (!values.every(isNames)) return false;
  const names = values.flat();
  const known = names.every((name) => speller.terminal(name) !== undefined);
  return names.length > 0 && (known || speller.terminal('"') === undefined);
}

/** With `takesTexts`, a JSON string is a text. */
function jsonInputs(file: string, text: string, speller: Speller, takesTexts: boolean = false): RichInput[] {
  const lines = linesOf(text).filter(({ from, to }) => text.slice(from, to).trim() !== '');
  const oneEach = parsed(text.slice(lines[0].from, lines[0].to)) !== undefined;
  return (oneEach ? lines : [{ from: 0, to: text.length }]).flatMap(({ from, to }) => {
    const fail = (path: number[], problem: string): never => {
      throw new UserError(`${placeIn(file, text, from + offsetOf(text.slice(from, to), path))}: ${problem}`);
    };
    const inputAt = (value: unknown, path: number[]): RichInput => {
      if (takesTexts && typeof value === 'string') return value;
      if (!Array.isArray(value)) return fail(path, 'an input is an array of terminals, such as ["a","b"]');
      return value.map((name, at) => {
        if (typeof name !== 'string' && typeof name !== 'number') fail([...path, at], 'a terminal is a string');
        return speller.terminal(String(name)) ?? fail([...path, at], speller.unknown(String(name)));
      });
    };
    const value = parseJson(file, text, from, to);
    const several = Array.isArray(value) && Array.isArray(value[0]);
    return several ? value.map((each, at) => inputAt(each, [at])) : [inputAt(value, [])];
  });
}

/** The inputs in a file: a text a line, where a blank line is ε; a JSON array a line; or one JSON array of arrays. */
export function readInputs(file: string, grammar: Grammar | Reading): Input[] {
  const text = readTextFile(file);
  const speller = new Speller(asReading(grammar));
  const json = holdsJson(file, text, speller);
  if ((json ? text.trim() : text) === '') throw new UserError(`${file} is empty`);
  if (json) return jsonInputs(file, text, speller) as Input[];
  return linesOf(text).map(({ from, to }) =>
    speller.split(
      text.slice(from, to),
      (at, problem) => new UserError(`${placeIn(file, text, from + at)}: ${problem}`),
    ),
  );
}

/** For a grammar with a lexer: a text a line, or in a file named as JSON, strings for texts and arrays for terminals. */
export function readTexts(file: string, reading: Reading): RichInput[] {
  const text = readTextFile(file);
  if ((isNamedJson(file) ? text.trim() : text) === '') throw new UserError(`${file} is empty`);
  if (isNamedJson(file)) return jsonInputs(file, text, new Speller(reading), true);
  return linesOf(text).map(({ from, to }) => text.slice(from, to).replace(/\r$/, ''));
}

/** `count` texts of a generator's file, for a grammar with a lexer. */
export function generateTexts(file: string, count: number, random: Random): string[] {
  const generator = readGeneratorFile(file);
  return Array.from({ length: count }, () => within(file, () => generator.generate(random).text));
}

/** `count` texts of a generator's file, split into the grammar's terminals. They need not be sentences. */
export function generateInputs(file: string, grammar: Grammar | Reading, count: number, random: Random): Input[] {
  const generator = readGeneratorFile(file);
  const speller = new Speller(asReading(grammar));
  return Array.from({ length: count }, () =>
    within(file, () => {
      const result = generator.generate(random);
      const shown = JSON.stringify(result.text.length > 80 ? `${result.text.slice(0, 80)}…` : result.text);
      const pieces = 'flat' in result ? result.flat.map(String) : [result.text];
      return pieces.flatMap((piece) =>
        speller.split(piece, (_, problem) => new UserError(`${problem}, in the generated text ${shown}`)),
      );
    }),
  );
}
