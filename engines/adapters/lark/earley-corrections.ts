import type { RichGrammar } from '../../../grammar/grammar';
import type { FailingCase } from '../../engine';
import { type Correction, editsIn } from '../../kit/causes/fault';

const [EARLEY, SCANNER] = ['lark/parsers/earley.py', 'lark/parsers/xearley.py'];

type Failing = FailingCase<RichGrammar>;

const skips = ({ grammar }: Failing): boolean => grammar.lexer?.some(({ terminal }) => terminal === null) ?? false;
const isAmbiguous = ({ expectedTrees, treeCount, readings }: Failing): boolean =>
  expectedTrees.length > 0 && (treeCount !== 1 || readings !== undefined);

/** The first two are mended in later releases. Each of the next two counts on those before it. */
export const EARLEY_CORRECTIONS: readonly Correction[] = [
  {
    id: 'forest-node-ends-one-short',
    explanation:
      'A node of the forest that ends with a token is said to end one character early. It can then pass for a ' +
      'shorter node, whose trees are lost.',
    link: 'https://github.com/lark-parser/lark/issues/1431',
    kinds: ['wrong-span', 'wrong-tree'],
    fits: (_, failing) => isAmbiguous(failing) || (failing.text !== undefined && !skips(failing)),
    edits: editsIn(SCANNER, ['label = (new_item.s, new_item.start, i)', 'label = (new_item.s, new_item.start, i + 1)']),
  },
  {
    id: 'scanner-does-not-share-nodes',
    explanation:
      'Where a symbol can end with a token and also with a rule, each way gets a node of its own, and only the ' +
      'trees of the first are kept.',
    link: 'https://github.com/lark-parser/lark/commit/95e9700',
    kinds: ['wrong-tree'],
    fits: (_, failing) => isAmbiguous(failing),
    edits: [
      ...editsIn(SCANNER, ['node_cache = {}', 'node_cache = self.scanned = {}']),
      ...editsIn(EARLEY, [
        'node_cache = {}\n        held_completions',
        'node_cache = self.scanned if i else {}\n        held_completions',
      ]),
    ],
  },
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
      'At the end of the text, newer releases throw instead.',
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
