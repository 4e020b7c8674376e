/** Each case fits a known cause, and the copy of the generator has another fault there. */
import { chmodSync } from 'node:fs';
import { readGrammar } from '../../../grammar/formats/read';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { needsOf } from '../../../testing/adapters';
import { scratchFile } from '../../../testing/cli';
import { words } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';

/** Its lexers never match an x, and it sees a conflict in a rule named Deep. */
const BROKEN = `#!/bin/sh
[ "$1" = generate ] || exec tree-sitter "$@"
grep -q Deep grammar.json && { echo Unresolved conflict for symbol sequence; exit 1; }
tree-sitter "$@" && sed -i "s/== 'x'/== -2/" src/parser.c
`;

const CASES = [
  ['a NUL in a negated class', 'S → a b; %token a = [^x]; %token b = "x"', '\0x'],
  ['a byte order mark', 'S → a; %token a = "\\ufeffx"', '\ufeffx'],
  ['an extra in place', 'S → a; %token a = "x"; %skip " " "x"*', 'x x'],
  ['a backslash before a letter', 'S → a; %token a = "\\\\d" "x"+', '\\dx'],
  ['a long rule', `S → ${'a '.repeat(256)}x`, words(`${'a '.repeat(256)}x`)],
  ['a conflict in a loop', 'S → (a a a?)* x', words('a a a x')],
  ['a deep rule', `Deep → ${'(a '.repeat(32)}${'b)? '.repeat(32)}`, null],
] as const;

describeWith(needsOf('tree-sitter'), 'a broken tree-sitter', () => {
  let client: EngineClient;
  beforeAll(() => {
    const file = scratchFile('generator', BROKEN);
    chmodSync(file, 0o755);
    return (client = new EngineClient(`tree-sitter@${file}`, 60_000)).start();
  });
  afterAll(() => client.close(true));

  test.each(CASES)('beside %s has a fault that is not known', async (_, rules, input) => {
    const read = readGrammar(rules.replaceAll('; ', '\n'), 'bnf');
    const { divergences } = await rerun(
      client,
      { grammar: read.rich ?? read.grammar, input, history: [] },
      'confirming',
    );
    const kind = input === null ? 'false-refusal' : 'false-reject';
    expect(divergences.map((each) => [each.kind, each.cause])).toEqual([[kind, undefined]]);
  });
});
