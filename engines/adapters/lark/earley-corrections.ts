import type { RichGrammar } from '../../../grammar/grammar';
import type { FailingCase } from '../../engine';
import { type Correction, editsIn } from '../../kit/causes/fault';

const SCANNER = 'lark/parsers/xearley.py';

type Failing = FailingCase<RichGrammar>;

const skips = ({ grammar }: Failing): boolean => grammar.lexer?.some(({ terminal }) => terminal === null) ?? false;
const isAmbiguous = ({ expectedTrees, treeCount, readings }: Failing): boolean =>
  expectedTrees.length > 0 && (treeCount !== 1 || readings !== undefined);

/** The second counts on the first. */
export const EARLEY_CORRECTIONS: readonly Correction[] = [
  {
    id: 'start-rule-completes-again',
    explanation:
      'A finished start rule is carried across all ignored text, not only that at the end. Where the rule is ' +
      'recursive it then completes a second time, and a tree comes twice.',
    kinds: ['wrong-tree'],
    fits: ({ rules, start }, failing) =>
      skips(failing) && (failing.repeatsTree || isAmbiguous(failing)) && rules.some(({ rhs }) => rhs.includes(start)),
    edits: editsIn(
      SCANNER,
      ['if item.is_complete and item.s == start_symbol', '$& and item.start == 0 and m.end() in ignorable_from'],
      [
        'delayed_matches = defaultdict(list)',
        `$&
        ignorable_from = {len(stream)}
        for at in reversed(range(len(stream))):
            if any(m and m.end() in ignorable_from for m in (self.term_matcher(x, stream, at) for x in self.ignore)):
                ignorable_from.add(at)`,
      ],
    ),
  },
  {
    id: 'ignored-text-loses-trees',
    explanation:
      'Where an item reaches a place both across ignored text and in another way, only one way is kept. ' +
      'At the end of the text, Lark throws instead.',
    link: 'https://github.com/lark-parser/lark/commit/d6dae10',
    kinds: ['wrong-tree', 'crash'],
    fits: (_, failing) => skips(failing) && isAmbiguous(failing),
    edits: editsIn(SCANNER, [
      'new_item = item\n',
      `new_item, label = type(item)(item.rule, item.ptr, item.start), (item.s, item.start, i + 1)
                    for way in list(item.node or ()):
                        new_item.node = node_cache.setdefault(label, type(item.node)(*label))
                        new_item.node.add_family(way.s, way.rule, way.start, way.left, way.right)\n`,
    ]),
  },
  {
    id: 'ignored-text-outlives-the-parse',
    explanation:
      'Ignored text is also looked for inside a token or other ignored text. A match there keeps the parser going ' +
      'with nothing to parse, and the error is reported at its end.',
    kinds: ['wrong-error'],
    fits: (_, failing) => skips(failing),
    edits: editsIn(SCANNER, ['for x in self.ignore:', 'for x in self.ignore if to_scan or columns[i] else ():']),
  },
];
