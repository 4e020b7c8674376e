/** Copies of real tools with a line or two changed. None may pass, whether as correct or under a known cause. */
import { chmodSync } from 'node:fs';
import { replay } from '../../harness/findings/replay';
import { type Change, changedCopy, needsOf } from '../../testing/adapters';
import { diff, scratchFile } from '../../testing/cli';
import { bnf, words } from '../../testing/grammars';
import { describeWith } from '../../testing/tools';

const CHEVROTAIN = 'chevrotain/lib/src/parse';
const CHECKS = `${CHEVROTAIN}/grammar/checks.js`;
const AMBIGUITIES = 'return altsAmbiguityErrors.concat(altsPrefixAmbiguityErrors);';
const LEZER = '@lezer/generator/dist/index.cjs';
const LEZER_RUNTIME = '@lezer/lr/dist/index.cjs';
const SMALL_IS_BIG: Change = [LEZER_RUNTIME, 'size >= 2000', 'size >= 6'];
const PACKAGES = { lezer: '@lezer/generator', 'jison-lalr': 'jison', 'syntax-lalr': 'syntax-cli' };

const broken = (engine: string, changes: Change[]) =>
  `${engine}@${changedCopy(PACKAGES[engine] ?? engine, ...changes)}`;

function campaignFails(engine: string, fault: string, kind: string, grammars: number, ...changes: Change[]) {
  test(`a campaign finds a new ${kind} in a copy of ${engine} that ${fault}`, async () => {
    const { status, report } = await diff(
      '--engine',
      broken(engine, changes),
      '--grammars',
      String(grammars),
      '--features',
      'none',
      '--workers',
      '1',
      '--timeout',
      '1000',
    );
    expect(status).toBe(1);
    expect(report.findings).toContainEqual(expect.objectContaining({ kind, known: false }));
  });
}

campaignFails('chevrotain', 'has no ambiguity check', 'missed-refusal', 20, [CHECKS, AMBIGUITIES, 'return [];']);
campaignFails('chevrotain', 'refuses every choice', 'false-refusal', 8, [CHECKS, 'length > 255', 'length > 1']);
campaignFails('peggy', 'cannot backtrack', 'false-reject', 20, [
  'peggy/lib/compiler/passes/generate-js.js',
  '"peg$currPos = " + stack.pop() + ";"',
  'stack.pop() + ";"',
]);
campaignFails('lezer', 'cuts short left recursion', 'false-accept', 8, SMALL_IS_BIG, [
  LEZER_RUNTIME,
  'this.p.bigReductionCount++',
  'this.p.bigReductionCount += 100',
]);

/** A case is a grammar, and after a colon an input. */
function replayOn(engine: string, text: string, timeout = 5000) {
  const [rules, input] = text.split(':');
  return replay({ grammar: bnf(rules), input: input === undefined ? null : words(input) }, { engine, timeout });
}

function isNew(engine: string, fault: string, kind: string, text: string, ...changes: Change[]) {
  test(`a copy of ${engine} that ${fault} has a ${kind} that is not known`, async () => {
    const now = await replayOn(broken(engine, changes), text, kind === 'timeout' ? 300 : undefined);
    expect(now).toMatchObject({ kind, known: false });
  });
}

