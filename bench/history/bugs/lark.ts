import { cyclicSymbols } from '../../../grammar/analysis';
import { expand } from '../../../grammar/expansion';
import { operatorsOf } from '../../../grammar/grammar';
import { allPatterns, shortestMatch } from '../../../grammar/lexer';
import { isInClass } from '../../../reference/classify';
import { matcherOf } from '../../../reference/text/matches';
import type { Bug, Written } from '../bug';
import { hasFalseTree, hasLexer, hasOperator, hasRivalTokens, inMessage, inSource } from '../signs';

const PROJECT = 'https://github.com/lark-parser/lark';

const NUMBERS = Array.from({ length: 1000 }, (_, at) => `"n${at};"`);

const hasCycle = ({ grammar }: Written): boolean => cyclicSymbols(expand(grammar).grammar).length > 0;

const mayBeAmbiguous = (written: Written): boolean =>
  hasRivalTokens(written) || !isInClass(expand(written.grammar).grammar, 'lr1');

/** The scanner makes one root and the completer another, so the start rule must be able to end in both ways. */
function mayHaveTwoRoots(written: Written): boolean {
  const { rules, start, terminals } = written.grammar;
  const lasts = rules.filter(({ lhs }) => lhs === start).map(({ rhs }) => rhs.at(-1));
  const ways = new Set(lasts.map((last) => terminals.some((each) => each === last)));
  return hasLexer(written) || ((ways.size > 1 || hasOperator(written)) && mayBeAmbiguous(written));
}

const hasLoop = ({ grammar }: Written): boolean => operatorsOf(grammar).some(({ op }) => op === '*' || op === '+');

const hasShadowedWord = ({ grammar: { lexer = [] } }: Written): boolean =>
  lexer.some(({ match }, at) => {
    const word = shortestMatch(match);
    const isWord = allPatterns(match).includes(word);
    return isWord && matcherOf(lexer.slice(0, at))(word, 0).matches.some(({ end }) => end === word.length);
  });

