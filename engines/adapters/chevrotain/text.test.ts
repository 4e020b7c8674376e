import { execFileSync } from 'node:child_process';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { ROOT } from '../../../testing/cli';
import { lexed } from '../../../testing/grammars';
import { allows } from './names';

describe.each(['chevrotain', 'chevrotain-cst'])('%s', (name) => {
  const client = new EngineClient(name, 60_000);
  afterAll(() => client.close(true));

  test('gives the spans, lines and columns of its own tokens', async () => {
    await client.build(lexed('S -> a E A; E -> ε; A -> b', 'a = "𝒜"', 'b = [x-z]+', '%skip [ \\r\\n]+'));
    expect(await client.parse([' 𝒜\r\n xy '])).toEqual([
      {
        type: 'accepted',
        trees: [['S', 'a', ['E'], ['A', 'b']]],
        spans: [[1, 8], null, [6, 8]],
        places: [
          [6, 2, 2],
          [7, 2, 3],
          [1, 1, 2],
          [7, 2, 3],
        ],
      },
    ]);
  });

  test.each([
    ['a literal that an earlier one hides', ['S -> a a | b', 'a = "="', 'b = "=="'], '==', undefined],
    ['a repeated pattern', ['S -> a | b b', 'a = [x-z]', 'b = [x-z]'], 'x', undefined],
    ['two entries for one terminal', ['S -> a a', 'a = "x"', 'a = "y"+'], 'yyx', undefined],
    ['words in any case', ['S -> a b', 'a = [qQ]', 'b = [Ii] "." [fF]'], 'Qi.F', undefined],
    ['a word in any case, and a near miss', ['S -> a', 'a = [kK] "x"'], 'KX', undefined],
    ['one letter twice', ['S -> a | b b', 'a = [qQ]', 'b = [Qq]'], 'Q', undefined],
    ['a letter after its lower case', ['S -> a | b', 'a = "x"', 'b = [xX]'], null, 'checks-overlook-case-flag'],
    ['something that is no token', ['S -> a', 'a = "x"'], 'x?', undefined],
    [
      'names that objects have',
      ['constructor -> toString __proto__; toString -> ε', '__proto__ = "x"'],
      'x',
      undefined,
    ],
    ['rules named as its methods', ['option -> input EOF; input -> ε', 'EOF = "x"'], 'x', undefined],
    ['a rule named __proto__', ['__proto__ -> a', 'a = "x"'], null, 'rule-named-proto'],
    ['a greedy option', ['S -> b a? a', 'a = "xx"', 'b = "yy"', '%skip " "'], ' yy xx', 'operators-are-greedy'],
    ['CR and LF apart', ['S -> a', 'a = "x"', '%skip [\\r\\n]'], '\r\nx', 'line-end-split-between-tokens'],
    ['CR in a comment', ['S -> a', 'a = "x" [^\\n]+'], 'x\ry', 'negated-class-hides-line-end'],
    ['two line ends in a token', ['S -> a', 'a = [x\\n]+'], '\nx\n', 'end-column-of-last-line-end'],
    ['a group that can be empty', ['S -> a', 'a = ("x"? | "y") "z"'], 'z', 'first-characters-stop-at-group'],
  ])('with %s, it is right or the cause is known', async (_, lines, input, cause) => {
    const { divergences, compared } = await rerun(
      client,
      { grammar: lexed(...lines), input, history: [] },
      'confirming',
    );
    expect(compared).toEqual(input === null ? [] : [input]);
    expect(divergences.map((each) => each.cause?.id ?? each.kind)).toEqual(cause ? [cause] : []);
  });
});

test("no rule is given the name of a member of Chevrotain's parser", () => {
  const listing = `const { CstParser, EOF } = require('chevrotain');
    const names = [];
    for (let of = new CstParser([EOF]); of !== Object.prototype; of = Object.getPrototypeOf(of))
      names.push(...Object.getOwnPropertyNames(of));
    console.log(names.join(' '))`;
  const members = execFileSync(process.execPath, ['-e', listing], { cwd: ROOT, encoding: 'utf8' }).trim().split(' ');
  expect([...new Set(members.filter((member) => allows(member, false)))]).toEqual(['constructor']);
});
