/** Texts repeat their words, and what matches at a place depends only on the characters that a matcher looks at. */
import type { Matcher, Matches } from './matcher';

/** By the next code point, or -1 at the end of the text. A leaf counts from the start of its match. */
type Trie = Map<number, Trie | Matches>;

const LONGEST_REMEMBERED = 24;

const moved = ({ matches, repeats, reach }: Matches, by: number): Matches => ({
  matches: matches.map(({ terminal, end, firstEnd }) => ({ terminal, end: end + by, firstEnd: firstEnd + by })),
  repeats,
  reach: reach + by,
});

export function remembered(matcher: Matcher): Matcher {
  const root: Trie = new Map();
  return (text, from) => {
    let [node, at, point] = [root, from, text.codePointAt(from) ?? -1];
    const enter = (next: Trie): void => {
      node = next;
      at += point > 0xffff ? 2 : 1;
      point = text.codePointAt(at) ?? -1;
    };
    for (let next; (next = node.get(point)); enter(next)) if (!(next instanceof Map)) return moved(next, from);
    const found = matcher(text, from);
    if (found.reach - from > LONGEST_REMEMBERED) return found;
    while (at < found.reach) enter(node.set(point, new Map()).get(point) as Trie);
    node.set(point, moved(found, -from));
    return found;
  };
}
