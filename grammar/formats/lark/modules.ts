/** A `.lark` file's definitions, with those that it imports. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { suggestion } from '../../suggest';
import { readTextFile } from '../../text-file';
import { errorAt } from '../cursor';
import { MAX_MEGABYTES, MAX_NESTING } from '../limits';
import { Source } from '../source';
import { LIBRARIES } from './library';
import { type Choice, type Definition, type Expression, type FileSyntax, type Import, parseLark } from './syntax';

export interface Module extends Pick<FileSyntax, 'ignored'> {
  readonly definitions: ReadonlyMap<string, Definition>;
}

function sourceOf(from: Import): Source {
  const name = from.path.join('.');
  if (!from.relative && LIBRARIES.has(name)) return new Source(LIBRARIES.get(name)!, `Lark's ${name}`);
  const file = `${path.join(path.dirname(from.source.file), ...from.path)}.lark`;
  if (!existsSync(file)) throw errorAt(from, `cannot find ${file}${suggestion(name, LIBRARIES.keys())}`);
  return new Source(readTextFile(file, MAX_MEGABYTES), file);
}

function renamed(body: Choice, rename: (name: string) => string): Choice {
  const expression = (each: Expression): Expression => {
    if (each.type === 'repeat') return { ...each, of: renamed(each.of, rename) };
    return each.type === 'name' ? { ...each, name: rename(each.name), args: each.args.map(expression) } : each;
  };
  return body.map((side) => side.map(expression));
}

/** The imported names and all that they use. As in Lark, the latter are called `file__name`. */
function imported(imports: readonly Import[], { definitions }: Module): Definition[] {
  const aliases = new Map(imports.flatMap(({ names }) => names));
  for (const from of imports) {
    const [missing] = from.names.find(([name]) => !definitions.has(name)) ?? [];
    if (missing)
      throw errorAt(
        from,
        `${from.path.join('.')} has no ${missing} that gramdiff knows${suggestion(missing, definitions.keys())}`,
      );
  }
  const needed = new Set(aliases.keys());
  const rename = (name: string): string => {
    needed.add(name);
    return aliases.get(name) ?? name.replace(/^_?/, (mark) => `${mark}${imports[0].path.join('__')}__`);
  };
  const found: Definition[] = [];
  for (const name of needed) {
    const each = definitions.get(name);
    if (each)
      found.push({
        ...each,
        name: rename(name),
        parameters: each.parameters.map(rename),
        body: each.body && renamed(each.body, rename),
      });
  }
  return found;
}

export function loadModule(source: Source, loaded: { count: number } = { count: 0 }): Module {
  const file = parseLark(source);
  const definitions = new Map<string, Definition>();
  const byPath = new Map<string, Import[]>();
  for (const each of file.imports) {
    const key = (each.relative ? '.' : '') + each.path.join('.');
    if (!byPath.get(key)?.push(each)) byPath.set(key, [each]);
  }
  for (const imports of byPath.values()) {
    const [first] = imports;
    if (++loaded.count > MAX_NESTING)
      throw errorAt(first, `there are more than ${MAX_NESTING} imports, or files import each other`);
    for (const each of imported(imports, loadModule(sourceOf(first), loaded))) {
      if (definitions.has(each.name)) throw errorAt(first, `${each.name} is imported twice`);
      definitions.set(each.name, each);
    }
  }
  for (const each of file.definitions) {
    const { name, manner, body = [] } = each;
    const earlier = definitions.get(name);
    if (earlier && !manner) throw errorAt(each, `${name} is defined twice; write %override or %extend`);
    if (manner && !earlier)
      throw errorAt(each, `there is no ${name} to ${manner}${suggestion(name, definitions.keys())}`);
    definitions.set(name, manner === 'extend' ? { ...earlier!, body: [...body, ...(earlier!.body ?? [])] } : each);
  }
  return { definitions, ignored: file.ignored };
}
