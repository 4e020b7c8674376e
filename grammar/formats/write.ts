import { withoutUnusedTerminals } from '../analysis';
import { UserError } from '../errors';
import type { Grammar } from '../grammar';
import { inert, writeBnf, writeSymbol } from './bnf-writer';
import { writeNearley } from './nearley-writer';
import { asReading, type Reading, type Writing } from './reading';
import { writeYacc } from './yacc-writer';

function writeJson({ grammar: { start, terminals, rules }, weights }: Reading): string {
  const json = (value: unknown): string => inert(JSON.stringify(value));
  const list = (names: readonly string[]): string => `[${names.map(json).join(', ')}]`;
  const lines = rules.map(({ lhs, rhs }, at) => {
    const weight = weights && weights[at] !== 1 ? `, "weight": ${weights[at]}` : '';
    return `    { "lhs": ${json(lhs)}, "rhs": ${list(rhs)}${weight} }`;
  });
  return `{\n  "start": ${json(start)},\n  "terminals": ${list(terminals)},\n  "rules": [\n${lines.join(',\n')}\n  ]\n}\n`;
}

const WRITERS = {
  bnf: ({ grammar, weights }: Reading) => `${writeBnf(grammar, { weights, declare: true }).join('\n')}\n`,
  json: writeJson,
  nearley: writeNearley,
  yacc: writeYacc,
};

export type OutputFormat = keyof typeof WRITERS;
export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

function lossesOf({ grammar, weights, standIns, scannerless }: Reading, format: OutputFormat): string[] {
  const losses: string[] = [];
  if (weights && (format === 'nearley' || format === 'yacc'))
    losses.push(`${format} has no weights, so they are left out`);
  for (const [terminal, { length }] of format === 'nearley' && scannerless ? [] : (standIns ?? []))
    losses.push(`of ${length} characters that a class has beyond ASCII, only ${JSON.stringify(terminal)} is written`);
  const used = new Set(withoutUnusedTerminals(grammar).terminals);
  const unused = grammar.terminals.filter((terminal) => !used.has(terminal));
  if (format === 'nearley' && unused.length > 0)
    losses.push(`nearley cannot declare the terminals that no rule uses: ${unused.map(writeSymbol).join(' ')}`);
  return losses;
}

/** A file of the same language. For nearley and Yacc, nonterminals that are not identifiers are renamed. */
export function writeGrammar(from: Grammar | Reading, format: OutputFormat): Writing {
  if (!OUTPUT_FORMATS.includes(format))
    throw new UserError(`${JSON.stringify(format)} is not one of the formats: ${OUTPUT_FORMATS.join(', ')}`);
  const reading = asReading(from);
  return { text: WRITERS[format](reading), warnings: lossesOf(reading, format) };
}
