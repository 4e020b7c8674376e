/** What ANTLR and antlr-ng do alike. */
import { readGrammar } from '../grammar/formats/read';
import { EngineClient } from '../harness/isolation/engine-client';
import { needsOf } from './adapters';
import { rich, words } from './grammars';
import { describeWith } from './tools';

const STATEMENT = String.raw`S → "if" A name+
A → ε
%token name = [a-z\u{1f600}]+
%token name = "\""
%skip [ \n]`;

const OPERATORS = 'E -> n | E + E %prec + | E - E %prec + | E ^ E %prec ^; %left + -; %right ^';

export function describeAntlr(engine: string): void {
  describeWith(needsOf(engine), engine, () => {
    const client = new EngineClient(engine, 60_000);
    afterAll(() => client.close(true));

    test('reads texts, counts code points, and gives lines and columns', async () => {
      await client.build(readGrammar(STATEMENT, 'bnf').rich);
      const [valid, ...invalid] = await client.parse([' if\n😀x "', 'if x?', 'iffy x', 'if']);
      expect(valid).toMatchObject({ trees: [['S', 'if', ['A'], 'name', 'name']], spans: [[1, 8], null] });
      expect(valid).toHaveProperty('places', [
        [1, 1, 2],
        [4, 2, 1],
      ]);
      expect(invalid.map(({ type }) => type)).toEqual(['rejected', 'rejected', 'rejected']);
    });

    test('binds operators by level and associativity', async () => {
      await client.build(rich(OPERATORS));
      const n = ['E', 'n'];
      const tree = ['E', ['E', n, '-', n], '+', ['E', n, '^', ['E', n, '^', n]]];
      expect(await client.parse([words('n - n + n ^ n ^ n')])).toMatchObject([{ trees: [tree] }]);
    });

    test('puts a hang down to prediction only where that repeats its steps', async () => {
      const hang = {
        kind: 'timeout',
        input: Array(18).fill('a'),
        classes: [],
        expectedTrees: [],
        actualTrees: [],
      } as const;
      const grammars = ['S -> S S | a S | S S c | a', 'S -> S S | a S | a'].map(rich);
      const causes = await client.explain(grammars.map((grammar) => ({ ...hang, grammar, message: '' })));
      expect(causes?.map((cause) => cause?.id)).toEqual(['prediction-follows-every-stack', undefined]);
    });

    test('refuses indirect left recursion', async () => {
      expect(await client.build(rich('S -> A a | b; A -> S c'))).toMatchObject({ type: 'refused' });
    });
  });
}
