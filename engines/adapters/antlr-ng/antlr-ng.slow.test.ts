import { readGrammar } from '../../../grammar/formats/read';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { describeAdapter } from '../../../testing/adapter-contract';
import { type Change, changedCopy } from '../../../testing/adapters';
import { describeAntlr } from '../../../testing/antlr-cases';

describeAdapter('antlr-ng', 4);
describeAntlr('antlr-ng');

const TEMPLATES = 'antlr-ng/dist/templates/codegen/TypeScript/TypeScript.stg';

const CHANGES: Change[] = [
  ['antlr-ng/dist/src/analysis/LeftRecursionDetector.js', 'if (nullable)', 'if (false)'],
  ['antlr-ng/dist/src/misc/CharSupport.js', 'cstr.startsWith("\\\\u{")', 'false'],
  [TEMPLATES, '} while (<loopExpr>);', '} until (<loopExpr>);'],
  [TEMPLATES, 'if (<expr>) {', 'if (!(<expr>)) {'],
];

/** Each case fits a known cause, and the copy has another fault there. */
describe('a broken antlr-ng', () => {
  let client: EngineClient;
  beforeAll(() => (client = new EngineClient(`antlr-ng@${changedCopy('antlr-ng', ...CHANGES)}`, 60_000)).start());
  afterAll(() => client.close(true));

  test.each([
    ['hidden left recursion', 'missed-refusal', 'S → A S a | b; A → ε', null],
    ['a wide range', 'false-refusal', 'S → a; %token a = [😀-😁]', null],
    ['a rule named constructor', 'crash', 'S → constructor; constructor → a+', null],
    ['a name without a case', 'false-reject', 'S → 字; 字 → a b?', ['a', 'b']],
    ["a token's name beyond ASCII", 'crash', 'S → é b?', ['é', 'b']],
  ])('beside %s has a %s that is not known', async (_, kind, rules, input) => {
    const reading = readGrammar(rules.replaceAll('; ', '\n'), 'bnf');
    const grammar = reading.rich ?? reading.grammar;
    const { divergences } = await rerun(client, { grammar, input, history: [] }, 'confirming');
    expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual([[kind, undefined]]);
  });
});
