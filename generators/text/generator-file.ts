import { UserError } from '../../grammar/errors';
import { formatOf, type GrammarFormat, readGrammarFrom, wrongFormat } from '../../grammar/formats/read';
import { ignoredBy } from '../../grammar/formats/reading';
import { Source } from '../../grammar/formats/source';
import { readTextFile } from '../../grammar/text-file';
import { ContextSensitiveGrammar, type Rewrite } from './context-sensitive/context-sensitive-grammar';
import type { Expression, Ref, Terminal } from './expressions/expression';
import { expressionFrom, hasOnly } from './expressions/read';
import type { DataTemplate } from './templates/data-template';
import { quotedSymbols, readDocument, templateFrom, within } from './templates/read';
import { isMap } from './templates/rules';
import type { TemplateGrammar } from './templates/template-grammar';
import { weightedGrammarOf } from './weighted/from-reading';
import { WeightedGrammar } from './weighted/weighted-grammar';

export type TextGenerator = TemplateGrammar | DataTemplate | WeightedGrammar | ContextSensitiveGrammar;

function weightedFrom(document: Record<string, unknown>): WeightedGrammar {
  const { $weighted: rules } = document;
  if (!hasOnly(document, '$weighted') || !isMap(rules))
    throw new UserError('a weighted grammar is {"$weighted": {name: expression}}, with no other key');
  const entries = Object.entries(rules).map(([name, body]) => [
    name,
    within(`rule "${name}"`, () => expressionFrom(body)),
  ]);
  const grammar = new WeightedGrammar(Object.fromEntries(entries));
  // Lowering visits every branch, so a misspelt name is reported whatever the seed.
  grammar.lower();
  return grammar;
}

const isSymbol = (item: Expression): item is Terminal | Ref => typeof item !== 'object' || item.kind === 'ref';

function rewriteFrom(value: unknown): Rewrite {
  if (isMap(value) && hasOnly(value, 'from', 'to') && 'to' in value) {
    const from = [value.from].flat().map((item) => expressionFrom(item));
    if (from.every(isSymbol)) return { from, to: expressionFrom(value.to) };
  }
  throw new UserError('a production is {"from": [symbols], "to": expression}');
}

function contextSensitiveFrom(document: Record<string, unknown>): ContextSensitiveGrammar {
  const { $rewrite: rules, $start: start } = document;
  if (!hasOnly(document, '$rewrite', '$start') || !Array.isArray(rules) || start === undefined)
    throw new UserError('a context-sensitive grammar is {"$start": expression, "$rewrite": [productions]}');
  const productions = rules.map((rule, at) => within(`production ${at + 1}`, () => rewriteFrom(rule)));
  return new ContextSensitiveGrammar(productions, expressionFrom(start));
}

function generatorFrom(document: unknown): TextGenerator {
  if (isMap(document) && '$weighted' in document) return weightedFrom(document);
  if (isMap(document) && '$rewrite' in document) return contextSensitiveFrom(document);
  return templateFrom(document);
}

/** Where `read` fails on a grammar in some other notation, the error names that. Templates may quote any notation. */
function naming<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError) || /\.ya?ml$/i.test(file)) throw error;
    const source = new Source(readTextFile(file), file);
    throw (
      (/"(?:start|\$\w+)"\s*:\s*["[{](?!\s*"type")/.test(source.text)
        ? undefined
        : wrongFormat(source, formatOf(file))) ?? error
    );
  }
}

export interface GeneratorFileOptions {
  /** The file is a grammar in this format. */
  readonly format?: GrammarFormat;
  readonly warn?: (warning: string) => void;
}

/**
 * Any generator from JSON or YAML, where a key that begins with `$`, which no Calyx file has, tells the kind. A grammar
 * file is a weighted grammar.
 */
export function readGeneratorFile(file: string, { format, warn }: GeneratorFileOptions = {}): TextGenerator {
  const document =
    format === undefined && (formatOf(file) ?? 'json') === 'json'
      ? naming(file, () => readDocument(file, 'generator'))
      : undefined;
  if (document === undefined || (isMap(document) && Array.isArray(document.rules) && document.rules.some(isMap))) {
    const reading = readGrammarFrom(file, format);
    for (const warning of [...reading.warnings, ...ignoredBy('a generator', file, reading)]) warn?.(warning);
    return within(file, () => weightedGrammarOf(reading));
  }
  const symbols = /\.ya?ml$/i.test(file) ? undefined : quotedSymbols(document);
  if (symbols) warn?.(`${file}: ${symbols}`);
  return naming(file, () => within(file, () => generatorFrom(document)));
}
