import type { Bug, ScriptCase } from '../bug';
import { hasGapAndEmptyNode } from '../shapes';
import { hasLexer, inSource, inText } from '../signs';

const ISSUES = 'https://github.com/lezer-parser/lezer/issues';
const changes = (part: string): string => `https://github.com/lezer-parser/${part}/blob/main/CHANGELOG.md`;

const release = (generator: string, lr: string): string =>
  `@lezer/generator@${generator} @lezer/lr@${lr} @lezer/common@1.2.3`;

/** `right` is each node's name and span, in preorder. */
const nodesOf = (grammar: string, text: string, right: string): ScriptCase => ({
  script: `const parser = require('@lezer/generator').buildParser(${JSON.stringify(grammar)}).configure({ strict: true });
    const nodes = [];
    parser.parse(${JSON.stringify(text)}).iterate({ enter: ({ name, from, to }) => void nodes.push([name, from, to].join(' ')) });
    console.log(nodes.join(', '));
    process.exit(nodes.join(', ') === ${JSON.stringify(right)} ? 0 : 1);`,
});

const skipsRule = inSource(/@skip *\{ *\} *\{/);

const LONG_COMMENT = `#${'-'.repeat(30)};`;
const GAP = ' '.repeat(30);
const TOKENS = '%token a = "a"\n%token b = "b"';
const COMMENTS = `${TOKENS}\n%skip "#" "-"* ";"`;
const SPACES = `${TOKENS}\n%skip " "+`;

export const LEZER: readonly Bug[] = [
  {
    name: 'lezer-skipped-rule-starts-early',
    engine: 'lezer',
    link: changes('lr'),
    what: 'A skipped rule after white space starts too early',
    old: release('1.8.0', '1.4.7'),
    fixed: release('1.8.0', '1.4.8'),
    case: nodesOf('@top T { "a"+ } @skip { " " | C } @skip {} { C { "<" ">" } }', 'a  <>a', 'T 0 6, C 3 5'),
    kinds: ['wrong-span', 'wrong-tree'],
    needs: skipsRule,
    reachedBy: 'block comments written as skipped rules',
  },
  {
    name: 'lezer-empty-node-swallows-others',
    engine: 'lezer',
    link: `${ISSUES}/64`,
    what: 'An empty node before a long gap takes the nodes before it out of the tree',
    old: release('1.8.0', '1.4.3'),
    fixed: release('1.8.0', '1.4.4'),
    case: { grammar: `S → A B b\nA → a a?\nB → ε\n${SPACES}`, input: `a${GAP}b` },
    kinds: ['wrong-tree', 'wrong-span', 'crash'],
    needs: hasGapAndEmptyNode,
  },
  {
    name: 'lezer-comment-joins-node-before',
    engine: 'lezer',
    link: changes('lr'),
    what: 'A long comment becomes a child of the node before it',
    old: release('1.8.0', '1.4.2'),
    fixed: release('1.8.0', '1.4.3'),
    case: { grammar: `S → A A\nA → a b?\n${COMMENTS}`, input: `a${LONG_COMMENT}a` },
    kinds: ['wrong-tree', 'wrong-span'],
    needs: hasLexer,
  },
  {
    name: 'lezer-empty-node-after-gap',
    engine: 'lezer',
    link: `${ISSUES}/55`,
    what: 'An empty node after a long gap falls out of its parent',
    old: release('1.7.1', '1.4.1'),
    fixed: release('1.7.1', '1.4.2'),
    case: { grammar: `S → A+\nA → B a\nB → b*\n${SPACES}`, input: `${GAP}a${GAP}a` },
    kinds: ['wrong-tree', 'wrong-span', 'crash'],
    needs: hasGapAndEmptyNode,
    tunedFor: true,
    reachedBy: 'sentences with a wide gap everywhere',
  },
  {
    name: 'lezer-long-loop-is-cut',
    engine: 'lezer',
    link: 'https://github.com/codemirror/dev/issues/1068',
    what: 'The limit on left recursion also ends a long loop',
    old: release('1.2.2', '1.3.2'),
    fixed: release('1.2.2', '1.3.3'),
    case: { grammar: 'S → a* b', input: [...Array<string>(1500).fill('a'), 'b'] },
    kinds: ['false-reject', 'false-accept', 'wrong-tree'],
    sign: ({ input }) => input !== null && input.length > 300,
  },
  {
    name: 'lezer-token-precedence-lost',
    engine: 'lezer',
    link: changes('generator'),
    what: 'The table of precedence among tokens is incomplete',
    old: release('1.2.0', '1.3.0'),
    fixed: release('1.2.1', '1.3.0'),
    case: { grammar: 'S → a a | b\n%token a = "x"\n%token b = [x-y]+', input: 'xx' },
    kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-span'],
    needs: hasLexer,
  },
  {
    name: 'lezer-empty-brackets-refused',
    engine: 'lezer',
    link: 'https://github.com/codemirror/dev/issues/1016',
    what: 'An empty alternative written as `()` is refused',
    old: release('1.1.1', '1.2.3'),
    fixed: release('1.2.0', '1.2.3'),
    case: nodesOf('@top T { "a" ("b" | ()) }', 'a', 'T 0 1'),
    kinds: ['false-refusal'],
    needs: inSource(/\| \(\)|\(\) \|/),
    reachedBy: '`()` for an empty alternative',
  },
  {
    name: 'lezer-any-is-half-a-pair',
    engine: 'lezer',
    link: changes('generator'),
    what: '`_` matches half of a character beyond U+FFFF',
    old: release('1.1.1', '1.2.3'),
    fixed: release('1.1.3', '1.2.4'),
    case: nodesOf('@top T { C+ } @tokens { C { _ } }', '😀', 'T 0 2, C 0 2'),
    kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-span'],
    needs: inSource(/ _[ *+?]/),
    reachedBy: 'classes of every character, written as `_`',
  },
  {
    name: 'lezer-range-to-ffff',
    engine: 'lezer',
    link: changes('generator'),
    what: 'A range that ends in U+FFFF also matches characters beyond it',
    old: release('1.1.1', '1.2.3'),
    fixed: release('1.1.3', '1.2.4'),
    case: { grammar: 'S → a\n%token a = [\\uff00-\\uffff]', input: '😀' },
    kinds: ['false-accept', 'false-reject', 'wrong-tree', 'wrong-span', 'false-refusal'],
    needs: inSource(/\\u\{ffff\}/),
    sign: (found) => !inText(/\uffff/)(found),
  },
  {
    name: 'lezer-ffff-never-matches',
    engine: 'lezer',
    link: changes('lr'),
    what: 'No token can hold U+FFFF',
    old: release('1.1.1', '1.2.3'),
    fixed: release('1.1.3', '1.2.4'),
    case: { grammar: 'S → a\n%token a = [\\uff00-\\uffff]', input: '\uffff' },
    kinds: ['false-reject'],
    needs: hasLexer,
    sign: inText(/\uffff/),
  },
];
