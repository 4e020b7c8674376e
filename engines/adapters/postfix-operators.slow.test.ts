/** The known causes of Lezer, Lark and nearley in grammars with operators, and other faults in the same places. */
import { replay } from '../../harness/findings/replay';
import { changedCopy, needsOf, runScript } from '../../testing/adapters';
import { rich, words } from '../../testing/grammars';
import { describeWith } from '../../testing/tools';

const GENERATOR = '@lezer/generator/dist/index.cjs';

const replayOn = (engine: string, rules: string, input?: string, timeout = 5000) =>
  replay({ grammar: rich(rules), input: input === undefined ? null : words(input) }, { engine, timeout });

describeWith(needsOf('lark'), 'Lark', () => {
  test('has its false conflict as known inside an operator', async () => {
    const now = await replayOn('lark-lalr', 'S -> a B | B b; A -> ; B -> ( a A )?');
    expect(now).toMatchObject({ kind: 'false-refusal', cause: { id: 'includes-uses-started-rules' } });
  });
});

describe('nearley', () => {
  test('hangs for a known cause on a loop over something nullable', async () => {
    const now = await replayOn('nearley', 'S -> ( a? )*', 'a', 300);
    expect(now).toMatchObject({ cause: { id: 'cycle-never-ends' } });
  });

  test('hangs for a new cause if that is before it reaches such a loop', async () => {
    const scan = 'var n = this.current + 1;';
    const copy = changedCopy('nearley', ['nearley/lib/nearley.js', scan, `${scan} while (token.value === "x");`]);
    const now = await replayOn(`nearley@${copy}`, 'S -> x ( a? )*', 'x a', 300);
    expect(now).toMatchObject({ kind: 'timeout', known: false });
  });
});

describe('Lezer', () => {
  test("its script for a loop's silent conflict passes once the grammar is refused", async () => {
    const { script } = (await replayOn('lezer', 'S -> a+ a+ a', 'a a a')).reproduction;
    const refusing = changedCopy('@lezer/generator', [GENERATOR, 'compareRepeatPrec(fullPos, actionFullPos) ||', '']);
    expect(runScript(script).status).toBe(1);
    expect(runScript(script, refusing)).toMatchObject({ status: 0, stdout: expect.stringMatching(/actual: +refuses/) });
  });

  test('has its lost gotos as known inside an operator', async () => {
    const now = await replayOn('lezer', 'S -> A A a b*; A ->', 'a b');
    expect(now).toMatchObject({ cause: { id: 'merging-ignores-gotos' } });
  });

  test('rejects for a new cause if it drops gotos in another way, even beside a repeated empty rule', async () => {
    const adding = 'state.goto.push(new Shift(term, goto));';
    const copy = changedCopy('@lezer/generator', [GENERATOR, adding, `if (term.name != "A") ${adding}`]);
    const now = await replayOn(`lezer@${copy}`, 'S -> A b; A -> ( A a )? |', 'b');
    expect(now).toMatchObject({ kind: 'false-reject', known: false });
  });

  test('rejects for a new cause if its * needs a repeat, even beside adjacent loops', async () => {
    const copy = changedCopy('@lezer/generator', [GENERATOR, '[Parts.none, repeated]', '[repeated]']);
    const now = await replayOn(`lezer@${copy}`, 'S -> a* b | c+ c+', 'b');
    expect(now).toMatchObject({ kind: 'false-reject', known: false });
  });
});
