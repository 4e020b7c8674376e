import { type Cursor, errorAt } from '../cursor';
import type { Suffix } from '../draft';
import { type Alternative, type Element, isTokenName, type Name, type Remark, type RuleSyntax } from './syntax';
import { NAME, skipCode, takeLiteral, takeSet } from './tokens';

export function expectName(cursor: Cursor, what: string): Name {
  return { ...cursor.place, name: cursor.expect(NAME, what) };
}

function optionValue(cursor: Cursor): Name {
  const { place } = cursor;
  if (skipCode(cursor, '{}')) return { ...place, name: '' };
  return { ...place, name: takeLiteral(cursor) ?? cursor.expect(/[\p{L}\p{N}_.]+/uy, 'a value') };
}

/** Adds those of an `options { }`, if one is next. */
export function takeOptions(cursor: Cursor, options: Map<string, Name>): boolean {
  if (!cursor.take(/options\s*\{/y)) return false;
  while (!cursor.take('}')) {
    const name = cursor.expect(NAME, 'an option or }');
    cursor.expect('=');
    options.set(name, optionValue(cursor));
    cursor.expect(';');
  }
  return true;
}

/** Such as `@lexer::members { }`. */
export function takeNamedAction(cursor: Cursor): boolean {
  if (!cursor.take('@')) return false;
  do cursor.expect(NAME, "an action's name");
  while (cursor.take('::'));
  if (!skipCode(cursor, '{}')) throw cursor.unexpected('{');
  return true;
}

/** Passes options such as `<assoc=right>`, and says whether that was one of them. */
function elementOptions(cursor: Cursor): boolean {
  let right = false;
  if (!cursor.take('<')) return right;
  do {
    const name = cursor.expect(/[\p{L}\p{N}_.]+/uy, 'an option');
    const value = cursor.take('=') && optionValue(cursor).name;
    right ||= name === 'assoc' && value === 'right';
  } while (cursor.take(','));
  cursor.expect('>');
  return right;
}

function bodyOf(cursor: Cursor, inLexer: boolean, remarks: Remark[]): Alternative[] {
  function atom(depth: number): Element {
    const { place } = cursor;
    if (cursor.take('(')) {
      while (takeOptions(cursor, new Map()) || takeNamedAction(cursor));
      cursor.take(':');
      const of = alternatives(cursor.deeper(depth));
      cursor.expect(')', 'an element, | or )');
      return { ...place, type: 'block', of };
    }
    if (cursor.take('~')) return { ...place, type: 'not', of: membersOf(atom(cursor.deeper(depth))) };
    if (cursor.take('.')) return { ...place, type: 'not', of: [] };
    if (inLexer && cursor.peek('[')) return { ...place, type: 'set', chars: takeSet(cursor, remarks) };
    const text = takeLiteral(cursor);
    if (text === undefined) {
      if (cursor.peek('"')) throw cursor.error('ANTLR 4 writes a literal in single quotes');
      const name = cursor.expect(NAME, 'an element, | or ;');
      if (cursor.take(/\+?=(?!>)/y)) return atom(cursor.deeper(depth));
      if (!inLexer) skipCode(cursor, '[]');
      return { ...place, type: 'name', name };
    }
    if (!cursor.take('..')) return { ...place, type: 'literal', text };
    const ends = [text, takeLiteral(cursor) ?? ''];
    if (!inLexer) throw errorAt(place, 'a range belongs in a lexer rule');
    if (ends.some((end) => [...end].length !== 1)) throw errorAt(place, 'each end of a range is one character');
    const [from, to] = ends.map((end) => end.codePointAt(0)!);
    if (from > to) throw errorAt(place, 'this range runs backwards');
    return { ...place, type: 'set', chars: [[from, to]] };
  }

  function membersOf(element: Element): Element[] {
    if (element.type !== 'block' && element.type !== 'not') return [element];
    if (element.type === 'not' || element.op || element.of.some(({ elements }) => elements.length !== 1))
      throw errorAt(element, `~ takes ${inLexer ? 'characters and sets' : 'tokens'}, or a choice of them`);
    return element.of.flatMap(({ elements }) => membersOf(elements[0]));
  }

  function suffixed(element: Element): Element {
    elementOptions(cursor);
    const op = cursor.take(/[?*+]/y) as Suffix | undefined;
    if (!op) return element;
    const of = element.type === 'block' ? element.of : [{ elements: [element] }];
    return { source: element.source, at: element.at, type: 'block', of, op, lazy: cursor.take('?') !== undefined };
  }

  function commands(): Alternative['commands'] {
    const list: (Name & { argument?: string })[] = [];
    do {
      const command = expectName(cursor, 'a command such as skip');
      const argument = cursor.take('(') && cursor.expect(/[\p{L}\p{N}_]+/uy, 'a name');
      if (argument) cursor.expect(')');
      list.push({ ...command, argument });
    } while (cursor.take(','));
    return list;
  }

  function alternative(depth: number): Alternative {
    const right = elementOptions(cursor);
    const elements: Element[] = [];
    while (!cursor.peek(/[|);#]|->/y)) {
      const { place } = cursor;
      if (cursor.peek(/[!^]|=>/y)) throw cursor.error('this is the syntax of ANTLR 3, which is not read');
      if (!skipCode(cursor, '{}')) elements.push(suffixed(atom(depth)));
      else if (cursor.take('?')) remarks.push({ ...place, about: 'predicate' });
      else if (inLexer) remarks.push({ ...place, about: 'action' });
      elementOptions(cursor);
    }
    if (cursor.take('#')) cursor.expect(NAME, 'a label');
    if (!cursor.peek('->')) return { elements, right };
    if (!inLexer) throw cursor.error('-> belongs in a lexer rule; the rewrites of ANTLR 3 are not read');
    if (depth > 0) throw cursor.error('a command belongs at the end of a whole alternative');
    cursor.take('->');
    return { elements, commands: commands() };
  }

  function alternatives(depth: number): Alternative[] {
    const list = [alternative(depth)];
    while (cursor.take('|')) list.push(alternative(depth));
    return list;
  }

  return alternatives(0);
}

export function parseRule(cursor: Cursor, mode: string): RuleSyntax {
  let fragment = false;
  for (let word; (word = cursor.take(/(?:fragment|public|private|protected)(?=\s+[\p{L}/]|\/)/uy));)
    fragment ||= word === 'fragment';
  const head = expectName(cursor, 'a rule such as "list : item+ ;"');
  const options = new Map<string, Name>();
  while (
    skipCode(cursor, '[]') ||
    takeOptions(cursor, options) ||
    takeNamedAction(cursor) ||
    cursor.take(/(?:returns|locals)\b|throws\s[\w\s,.]+?(?=\b(?:locals|options)\b|[:@])/y)
  );
  cursor.expect(':', `: after ${head.name}`);
  const remarks: Remark[] = [];
  const alternatives = bodyOf(cursor, isTokenName(head.name), remarks);
  cursor.expect(';');
  while (cursor.take(/catch(?=\s*\[)|finally(?=\s*\{)/y)) {
    skipCode(cursor, '[]');
    skipCode(cursor, '{}');
  }
  return { ...head, alternatives, fragment, mode, options, remarks };
}
