import type { Engine } from '../../../engines/engine';
import type { RichGrammar, RichInput } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';
import { words } from '../../../testing/grammars';
import type { Witness } from '../fault';
import { plant } from '../plant';
import { FAULTS } from '.';

/** What a campaign can see: a refusal's wording is left out. */
async function behaviour(
  engine: Engine<RichGrammar, RichInput>,
  { earlier, grammar, inputs }: Witness,
): Promise<string> {
  try {
    if (earlier) await engine.build(earlier);
    const parser = await engine.build(grammar);
    if (!parser.ok || !('parse' in parser)) return 'refused';
    return toJson(inputs.map((input) => parser.parse(grammar.lexer ? input : words(input))));
  } catch (error) {
    return `threw ${String(error)}`;
  }
}

test.each(FAULTS)('$name shows on its witness', async ({ host, edits, witness }) => {
  const correct = await behaviour(plant(host), witness);
  const faulted = await behaviour(plant(host, edits), witness);
  expect(correct).not.toMatch(/^threw/);
  expect(faulted).not.toMatch(/^threw (Reference|Syntax)Error/);
  expect(faulted).not.toBe(correct);
});

test('no two faults share a name, or a host and edits', () => {
  expect(new Set(FAULTS.map(({ name }) => name)).size).toBe(FAULTS.length);
  expect(new Set(FAULTS.map(({ host, edits }) => JSON.stringify([host, edits]))).size).toBe(FAULTS.length);
});

test('an edit that no longer matches the source is an error', () => {
  expect(() => plant('ll1', [['no such text', '']])).toThrow('matches 0 times');
});
