import { createRequire } from 'node:module';
import type { Document, Scalar } from 'yaml';
import { messageOf, UserError } from '../../grammar/errors';
import { placeIn } from '../../grammar/text-file';
import { Spelt } from './spelt';

const REFERENCE = /(?<!["'])\{[@$]?[\w-]+(?:[.<>][\w-]+){0,1000}\}/;
const QUOTE = 'quote a text that begins with {, or that has one inside [ ] or { }, as in "{rule}"';

/** Loaded on first use, as most commands read no YAML. */
export const yaml = (): typeof import('yaml') => createRequire(__filename)('yaml') as typeof import('yaml');

/** What Ruby, and so Calyx, reads as a symbol: a reference, or in a key a rule's name. */
function symbolIn({ type, tag, value }: Scalar): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (/^!ruby\/sym(?:bol)?$/.test(tag ?? '')) return value;
  return type === 'PLAIN' && tag === undefined ? /^:(["']?)([@$]?[\w-]+)\1$/.exec(value)?.[2] : undefined;
}

function prepare(document: Document, text: string, file: string, generator: boolean): void {
  const { isPair, visit } = yaml();
  const templates =
    generator && !['$weighted', '$rewrite'].some((key) => yaml().isMap(document.contents) && document.has(key));
  visit(document, {
    Map(_, { range }) {
      if (generator && range && text.slice(range[0], range[1]).search(REFERENCE) === 0)
        throw new UserError(`${placeIn(file, text, range[0])}: YAML reads these braces as an object; ${QUOTE}`);
    },
    Scalar(role, node, path) {
      const { value, source = '', tag } = node;
      const symbol = templates ? symbolIn(node) : undefined;
      const faces = tag === '!ruby/range' ? /^(\d+)\.\.(\.?)(\d+)$/.exec(source) : null;
      if (symbol !== undefined) {
        const above = path.slice(0, -1).filter(isPair);
        node.value = role === 'key' && above.every(({ key }) => String(key).startsWith('$')) ? symbol : `{${symbol}}`;
      } else if (faces) node.value = [Number(faces[1]), Number(faces[3]) - faces[2].length];
      else if (typeof value === 'number' ? String(value) !== source : typeof value === 'boolean')
        node.value = new Spelt(value as number | boolean, source);
      else if (value === null && source !== '' && generator) node.value = new Spelt(null, source);
    },
  });
}

/** A generator's file, or one of records. Scalars keep their spelling. */
export function parseYaml(file: string, text: string, holds: 'generator' | 'records'): unknown {
  try {
    // Keys are templates: an unquoted `{rule}` there would otherwise turn into other text without a word.
    const document = yaml().parseDocument(text, { merge: true, stringKeys: true, logLevel: 'error' });
    const [error] = document.errors;
    if (error) {
      const line = text.split('\n')[(error.linePos?.[0].line ?? 0) - 1] ?? '';
      const hint = holds === 'generator' && REFERENCE.test(line) ? `; ${QUOTE}` : '';
      throw new Error(error.message.split(/:?\n/)[0] + hint);
    }
    prepare(document, text, file, holds === 'generator');
    return document.toJS();
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`${file}: not valid YAML: ${messageOf(error)}`);
  }
}
