import type { Tree } from '../grammar/grammar';
import { EngineClient } from '../harness/isolation/engine-client';
import { needsOf } from './adapters';
import { rich, words } from './grammars';
import { describeWith } from './tools';

/** A behaviour, a grammar, an input, and what comes of it: `refused`, `rejected`, or the tree in brackets. */
export type Case = readonly [behaviour: string, grammar: string, input: string, outcome: string];

const SUM = 'E -> n | E + E %prec +';
const NEGATION = 'E -> n | E - E %prec - | E * E %prec * | - E %prec minus; %left -; %left *; %precedence minus';

/** What every tool with Yacc's precedence and defaults does. */
export const YACC_CASES: readonly Case[] = [
  ['a left level reduces', `${SUM}; %left +`, 'n + n + n', 'E(E(E(n) + E(n)) + E(n))'],
  ['a right level shifts', `${SUM}; %right +`, 'n + n + n', 'E(E(n) + E(E(n) + E(n)))'],
  ['a nonassoc level rejects', `${SUM}; %nonassoc +`, 'n + n + n', 'rejected'],
  ['a rule takes the level of its marker', NEGATION, '- n * n', 'E(E(- E(n)) * E(n))'],
  ['a terminal without a level leaves its conflict', `${SUM} | E !; %left +`, '', 'refused'],
  ['the defaults shift', `${SUM}; %precedence +; %defaults`, 'n + n + n', 'E(E(n) + E(E(n) + E(n)))'],
  ['the defaults take the earlier rule', 'S -> B | A; B -> a; A -> a; %defaults', 'a', 'S(B(a))'],
];

export const BARE_LEVEL: Case = [
  'a level without associativity leaves its conflict',
  `${SUM}; %precedence +`,
  '',
  'refused',
];

export const NO_PREC: Case = [
  'a rule without prec takes no level from its terminal',
  'E -> n | E + E; %left +; %defaults',
  'n + n + n',
  'E(E(n) + E(E(n) + E(n)))',
];

const bracketed = (tree: Tree | string): string =>
  typeof tree === 'string' ? tree : `${tree[0]}(${tree.slice(1).map(bracketed).join(' ')})`;

export function describeCases(engine: string, cases: readonly Case[]): void {
  describeWith(needsOf(engine), engine, () => {
    const client = new EngineClient(engine, 60_000);
    afterAll(() => client.close(true));

    async function outcomeOf(grammar: string, input: string): Promise<string> {
      const built = await client.build(rich(grammar));
      if (built.type !== 'built') return built.type;
      const [parsed] = await client.parse([words(input)]);
      return parsed.type === 'accepted' ? bracketed(parsed.trees![0] as Tree) : parsed.type;
    }

    test.each(cases)('%s', async (_, grammar, input, outcome) => {
      expect(await outcomeOf(grammar, input)).toBe(outcome);
    });
  });
}

/** For a tool that loses `nonassoc` in a state with no other token to shift. */
export const CASES_WITH_A_SECOND_OPERATOR: readonly Case[] = [
  ...YACC_CASES.filter(([behaviour]) => !behaviour.includes('nonassoc')),
  ['a nonassoc level rejects', `${SUM} | E * E %prec *; %nonassoc +; %left *`, 'n + n + n', 'rejected'],
];
