/** The grammars of a checkout of antlr/grammars-v4, each with the examples that the collection tests it on. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { findGrammar, loadGrammar } from '../../grammar/formats/antlr/files';
import { type FileSyntax, isTokenName } from '../../grammar/formats/antlr/syntax';
import { Source } from '../../grammar/formats/source';

export interface Example {
  readonly file: string;
  readonly size: number;
  /** Where the collection names one. */
  readonly start?: string;
  readonly encoding?: string;
}

export interface Member {
  /** Its folder, from the root of the checkout. */
  readonly name: string;
  /** The combined or parser grammar. */
  readonly file: string;
  readonly examples: readonly Example[];
}

const read = (file: string): string =>
  existsSync(file) ? readFileSync(file, 'utf8').replace(/<!--[^]*?-->/g, '') : '';
const field = (xml: string, tag: string): string | undefined =>
  new RegExp(`<${tag}>\\s*([^<]*?)\\s*</${tag}>`).exec(xml)?.[1];

function filesBelow(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.flatMap((each) => (each.isFile() ? path.join(each.parentPath, each.name) : [])).sort();
}

/** A folder, or a path with `*` and `**`. */
function matching(folder: string, inputs: string): string[] {
  const whole = path.join(folder, inputs);
  if (!inputs.includes('*')) return existsSync(whole) && statSync(whole).isFile() ? [whole] : filesBelow(whole);
  const parts = whole.split(/(\*\*\/|\*)/);
  const pattern = parts.map((part) =>
    part === '**/' ? '(?:.*/)?' : part === '*' ? '[^/]*' : part.replace(/\W/g, '\\$&'),
  );
  return filesBelow(parts[0].replace(/[^/]*$/, '')).filter((file) => new RegExp(`^${pattern.join('')}$`).test(file));
}

/** An example beside which a file lists errors is meant to be rejected, and is left out. */
function examplesOf(folder: string, desc: string): Example[] {
  const shared = desc.replace(/<test>[^]*?<\/test>/g, '');
  const tests = desc.match(/<test>[^]*?<\/test>/g) ?? [''];
  const found = tests.flatMap((test) => {
    const setting = (tag: string): string | undefined => field(test, tag) ?? field(shared, tag);
    const start = setting('entry-point');
    return matching(folder, setting('inputs') ?? (existsSync(path.join(folder, 'example')) ? 'example' : 'examples'))
      .filter((file) => !/\.(?:errors|tree|trq)$/.test(file) && read(`${file}.errors`).trim() === '')
      .map((file) => ({ file, size: statSync(file).size, start, encoding: setting('file-encoding') }));
  });
  return [...new Map(found.map((each) => [each.file, each])).values()];
}

/** The one that the collection names, or else the largest that has parser rules and that no other imports. */
function grammarIn(folder: string, name: string | undefined): string | undefined {
  const texts = readdirSync(folder)
    .filter((each) => each.endsWith('.g4'))
    .map((each) => ({ stem: each.slice(0, -3), text: readFileSync(path.join(folder, each), 'utf8') }));
  const isImported = (stem: string): boolean =>
    texts.some(({ text }) => new RegExp(`^import[^;]*\\b${stem}\\b`, 'm').test(text));
  const parsers = texts
    .filter(({ text }) => !/^\W?\s*lexer\s+grammar\s/m.test(text))
    .sort((a, b) => b.text.length - a.text.length);
  const chosen =
    parsers.find(({ stem }) => stem === name || stem === `${name}Parser`) ??
    parsers.find(({ stem }) => !isImported(stem));
  return chosen && path.join(folder, `${chosen.stem}.g4`);
}

/** A member is a folder with a `desc.xml` and a parser grammar. */
export function membersOf(root: string): Member[] {
  const folders = filesBelow(root).flatMap((file) => (path.basename(file) === 'desc.xml' ? path.dirname(file) : []));
  return folders.flatMap((folder) => {
    const [desc, pom] = ['desc.xml', 'pom.xml'].map((each) => read(path.join(folder, each)));
    const file = grammarIn(folder, field(desc, 'grammar-name') ?? field(pom, 'grammarName'));
    return file ? { name: path.relative(root, folder), file, examples: examplesOf(folder, desc) } : [];
  });
}

export type Kind = 'plain' | 'modes' | 'code';

/** The grammar's file, and its lexer's if that is another. */
export function syntaxOf({ file }: Member): FileSyntax[] {
  const main = loadGrammar(new Source(readFileSync(file, 'utf8'), file));
  const vocabulary = main.kind === 'parser' && main.options.get('tokenVocab');
  const lexer = vocabulary && findGrammar(vocabulary);
  return lexer ? [loadGrammar(lexer), main] : [main];
}

/** `code` has a predicate, an action in its lexer, or a base class for its lexer. One that cannot be read is `plain`. */
export function kindOf(member: Member): Kind {
  try {
    const files = syntaxOf(member);
    const hasCode = ({ rules, options }: FileSyntax): boolean =>
      rules.some(({ remarks }) => remarks.some(({ about }) => about !== 'property')) ||
      (options.has('superClass') && rules.every(({ name }) => isTokenName(name)));
    return files.some(hasCode) ? 'code' : files.some(({ modes }) => modes.length > 1) ? 'modes' : 'plain';
  } catch {
    return 'plain';
  }
}
