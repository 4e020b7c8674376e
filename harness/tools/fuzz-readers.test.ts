/** Every reader, on files that are damaged at random. `GRAMDIFF_FUZZ=20000` tries that many for each reader. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../generators/random';
import { readGeneratorFile } from '../../generators/text/generator-file';
import { readRecords } from '../../generators/text/templates/read';
import { UserError } from '../../grammar/errors';
import { GRAMMAR_FORMATS, readGrammar } from '../../grammar/formats/read';
import { writeGrammar } from '../../grammar/formats/write';
import { firstProblem } from '../../grammar/problems';
import { scratch } from '../../testing/cli';
import { damaged, SAMPLES } from '../../testing/damaged-files';
import { sampledTexts } from './text/sample-texts';
import { textParser } from './text/text-parser';

const RUNS = Number(process.env.GRAMDIFF_FUZZ ?? 100);
const folder = scratch();

function saved(name, text): string {
  writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** The file itself serves as a text that is most likely wrong. */
function useLexer(reading, text) {
  const parse = textParser(reading);
  parse(text);
  const sampled = sampledTexts(reading, { seed: 1, warn: () => {} }, {}).next().value;
  expect([sampled, parse(sampled).accepted]).toEqual([sampled, true]);
}

function grammarReader(format) {
  return (text) => {
    const reading = readGrammar(text, format, path.join(folder, 'g'));
    const written = reading.rich ?? reading.grammar;
    expect([firstProblem(reading.grammar), firstProblem(written)]).toEqual([undefined, undefined]);
    if (reading.lexicon) useLexer(reading, text);
    if (reading.weights || written.rules.length > 100) return;
    // An error from here on is no fault of the file's.
    expect(() => {
      const back = readGrammar(writeGrammar(reading, 'bnf').text, 'bnf');
      expect((back.rich ?? back.grammar).rules).toEqual(written.rules);
    }).not.toThrow();
  };
}

function generatorReader(extension) {
  return (text) => {
    const options = { record: { n: 1, name: 'Ann' }, budget: 10 };
    expect(typeof readGeneratorFile(saved(`g.${extension}`, text)).generate(new Random(1), options).text).toBe(
      'string',
    );
  };
}

const READERS: [string, (text: string) => unknown][] = [
  ...GRAMMAR_FORMATS.map((format): [string, (text: string) => unknown] => [format, grammarReader(format)]),
  ['JSON generators', generatorReader('json')],
  ['YAML generators', generatorReader('yaml')],
  ['YAML records', (text) => readRecords(saved('r.yaml', text))],
];

test.each(READERS)('the reader of %s gives a result or a clear error', (name, read) => {
  const own = SAMPLES.filter(({ readers }) => readers.includes(name)).map(({ text }) => text);
  expect(own).not.toEqual([]);
  own.forEach(read);
  const outcomes = new Set<string>();
  for (let run = 0; run < RUNS; run++) {
    const text = damaged(own, new Random(1, run));
    try {
      read(text);
      outcomes.add('read');
    } catch (error) {
      const isClear = error instanceof UserError && !/\bundefined\b|\[object |\bNaN\b|call stack/.test(error.message);
      if (!isClear) throw new Error(`run ${run}, on ${JSON.stringify(text)}: ${(error as Error).stack}`);
      outcomes.add('refused');
    }
  }
  expect(outcomes).toEqual(new Set(['read', 'refused']));
});