export const LARK: readonly Bug[] = [
  {
    name: 'lark-choice-left-open',
    engine: 'lark-earley',
    link: `${PROJECT}/commit/e6cf570`,
    what: 'Asked for one tree, it gives a choice of several at the root',
    old: 'lark==1.2.1',
    fixed: 'lark==1.2.2',
    case: {
      script: `import lark
tree = lark.Lark('start: other | X\\nother: X\\nX: "x"', ambiguity="resolve").parse("x")
exit(tree.data != "start")`,
    },
    kinds: ['wrong-tree'],
    needs: mayHaveTwoRoots,
    sign: ({ actual }) => actual.trees?.[0]?.[0] === '(open choice)',
    reachedBy: 'an open choice in the default tree is a wrong tree',
  },
  {
    name: 'lark-forest-node-ends-early',
    engine: 'lark-earley',
    link: `${PROJECT}/issues/1431`,
    what: "A forest's node that ends in a token is too short",
    old: 'lark==1.1.9',
    fixed: 'lark==1.2.1',
    case: { grammar: 'S → a b\n%token a = "a"\n%token b = "b"', input: 'ab' },
    kinds: ['wrong-span'],
    needs: ({ grammar }) => grammar.lexer?.every(({ terminal }) => terminal !== null) ?? false,
    tunedFor: true,
  },
  {
    name: 'lark-second-root-lost',
    engine: 'lark-earley',
    link: `${PROJECT}/commit/fc39dde`,
    what: 'Of two derivations of the start rule, one is lost',
    old: 'lark==1.1.9',
    // The fix is in 1.2.1, but leaves a choice open on this very case.
    fixed: 'lark==1.2.2',
    case: { grammar: 'S → a | A\nA → a', input: ['a'] },
    kinds: ['wrong-tree'],
    needs: mayHaveTwoRoots,
    sign: (found) => !hasFalseTree(found),
    tunedFor: true,
  },
  {
    name: 'lark-shared-node-grows',
    engine: 'lark-earley',
    link: `${PROJECT}/issues/1283`,
    what: 'A node that is used twice gets children that are not its own',
    old: 'lark==1.1.9',
    fixed: 'lark==1.2.1',
    case: {
      script: `import lark
tree = lark.Lark('start: _gap middle _gap\\nmiddle: "m"?\\n_gap: "g"?').parse("")
exit(len(tree.children) != 1)`,
    },
    kinds: ['wrong-tree'],
    // Only an empty node can have two parents in one tree.
    needs: (written) => inSource(/^_empty:/m)(written) || (hasOperator(written) && hasCycle(written)),
    sign: hasFalseTree,
    reachedBy: 'ε as an inlined rule, and the default tree of short inputs',
  },
  {
    name: 'lark-end-from-first-child',
    engine: 'lark-lalr',
    link: `${PROJECT}/issues/1304`,
    what: "A node's end is taken from a first child",
    old: 'lark==1.1.6',
    fixed: 'lark==1.1.7',
    case: { grammar: 'S → A\nA → B b\nB → a', input: ['a', 'b'] },
    kinds: ['wrong-span'],
  },
  {
    name: 'lark-inlined-brackets-not-spanned',
    engine: 'lark-lalr',
    link: `${PROJECT}/commit/87d531a`,
    what: "A node's offsets leave out the tokens of an inlined rule",
    old: 'lark==1.1.5',
    fixed: 'lark==1.1.6',
    case: {
      script: `import lark
grammar = 'start: wrapped\\n?wrapped: "<" inner ">"\\ninner: "x"'
exit(lark.Lark(grammar, parser="lalr", propagate_positions=True).parse("<x>").meta.start_pos != 0)`,
    },
    kinds: ['wrong-span'],
    needs: inSource(/^\?/m),
    reachedBy: 'a nonterminal among strings as a `?rule`',
  },
  {
    name: 'lark-choices-zipped',
    engine: 'lark-earley',
    link: `${PROJECT}/issues/1214`,
    what: 'The choices of two inlined children are paired off, and not combined',
    old: 'lark==1.1.4',
    fixed: 'lark==1.1.5',
    case: { grammar: 'S → (A | B)+ b (A | C)+ c\nA → a\nB → a\nC → a', input: ['a', 'b', 'a', 'c'] },
    kinds: ['wrong-tree'],
    needs: (written) => (hasLoop(written) || inSource(/keep_all_tokens/)(written)) && mayBeAmbiguous(written),
    reachedBy: 'strings in rules, with `keep_all_tokens`',
  },
  {
    name: 'lark-keyword-beats-priority',
    engine: 'lark-lalr',
    link: `${PROJECT}/issues/920`,
    what: 'A literal wins over a pattern of a higher priority',
    old: 'lark==0.12.0',
    fixed: 'lark==1.0.0',
    case: { grammar: 'S → a | b b\n%token a = [x-z]+\n%token b = "x"', input: 'x' },
    kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-error'],
    needs: hasShadowedWord,
  },
  {
    name: 'lark-short-option-wins',
    engine: 'lark-lalr',
    link: `${PROJECT}/commit/e0889a3`,
    what: "Of a terminal's options the first wins, and not the longest",
    old: 'lark==0.11.3',
    fixed: 'lark==0.12.0',
    case: {
      script: `import lark
lark.Lark('start: WORD\\nWORD: "x" | "xy"', parser="lalr").parse("xy")`,
    },
    kinds: ['false-reject', 'wrong-tree', 'wrong-error'],
    needs: inSource(/^[A-Z].*"((?:[^"\\]|\\.)+)" \| "\1/m),
    reachedBy: "a choice of words in Lark's own notation",
  },
  {
    name: 'lark-many-options-overflow',
    engine: 'lark-lalr',
    link: `${PROJECT}/commit/c9c3342`,
    what: 'A terminal with very many options overflows the stack',
    old: 'lark==0.11.3',
    fixed: 'lark==0.12.0',
    case: {
      script: `import lark
lark.Lark('start: WORD\\nWORD: ${NUMBERS.join(' | ')}', parser="lalr")`,
    },
    kinds: ['crash'],
    // Each option takes four of Python's 1,000 frames.
    needs: ({ source }) => source.split('\n').some((line) => line.split('" | "').length > 200),
    sign: inMessage(/recursion/i),
    reachedBy: "a token of 260 words, in Lark's own notation",
  },
  {
    name: 'lark-cycle-drops-tree',
    engine: 'lark-earley',
    link: `${PROJECT}/issues/820`,
    what: 'A cycle in the forest makes it give up a good tree',
    old: 'lark==0.11.1',
    fixed: 'lark==0.11.3',
    case: { grammar: 'S → A\nA → B\nB → b | a B | A', input: ['a', 'b'] },
    kinds: ['crash', 'wrong-tree'],
    needs: hasCycle,
    // The input must be a sentence with endlessly many trees. On this release the adapter also crashes at an early end.
    sign: ({ expected }) => expected.outcome === 'accepted' && expected.treeCount === undefined,
  },
];
