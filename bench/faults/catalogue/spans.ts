import { before, fault, inText, on, onRich, series } from './define';

const START = 'children[0]?.start ?? consumed;';
const END = 'children.at(-1)?.end ?? consumed;';
const PEG_START = 'inner.find((part) => part.start < part.end)?.start ?? entry;';
const SPAN = '[offsetAt(span[0]), offsetAt(span[1])]';

const TWO = 'S → A A; A → "a"; %skip " "';
const HOLLOW = 'S → "a" A "b"; A → ε; %skip " "';

export const SPAN_FAULTS = [
  // As Ohm 0.12.4 did.
  fault('span-starts-before-the-skip', 'peg-scannerless', inText(TWO, 'a a'), [PEG_START, 'entry;']),
  fault('span-ends-where-the-next-token-starts', 'll1-regexps', inText(TWO, 'a a'), [
    'node.end = consumed;',
    'node.end = token.start;',
  ]),
  fault('root-ends-with-the-text', 'lalr1-dfa', inText(TWO, 'aa '), [
    '[values[0] as Node]',
    '[{ ...values[0], end: source.length }]',
  ]),
  // As Lark 1.1.5 did.
  fault('span-ends-where-its-last-token-starts', 'earley-every', on('S -> a b', 'a b'), [
    'node.end : child.end;',
    "node.end : 'name' in child ? child.end : child.start;",
  ]),
  fault('empty-node-lies-at-zero', 'lalr1-dfa', on('S -> a A; A ->', 'a'), [START, 'children[0]?.start ?? 0;']),
  fault('empty-node-ends-before-it-starts', 'll1-regexps', inText(HOLLOW, 'a b'), [
    'if (consumed <= node.start) node.start = -1;',
    '',
  ]),
  fault('empty-node-takes-the-span-of-the-next-token', 'lalr1-contextual', inText(HOLLOW, 'ab'), [
    END,
    'children.at(-1)?.end ?? token.end;',
  ]),
  fault('empty-node-after-an-empty-node-lies-at-zero', 'lalr1-contextual', on('S -> a A B; A -> ; B ->', 'a'), [
    START,
    'children[0]?.start ?? (values.length > 0 && values.at(-1).children?.length === 0 ? 0 : consumed);',
  ]),
  fault('empty-last-child-takes-the-end-away', 'earley-every', on('S -> a A; A ->', 'a'), [
    'child.start < 0 ? node.end : child.end;',
    'child.end;',
  ]),
  fault('empty-first-child-takes-the-span-away', 'earley-every', on('S -> A a; A ->', 'a'), [
    'node.start < 0 ? child.start',
    'node.children.length === 0 ? child.start',
  ]),
  fault('list-spans-its-last-round', 'lalr1-dfa', onRich('S -> a+', 'a a'), [
    START,
    `(model.names[lhs].startsWith('+0#') && rhs[0] === lhs ? children[1]?.start : undefined) ?? ${START}`,
  ]),
  fault(
    'span-ends-with-the-ninth-child',
    'lalr1-contextual',
    on(`S -> ${series(10, () => 'a', ' ')}`, 'a '.repeat(10)),
    [END, `children[8]?.end ?? ${END}`],
  ),
  fault(
    'span-takes-in-what-a-predicate-saw',
    'peg-scannerless',
    onRich('S -> A b; A -> a &b', 'a b'),
    before('cursor = origin;', "if (op === '&' && present) parts.seen = cursor;"),
    ['start: begins, end: cursor }', 'start: begins, end: Math.max(cursor, inner.seen ?? 0), next: cursor }'],
    ['cursor = node.end;', 'cursor = node.next;'],
  ),
  fault('spans-not-converted-to-code-points', 'earley-every', inText('S → "😀"', '😀'), [SPAN, 'span']),
  fault('span-length-in-units-after-a-start-in-bytes', 'lalr1-contextual', inText('S → "é"', 'é'), [
    SPAN,
    '[offsetAt(span[0]), offsetAt(span[0]) + span[1] - span[0]]',
  ]),
  fault('u+0800-takes-two-bytes', 'lalr1-contextual', inText('S → "\\u0800"', '\u0800'), [
    'point > 0x7ff',
    'point > 0x800',
  ]),
  fault('pair-takes-six-bytes', 'lalr1-contextual', inText('S → "😀"', '😀'), [
    '+ Number(point > 0xffff)',
    '+ 3 * Number(point > 0xffff)',
  ]),
  fault('gap-before-a-node-in-8-bits', 'lalr1-dfa', inText(TWO, `a${' '.repeat(256)}a`), [
    'values.push(token);',
    'values.push({ ...token, start: consumed + ((token.start - consumed) & 255) });',
  ]),
  fault('span-of-another-tree', 'earley-every', on('S -> S S | a', 'a a a'), [
    'spans: all[0].spans',
    'spans: all.at(-1).spans',
  ]),
];
