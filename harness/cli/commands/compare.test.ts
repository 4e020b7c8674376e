import { gramdiff, scratchFile } from '../../../testing/cli';

const EXPRESSIONS = 'fixtures/grammars/expressions.json';

test('a changed language gives exit 1 and the shortest input', async () => {
  const changed = scratchFile('new.bnf', 'E -> E + T | T\nT -> T * F | F\nF -> ( T ) | n');
  const { status, stdout } = await gramdiff(['compare', changed, EXPRESSIONS]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^fixtures.* accepts this input, and .*new.bnf rejects it:\n +input +"\(" n "\+" n "\)"\n.*\nNo shorter/,
  );
});

test('a converted grammar shows no difference, and is not called equivalent', async () => {
  const converted = scratchFile('g.txt', (await gramdiff(['convert', EXPRESSIONS, '--to', 'yacc'])).stdout);
  const { status, stdout } = await gramdiff(['compare', EXPRESSIONS, converted, '--format-b', 'yacc']);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/every sentence of up to 14 tokens \(5,439 derivations\)/),
  ]);
  expect(stdout).not.toMatch(/equivalent/);
});
