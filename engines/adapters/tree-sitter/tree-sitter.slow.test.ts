import { readGrammar } from '../../../grammar/formats/read';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { bnf } from '../../../testing/grammars';
import { describeCases, YACC_CASES } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { treeSitter } from '.';

describeAdapter('tree-sitter', 3, 'refused');
describeCases(
  'tree-sitter',
  YACC_CASES.filter(([behaviour]) => /left level|right level|marker/.test(behaviour)),
);

describeWith(needsOf('tree-sitter'), 'tree-sitter', () => {
  let engine;
  beforeAll(async () => (engine = await treeSitter.load({})));
  afterAll(() => engine.close());

  test('reads texts, counts bytes, and leaves extras out of its trees and spans', async () => {
    const source = 'S → A*\nA → "if" name\n%token name = [a-zé]+\n%skip [ \\n]\n%skip "#" [^\\n]*';
    const parser = await engine.build(readGrammar(source, 'bnf').rich);
    expect(await parser.parse('#\nif #\niffé #')).toEqual({
      accepted: true,
      trees: [['S', ['A', 'if', 'name']]],
      spans: [
        [2, 12],
        [2, 12],
      ],
      places: [
        [2, 2, 1],
        [12, 3, 6],
        [2, 2, 1],
        [12, 3, 6],
      ],
    });
    expect(await parser.parse(' #')).toMatchObject({ trees: [['S']], spans: [null] });
    expect(await parser.parse('iffy')).toEqual({ accepted: false });
    await parser.dispose();
  });

  test('counts tokens where there is no lexer, and keeps names that are numbers or not ASCII', async () => {
    const parser = await engine.build(bnf('9 -> ε2 1; 1 -> é é'));
    expect(await parser.parse(['ε2', 'é', 'é'])).toMatchObject({
      trees: [['9', 'ε2', ['1', 'é', 'é']]],
      spans: [
        [0, 3],
        [1, 3],
      ],
    });
    await parser.dispose();
  });
});
