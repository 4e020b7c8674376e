/** Each case fits a known cause, and the copy of Lark has another fault there. */
import { readGrammar } from '../../../grammar/formats/read';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { type Change, changedPythonCopy, needsOf } from '../../../testing/adapters';
import { describeWith } from '../../../testing/tools';

const CHANGES: Change[] = [
  ['lark/load_grammar.py', '[PatternRE(regexp)]', "[PatternRE('(?!`)' + regexp)]"],
  ['lark/load_grammar.py', 'PatternRE(s, flags', "PatternRE(s.replace('x', ''), flags"],
  ['lark/parsers/lalr_interactive_parser.py', 'if t.isupper()', "if t.isupper() and t != 'B'"],
  ['lark/lexer.py', 'self.line += newlines', 'self.line += 2 * newlines'],
  [
    'lark/parsers/earley_forest.py',
    "self.tree_class('_ambig', data)",
    "self.tree_class('_ambig', data[:1] * len(data))",
  ],
  ['lark/parsers/xearley.py', 'UnexpectedCharacters(stream, i,', 'UnexpectedCharacters(stream, i - 1,'],
];

const CASES = {
  'lark-lalr': [
    ["a range's ends", 'false-reject', 'S → a; %token a = [\\^-a]', '`'],
    ['a backslash before a quote', 'false-reject', 'S → a; %token a = [\\\\"x]', 'x'],
    ['a reduction before an error', 'wrong-error', 'S → a S b | ε; %token a = "a"; %token b = "b"', 'a'],
    ['a line break in a range', 'wrong-span', 'S → a; %token a = [\\t-\\r]', '\n'],
  ],
  'lark-earley': [
    ['ignored text that a token could take', 'wrong-tree', 'S → A "b"; A → "a" | "ac"; %skip "c"', 'acb'],
    ['a recursive start rule', 'wrong-tree', 'S → S S | a; %token a = "a"; %skip " "', 'a a a'],
    ['ignored text before an error', 'wrong-error', 'S → a; %token a = "a"; %skip "#*#"', '#*#*#'],
  ],
};

for (const [engine, cases] of Object.entries(CASES)) {
  describeWith(needsOf(engine), `a broken ${engine}`, () => {
    let client: EngineClient;
    beforeAll(() => (client = new EngineClient(`${engine}@${changedPythonCopy('lark', ...CHANGES)}`, 60_000)).start());
    afterAll(() => client.close(true));

    test.each(cases)('beside %s has a %s that is not known', async (_, kind, rules, input) => {
      const grammar = readGrammar(rules.replaceAll('; ', '\n'), 'bnf').rich;
      const { divergences } = await rerun(client, { grammar, input, history: [] }, 'confirming');
      expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual([[kind, undefined]]);
    });
  });
}

describeWith(needsOf('lark'), 'a lark-earley that is wrong only when asked for one tree', () => {
  let client: EngineClient;
  beforeAll(() => {
    const copy = changedPythonCopy(
      'lark',
      ['lark/parsers/earley.py', 'use_cache = not self.resolve_ambiguity', 'use_cache = True'],
      [
        'lark/parsers/earley_forest.py',
        'return self._call_ambig_func(node, data)',
        "return self._call_ambig_func(node, data * (2 if self.resolve_ambiguity and node.s.name == 'open' else 1))",
      ],
    );
    return (client = new EngineClient(`lark-earley@${copy}`, 60_000)).start();
  });
  afterAll(() => client.close(true));

  test.each([
    ['leaves a choice open', 'Open → a+ | A; A → a', ['a']],
    ['puts a node inside itself', 'S → (a a)? A; A → ε', []],
  ])('has a wrong tree where it %s', async (_, rules, input) => {
    const grammar = readGrammar(rules.replaceAll('; ', '\n'), 'bnf').rich;
    const { divergences } = await rerun(client, { grammar, input, history: [] }, 'confirming');
    expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual([['wrong-tree', undefined]]);
  });
});
