/** One finding in Markdown, for the tracker of the tool that showed it. Its reader has never heard of gramdiff. */
import { inert, writeBnf, writeSymbol } from '../grammar/formats/bnf-writer';
import { quoted } from '../grammar/formats/visible';
import type { RichInput } from '../grammar/grammar';
import { afterwardsText, earlierLines, inertLines, resultSections } from './finding-text';
import { legendOf } from './legend';
import { code, fenced } from './markdown-code';
import type { Finding, SavedFile } from './result';
import { toolView } from './tool-view';

type Block = string | false | undefined;

const TITLES: Record<Finding['kind'], string> = {
  'false-refusal': 'A grammar that should be supported is refused',
  'missed-refusal': 'A grammar that should be refused is built without a report',
  'false-reject': 'A valid input is rejected',
  'false-accept': 'An invalid input is accepted',
  'wrong-tree': 'A valid input gets a wrong parse tree',
  'wrong-error': 'A syntax error has a wrong position or wrong expected tokens',
  'wrong-span': 'A node of the parse tree has a wrong location',
  crash: 'A crash',
  timeout: 'A hang',
};

/** By a file's extension, its language and the program that runs it. */
const KINDS_OF_FILE = new Map<string, readonly [language: string, program?: string]>([
  ['sh', ['sh', 'sh']],
  ['py', ['python', 'python3']],
  ['rb', ['ruby', 'ruby']],
  ['pl', ['perl', 'perl']],
  ...['js', 'cjs', 'mjs'].map((extension) => [extension, ['js', 'node']] as const),
  ['y', ['yacc']],
  ['g4', ['antlr']],
]);

const kindOf = ({ name }: SavedFile): readonly [string?, string?] => KINDS_OF_FILE.get(name.split('.').at(-1)!) ?? [];

function titleOf({ kind, input }: Finding): string {
  const phase = input === null ? ' while a parser is generated' : ' while an input is parsed';
  return TITLES[kind] + (kind === 'crash' || kind === 'timeout' ? phase : '');
}

/** A file as it is, unless it has characters that would not survive being pasted. */
function fileBlocks(file: SavedFile): Block[] {
  const lines = file.text.replace(/\n$/, '').split('\n');
  const shown = lines.map((line) => line.split('\t').map(inert).join('\t'));
  return [
    fenced(shown, kindOf(file)[0]),
    shown.some((line, at) => line !== lines[at]) &&
      'The file has invisible characters, which are shown here in the form `\\u0000`.',
  ];
}

function grammarBlocks({ grammar, earlier = [], reproduction = {} }: Finding): Block[] {
  const lines = writeBnf(grammar);
  const before = earlierLines(earlier);
  const files = [reproduction.grammar, reproduction.lexer].filter((file) => file !== undefined);
  return [
    '## Grammar',
    fenced(lines),
    legendOf([grammar, ...earlier], [lines, ...before].flat().join('\n')),
    before.length > 0 && 'The fault shows only when the same process has first made a parser for each of these:',
    ...before.map((each) => fenced(each)),
    ...files.flatMap((file) => [`As the tool was given it, in ${code(file.name)}:`, ...fileBlocks(file)]),
  ];
}

/** In full, however long it is. */
function wholeInput(input: RichInput): string {
  return fenced([typeof input === 'string' ? quoted(input) : input.map(writeSymbol).join(' ') || '(no tokens)']);
}

function inputBlocks({ input, text, history = [], textHistory }: Finding, tokens: readonly string[]): Block[] {
  if (input === null) return ['## Input', 'None is needed: the fault shows when the parser is generated.'];
  const before = textHistory ?? history;
  return [
    '## Input',
    text === undefined ? 'These tokens:' : 'This text, written as a JavaScript string:',
    wholeInput(text ?? input),
    ...(tokens.length > 0 ? ['The lexer should make these tokens of it:', fenced(tokens)] : []),
    before.length > 0 && 'The fault shows only when the same parser has first been given each of these:',
    ...before.map(wholeInput),
  ];
}

function causeBlocks({ cause }: Finding): Block[] {
  if (cause === undefined) return [];
  const { explanation, link } = cause;
  const isAddress = /^https:\/\/[\w./#?=%-]+$/.test(link ?? '');
  return ['## Likely cause', fenced(inertLines(explanation)), link && `See ${isAddress ? `<${link}>` : code(link)}.`];
}

function scriptBlocks(script: SavedFile | undefined): Block[] {
  if (script === undefined) return [];
  const [, program] = kindOf(script);
  const running = program ? `run ${code(`${program} ${script.name}`)}` : 'run it';
  return [
    '## Script',
    `Save this as ${code(script.name)} and ${running} where the tool is installed. ` +
      'It prints what it expected and what it got, and exits with 1 while the fault shows.',
    ...fileBlocks(script),
  ];
}

export function renderBugReport(saved: Finding): string {
  const finding = toolView(saved);
  const { engine, version = 'unknown', expected, actual, afterwards, flaky, reproduction } = finding;
  const { input = [], tokens = [], tree = [], ...sides } = Object.fromEntries(resultSections(finding, Infinity));
  const hasTree = tree.length > 0 || (!expected.positions && [expected, actual].some(({ trees }) => trees?.length));
  const blocks: Block[] = [
    `# ${titleOf(finding)}`,
    // An adapter's note on its own known causes is nothing to the tool's maintainer.
    `Seen with ${code(engine)}, version ${code(version.replace(/ \(known causes .*/, ''))}.`,
    flaky && 'It happened once, and not again in a fresh process.',
    ...grammarBlocks(finding),
    ...inputBlocks(finding, tokens),
    '## Expected',
    fenced(sides.expected),
    '## Actual',
    fenced(sides.actual),
    afterwards?.wrong && fenced([afterwardsText(afterwards)]),
    ...(expected.positions && input.length > 1 ? ['In the input:', fenced(input)] : []),
    ...(tree.length > 0 ? ['In the tree:', fenced(tree)] : []),
    hasTree && 'A tree is written as `(rule child child …)`, in which a child is a token or another tree.',
    ...causeBlocks(finding),
    ...scriptBlocks(reproduction?.script),
    'Found with gramdiff, which compares a parser generator with a reference parser on generated grammars and inputs.',
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
