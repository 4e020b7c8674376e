import { withoutUnusedTerminals } from '../analysis';
import { UserError } from '../errors';
import { type Feature, featuresOf } from '../features';
import type { Item, RichGrammar, RichRule } from '../grammar';
import { inert, writeBnf, writeSymbol } from './bnf-writer';
import { jsonOfPatterns } from './lexer-writer';
import { sizeOf } from './code-ranges';
import { writeNearley } from './nearley-writer';
import { asReading, type Reading, type Writing } from './reading';
import { productionsOf } from './writer-parts';
import { writeYacc } from './yacc-writer';

interface Weighted {
  readonly grammar: RichGrammar;
  readonly weights?: readonly number[];
  readonly loss?: string;
}

/** For the formats that have both weights and operators. A weight inside an operator needs a rule of its own. */
function weightedForm({ grammar, rich, weights }: Reading): Weighted {
  if (!rich || !weights) return { grammar: rich ?? grammar, weights };
  const [plain, written] = [grammar, rich].map((each) => productionsOf(each));
  const weightOf = new Map(grammar.rules.map((rule, at) => [rule as RichRule, weights[at]]));
  const carried = new Map<RichRule, number>();
  let lost = false;
  for (const [lhs, rules] of plain) {
    const twins = written.get(lhs);
    if (twins?.length === rules.length) twins.forEach((twin, at) => carried.set(twin, weightOf.get(rules[at])!));
    else lost ||= rules.some((rule) => weightOf.get(rule) !== 1);
  }
  if (lost && featuresOf(rich).every((feature) => feature === 'ebnf' || feature === 'separators'))
    return { grammar, weights, loss: 'operators are written out as rules, to keep the weights inside them' };
  const kept = rich.rules.map((rule) => carried.get(rule) ?? 1);
  return { grammar: rich, weights: kept, ...(lost && { loss: 'the weights inside operators are left out' }) };
}

function writeJson({
  grammar: { start, terminals, rules, precedence = [], defaults, lexer },
  weights,
}: Weighted): string {
  const json = (value: unknown): string => inert(JSON.stringify(value));
  const list = (items: readonly Item[]): string => `[${items.map(item).join(', ')}]`;
  const item = (each: Item): string => {
    if (typeof each === 'string') return json(each);
    const separator = each.separator === undefined ? '' : `, "separator": ${json(each.separator)}`;
    return `{ "op": "${each.op}", "of": [${each.of.map(list).join(', ')}]${separator} }`;
  };
  const block = (lines: readonly string[]): string => `[\n${lines.map((line) => `    { ${line} }`).join(',\n')}\n  ]`;
  const lines = rules.map(({ lhs, rhs, prec }, at) => {
    const weight = weights && weights[at] !== 1 ? `, "weight": ${weights[at]}` : '';
    return `"lhs": ${json(lhs)}, "rhs": ${list(rhs)}${prec === undefined ? '' : `, "prec": ${json(prec)}`}${weight}`;
  });
  const levels = precedence.map(({ assoc, symbols }) => `"assoc": "${assoc}", "symbols": ${list(symbols)}`);
  const entries = lexer?.map(
    ({ terminal, match }) => `"terminal": ${json(terminal)}, "match": ${jsonOfPatterns(match)}`,
  );
  const fields = [
    `"start": ${json(start)}`,
    `"terminals": ${list(terminals)}`,
    ...(levels.length > 0 ? [`"precedence": ${block(levels)}`] : []),
    ...(defaults ? ['"defaults": true'] : []),
    `"rules": ${block(lines)}`,
    ...(entries ? [`"lexer": ${block(entries)}`] : []),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

function writeWeighted(reading: Reading, write: (form: Weighted) => string): Writing {
  const form = weightedForm(reading);
  return { text: write(form), warnings: form.loss ? [form.loss] : [] };
}

const WRITERS = {
  bnf: (reading: Reading) =>
    writeWeighted(reading, ({ grammar, weights }) => `${writeBnf(grammar, { weights, declare: true }).join('\n')}\n`),
  json: (reading: Reading) => writeWeighted(reading, writeJson),
  nearley: (reading: Reading): Writing => ({ text: writeNearley(reading), warnings: [] }),
  yacc: writeYacc,
};

export type OutputFormat = keyof typeof WRITERS;
export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

const NO_PREDICATES = 'has no predicates, so they are left out and the file may accept more';
const NO_LEXER = 'is written without the lexer, so the file does not read the same texts';

const FEATURE_LOSSES: Partial<Record<OutputFormat, Partial<Record<Feature, string>>>> = {
  nearley: {
    precedence: 'has no precedence, so it is left out: the file may accept more, and give more trees',
    defaults: 'has no defaults for conflicts, so they are left out: the file may accept more, and give more trees',
    separators: 'has no separators, so each such list is written out as a rule',
    predicates: NO_PREDICATES,
    text: NO_LEXER,
  },
  yacc: { ebnf: 'has no EBNF operators, so they are written out as rules', predicates: NO_PREDICATES, text: NO_LEXER },
};

function lossesOf(
  { grammar, rich, weights, standIns, wideStandIns, scannerless, lexicon, preferences }: Reading,
  format: OutputFormat,
): string[] {
  const losses = featuresOf(rich ?? grammar)
    .flatMap((feature) => FEATURE_LOSSES[format]?.[feature] ?? [])
    .map((loss) => `${format} ${loss}`);
  if (lexicon && !rich?.lexer)
    losses.push(`${format} cannot hold this lexer, so it is left out and only its terminals are written`);
  if (preferences?.declared)
    losses.push(
      `${format} cannot say which tree is preferred, so precedence by order, lazy loops and priorities are left out`,
    );
  if (weights && (format === 'nearley' || format === 'yacc'))
    losses.push(`${format} has no weights, so they are left out`);
  if (standIns && !(format === 'nearley' && scannerless)) {
    const size = [...standIns.values()].join('').length + sizeOf([...(wideStandIns?.values() ?? [])].flat());
    const kept = [...standIns.keys()].map((terminal) => JSON.stringify(terminal)).join(', ');
    const [classes, are] = standIns.size > 1 ? ['classes have', 'are'] : ['a class has', 'is'];
    losses.push(`of ${size} characters that ${classes} beyond ASCII, only ${kept} ${are} written`);
  }
  const used = new Set(withoutUnusedTerminals(grammar).terminals);
  const unused = grammar.terminals.filter((terminal) => !used.has(terminal));
  if (format === 'nearley' && unused.length > 0)
    losses.push(`nearley cannot declare the terminals that no rule uses: ${unused.map(writeSymbol).join(' ')}`);
  return losses;
}

/** A file with all that the format can hold. For nearley and Yacc, nonterminals that are not identifiers are renamed. */
export function writeGrammar(from: RichGrammar | Reading, format: OutputFormat): Writing {
  if (!OUTPUT_FORMATS.includes(format))
    throw new UserError(`${JSON.stringify(format)} is not one of the formats: ${OUTPUT_FORMATS.join(', ')}`);
  const given = asReading(from);
  const reading = given.impliedWeights ? { ...given, weights: undefined } : given;
  const { text, warnings } = WRITERS[format](reading);
  return { text, warnings: [...warnings, ...lossesOf(reading, format)] };
}
