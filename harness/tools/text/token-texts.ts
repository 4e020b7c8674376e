/** Texts for the terminals that a grammar does not define. */
import { yaml } from '../../../generators/text/yaml';
import { UserError } from '../../../grammar/errors';
import { MAX_MEGABYTES } from '../../../grammar/formats/limits';
import { readRegexp } from '../../../grammar/formats/regexp';
import type { TokenRule } from '../../../grammar/lexing/lexicon';
import { sizeKeeper } from '../../../grammar/lexing/measure';
import { suggestion } from '../../../grammar/suggest';
import { placeIn, readTextFile } from '../../../grammar/text-file';

/** By terminal, its texts. `$skip` has what may stand between tokens. An expression is read, and never run. */
export type TokenTexts = Readonly<Record<string, string | RegExp | readonly (string | RegExp)[]>>;

export const SKIP = '$skip';

type Text = string | { readonly source: string; readonly flags: string };

interface Entry {
  readonly name: string;
  readonly text: Text;
  fail(problem: string): Error;
}

function rulesOf(entries: readonly Entry[], terminals: readonly string[]): TokenRule[] {
  const [known, keep] = [new Set(terminals), sizeKeeper()];
  return entries.map(({ name, text, fail }) => {
    if (name !== SKIP && !known.has(name))
      throw fail(`${JSON.stringify(name)} is not a terminal of the grammar${suggestion(name, known)}`);
    if (text === '') throw fail(`the text of ${name} is empty`);
    const warn = (message: string): never => {
      throw fail(message.replace(/:.*/, ''));
    };
    const within = (problem: string): Error => fail(`in the pattern of ${name}, ${problem}`);
    const match =
      typeof text === 'string'
        ? [text]
        : readRegexp(text.source, { python: false, flags: text.flags, fail: within, warn });
    return { terminal: known.has(name) ? name : null, match: keep(match, within), keyword: typeof text === 'string' };
  });
}

export function tokenRules(texts: TokenTexts, terminals: readonly string[]): TokenRule[] {
  const fail = (problem: string): Error => new UserError(`bad tokens: ${problem}`);
  return rulesOf(
    Object.entries(texts).flatMap(([name, each]) => [each].flat().map((text) => ({ name, text, fail }))),
    terminals,
  );
}

const SHAPE = 'give each terminal a text, a list of texts or a /pattern/, as in "NUM: [1, 23]"';

/** A file in YAML or JSON. A pattern is `/…/` without quotes, or `{"pattern": "…"}`. */
export function readTokenFile(file: string, terminals: readonly string[]): TokenRule[] {
  const text = readTextFile(file, MAX_MEGABYTES);
  const failAt =
    (at: number) =>
    (problem: string): Error =>
      new UserError(`${placeIn(file, text, at)}: ${problem}`);
  const { contents, errors } = yaml().parseDocument(text, { schema: 'failsafe', prettyErrors: false });
  if (errors.length > 0) throw failAt(errors[0].pos[0])(`${errors[0].message}; ${SHAPE}`);
  if (!yaml().isMap(contents)) throw failAt(0)(SHAPE);
  const textOf = (node: unknown): Text | undefined => {
    const pattern = yaml().isMap(node) && node.items.length === 1 && node.get('pattern');
    if (typeof pattern === 'string') return { source: pattern, flags: '' };
    if (!yaml().isScalar(node)) return undefined;
    const [, source, flags] = (node.type === 'PLAIN' && /^\/(.+)\/([ims]*)$/.exec(String(node.value))) || [];
    return source ? { source, flags } : String(node.value ?? '');
  };
  const entries = contents.items.flatMap(({ key, value }) => {
    const fail = failAt(key?.range[0] ?? 0);
    const texts = (yaml().isSeq(value) ? value.items : [value]).map(textOf);
    if (!yaml().isScalar(key) || texts.length === 0 || texts.includes(undefined)) throw fail(SHAPE);
    return texts.map((each) => ({ name: String(key.value), text: each!, fail }));
  });
  return rulesOf(entries, terminals);
}
