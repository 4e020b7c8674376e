import { isTerminator, type Warn } from './bnf-dialects';
import type { Production } from './bnf-outline';
import type { BnfToken } from './bnf-scanner';
import type { Source } from './source';

const NOTHING = /\b(?:empty|nothing|none|null|nil|epsilon|eps|lambda|void|blank)\b|[εϵλ]|^\W*$/i;

/** Whether the comment before a token stands where a body should, and does not just say that the body is empty. */
export function followsProse(source: Source, previous: BnfToken, token: BnfToken): boolean {
  const { comment } = token;
  if (!comment || (comment.text.length < 40 && NOTHING.test(comment.text))) return false;
  // A line's remark after an empty alternative is usual, and says nothing against it.
  if (comment.kind === 'remark' && !isTerminator(token)) return false;
  // A comment at the start of a line is about the next rule.
  return !token.beginsLine || isTerminator(token) || !source.text.slice(previous.at, comment.at).endsWith('\n');
}

/** The productions that say in words what they stand for, as Go's do for its letters. REx writes `$` for the end. */
export function proseOf(source: Source, productions: readonly Production[], quoting: boolean): Set<Production> {
  const counts = new Map<string, number>();
  for (const { head } of productions) counts.set(head.name, (counts.get(head.name) ?? 0) + 1);
  return new Set(
    productions.filter(({ head, body, after }) => {
      const items = isTerminator(body.at(-1)) && body.at(-1)!.kind === 'mark' ? body.slice(0, -1) : body;
      if (counts.get(head.name)! > 1 || NOTHING.test(head.name.replaceAll('_', ' '))) return false;
      if (items.length === 0) return followsProse(source, head, body[0] ?? after);
      return quoting && items.length === 1 && items[0].text === '$';
    }),
  );
}

/** A specification's headings, copied with its numbered productions, would pass for the end of the rule above. */
export function warnOfHeadings(productions: readonly Production[], heads: ReadonlySet<string>, warn: Warn): void {
  for (const { body, after } of productions) {
    const line = body.slice(
      Math.max(
        body.findLastIndex(({ beginsLine }) => beginsLine),
        0,
      ),
    );
    const isStray = ({ name }: BnfToken): boolean => !heads.has(name) && /\p{Ll}/u.test(name);
    const onlyWords = line.length < body.length && line.every(({ kind }) => kind === 'word');
    if (after.numbered && onlyWords && line.some(isStray)) {
      const text = JSON.stringify(line.map(({ name }) => name).join(' '));
      warn(line[0], `${text} is read as part of the rule above; make it a comment if it is a heading`);
    }
  }
}