describe('beside a known cause', () => {
  isNew('chevrotain', 'has no check for common prefixes', 'false-reject', 'S -> a b | a b c: a b c', [
    CHECKS,
    AMBIGUITIES,
    'return altsAmbiguityErrors;',
  ]);
  isNew('chevrotain', 'has no check for left recursion', 'timeout', 'S -> S a | b', [
    CHECKS,
    'if (foundLeftRecursion)',
    'if (false)',
  ]);
  isNew('chevrotain', 'allows four calls of a symbol', 'false-refusal', 'S -> a a a a a', [
    `${CHEVROTAIN}/parser/traits/gast_recorder.js`,
    'idx > MAX_METHOD_IDX',
    'idx > 3',
  ]);
  // The real one rejects this input too, but at its last token.
  isNew(
    'chevrotain',
    'confuses its later alternatives',
    'false-reject',
    'S -> B A a c; B -> x | y | z; A -> a b |: z a c',
    [
      `${CHEVROTAIN}/grammar/lookahead.js`,
      'return choiceToAlt[nextToken.tokenTypeIdx];',
      'return choiceToAlt[nextToken.tokenTypeIdx] && 1;',
    ],
  );
  isNew('chevrotain', 'ignores trailing input', 'false-accept', 'S -> a: a a', [
    `${CHEVROTAIN}/parser/traits/recognizer_engine.js`,
    'this.isAtEndOfInput() === false',
    'false',
  ]);
  isNew(
    'lezer',
    'differs in the very line that is corrected',
    'wrong-tree',
    `S -> S a a |: ${'a '.repeat(20)}`,
    SMALL_IS_BIG,
    [LEZER_RUNTIME, 'bigReductionCount > 300', 'bigReductionCount > 3'],
  );
  isNew(
    'lezer',
    'cuts a shallow stack',
    'false-reject',
    `S -> a S |: ${'a '.repeat(20)}`,
    [LEZER_RUNTIME, 'if (stack.stack.length >= 8400', 'if (8370 + stack.stack.length >= 8400'],
    [LEZER_RUNTIME, 'stack.stack.length > 6000', 'stack.stack.length > 15'],
  );
  isNew(
    'lezer',
    'has buffers of 8 bits',
    expect.stringMatching(/wrong-tree|crash/),
    `S -> S a |: ${'a '.repeat(40)}`,
    [LEZER_RUNTIME, 'class Stack {', 'class  Stack {'],
    ['@lezer/common/dist/index.cjs', 'new Uint16Array(buffer.size', 'new Uint8Array(buffer.size'],
  );
  isNew('lezer', 'throws in its search for cycles', 'crash', 'S -> A a | b; A -> S c', [
    LEZER,
    'let edges = gotoEdges[term];',
    'let edges = gotoEdges[term]; if (states.some((each) => each.set.some((pos) => pos.rule.parts[0]?.name === "S" && !pos.rule.name.top))) edges.no.such;',
  ]);
  isNew('lezer', 'throws for a conflict', 'crash', 'S -> S S | a', [
    LEZER,
    'new GenError(conflicts.conflicts',
    'new Error(conflicts.conflicts',
  ]);
  isNew('jison-lalr', 'loses values', 'wrong-tree', 'S -> a S | b: a a b', [
    'jison/lib/jison.js',
    'vstack.push(yyval.$);',
    'vstack.push(len === 2 ? null : yyval.$);',
  ]);
  isNew('syntax-lalr', 'reverses children', 'wrong-tree', 'S -> S a | b: b a', [
    'syntax-cli/dist/templates/lr.template.js',
    'semanticValueArgs.unshift(',
    'semanticValueArgs.push(',
  ]);
  isNew('nearley', 'hangs before it reaches a cycle', 'timeout', 'S -> x A; A -> A | a: x a', [
    'nearley/lib/nearley.js',
    'var n = this.current + 1;',
    'var n = this.current + 1; while (token.value === "x");',
  ]);
});

describe('without terminals', () => {
  isNew('nearley', 'loses an empty block of code', 'crash', 'S ->', [
    'nearley/lib/nearley-language-bootstrapped.js',
    'x.slice(2, -2)',
    'x.slice(3, -2)',
  ]);
  isNew('lezer', 'loops over an empty table of tokens', 'timeout', 'S ->', [
    LEZER,
    'for (let i = 0; i < work.length;)',
    'for (let i = 0; i >= work.length;)',
  ]);
});

describeWith(needsOf('bison'), 'a Bison', () => {
  test('that hangs has a timeout that is not known, even on a grammar with a useless rule', async () => {
    const bison = scratchFile('bison', '#!/bin/sh\ngrep -qs "^U$" grammar.y && sleep 600\nexec bison "$@"\n');
    chmodSync(bison, 0o755);
    expect(await replayOn(`bison-ielr@${bison}`, 'S -> a; U -> a', 200)).toMatchObject({
      kind: 'timeout',
      known: false,
    });
  });
});
