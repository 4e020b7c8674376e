/** A `.g4` file, with those that it imports and the lexer that it names. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { readTextFile } from '../../text-file';
import { Cursor, errorAt } from '../cursor';
import { MAX_MEGABYTES, MAX_NESTING } from '../limits';
import { Source } from '../source';
import { expectName, parseRule, takeNamedAction, takeOptions } from './parse-rule';
import { DEFAULT_MODE, type FileSyntax, type Name, type RuleSyntax } from './syntax';
import { BLANK } from './tokens';

function namesUpToBrace(cursor: Cursor): Name[] {
  const names: Name[] = [];
  while (!cursor.take('}')) {
    names.push(expectName(cursor, 'a name or }'));
    if (cursor.peek('=')) throw cursor.error('this is the syntax of ANTLR 3, which is not read');
    cursor.take(/[,;]/y);
  }
  return names;
}

function parseFile(source: Source): FileSyntax {
  const cursor = new Cursor(source, BLANK);
  const kind = (cursor.take(/(?:lexer|parser)\b/y) ?? 'combined') as FileSyntax['kind'];
  cursor.expect(/grammar\b/y, '"grammar Name;", with which an ANTLR 4 file begins');
  const head = expectName(cursor, "the grammar's name");
  cursor.expect(';');
  const options = new Map<string, Name>();
  const rules = new Map<string, RuleSyntax>();
  const modes = [DEFAULT_MODE];
  const imports: Name[] = [];
  let tokens: Name[] = [];
  while (!cursor.atEnd) {
    if (takeOptions(cursor, options) || takeNamedAction(cursor)) continue;
    if (cursor.take(/tokens\s*\{/y)) tokens = tokens.concat(namesUpToBrace(cursor));
    else if (cursor.take(/channels\s*\{/y)) namesUpToBrace(cursor);
    else if (cursor.take(/import(?=\s+[\p{L}/])/uy)) {
      do {
        const name = expectName(cursor, "a grammar's name");
        imports.push(cursor.take('=') ? expectName(cursor, "a grammar's name") : name);
      } while (cursor.take(','));
      cursor.expect(';');
    } else if (cursor.take(/mode(?=\s+[\p{L}/])/uy)) {
      modes.push(expectName(cursor, "a mode's name").name);
      cursor.expect(';');
    } else {
      const rule = parseRule(cursor, modes.at(-1)!);
      if (rules.has(rule.name)) throw errorAt(rule, `${rule.name} is defined twice`);
      rules.set(rule.name, rule);
    }
  }
  return { ...head, kind, options, imports, tokens, modes, rules: [...rules.values()] };
}

/** Beside the file that names it, or in the folder for imports that Maven's plugin has. */
export function findGrammar({ source, name }: Name): Source | undefined {
  const folders = ['.', 'imports', '../imports'].map((each) => path.join(path.dirname(source.file), each));
  const file = folders.map((folder) => path.join(folder, `${path.basename(name)}.g4`)).find(existsSync);
  return file === undefined ? undefined : new Source(readTextFile(file, MAX_MEGABYTES), file);
}

/** The file with its imports' rules after its own. Of two rules of one name, the first counts. */
export function loadGrammar(source: Source): FileSyntax {
  const files: FileSyntax[] = [];
  const seen = new Set<string>();
  const visit = (file: FileSyntax): void => {
    files.push(file);
    seen.add(file.name);
    for (const each of file.imports) {
      if (seen.has(each.name)) continue;
      if (seen.add(each.name).size > MAX_NESTING) throw errorAt(each, `there are more than ${MAX_NESTING} imports`);
      const found = findGrammar(each);
      if (!found) throw errorAt(each, `cannot find ${each.name}.g4 beside this file, or in a folder named imports`);
      visit(parseFile(found));
    }
  };
  visit(parseFile(source));
  const rules = new Map<string, RuleSyntax>();
  for (const rule of files.flatMap((file) => file.rules)) if (!rules.has(rule.name)) rules.set(rule.name, rule);
  const [tokens, modes] = [files.flatMap((file) => file.tokens), files.flatMap((file) => file.modes)];
  return { ...files[0], tokens, modes, rules: [...rules.values()] };
}
