/** The case of each known cause of Jison, Syntax and nearley with names, texts and positions, on a copy with another fault. */
import path from 'node:path';
import { readFinding, replay } from '../../harness/findings/replay';
import { EngineClient } from '../../harness/isolation/engine-client';
import { type Change, changedCopy } from '../../testing/adapters';
import { ROOT } from '../../testing/cli';
import { bnf, rich } from '../../testing/grammars';

const [JISON, JISON_LEX] = ['jison/lib/jison.js', 'jison-lex/regexp-lexer.js'];
const [SYNTAX, MOO] = ['syntax-cli/dist', 'moo/moo.js'];
const LR_TEMPLATE = `${SYNTAX}/templates/lr.template.js`;

const before = (file: string, text: string, code: string): Change => [file, text, `${code} ${text}`];

const NO_SHIFTS: Change = [JISON, 'state[self.symbols_[stackSymbol]] = [s,gotoState];', ''];
const NO_TOKENS: Change = [`${SYNTAX}/templates/tokenizer.template.js`, 'if (matched !== null) {', 'if (false) {'];
const ONE_NONTERMINAL = before(`${SYNTAX}/grammar/grammar.js`, 'var isDefaultLR', 'if (!nonTerminals[1]) no.such;');
const ONE_TOKEN = before('nearley/lib/nearley.js', 'var considerations = [];', 'if (this.current === 1) no.such;');
const NO_LEXER = before(MOO, 'var fastAllowed = true', 'if (!hasStates) no.such;');

// prettier-ignore
test.each<[string, string, Change]>([
  ['jison-inherited-name', 'throws for one rule', [JISON, 'this.productions.length === 0', 'this.productions.length === 1']],
  ['jison-literal-with-space', 'shifts nothing', NO_SHIFTS],
  ['jison-escaped-backslash', 'shifts nothing', NO_SHIFTS],
  ['jison-empty-group', 'throws at an early end', before(JISON, 'expected = [];', 'if (symbol === EOF) no.such;')],
  ['jison-apostrophe', 'throws for a loop', ['ebnf-parser/ebnf-transform.js', '"_repetition_plus"', 'no.such']],
  ['jison-error-location', 'starts tokens late', [JISON_LEX, '[this.offset, this.offset +=', '[this.offset + 1, this.offset +=']],
  ['jison-empty-location', 'ends nodes early', [JISON, 'lstack[lstack.length-1].range[1]]', 'lstack[lstack.length-1].range[0]]']],
  ['jison-split-line-end', 'counts a line too many', [JISON_LEX, 'last_line: this.yylineno + 1,', 'last_line: this.yylineno + 2,']],
  ['jison-line-separator', 'counts a column too many', [JISON_LEX, 'first_column: this.yylloc.last_column,', 'first_column: this.yylloc.last_column + 2,']],
  ['jison-many-operators', 'never ends a large closure', before(JISON, 'r = item.remainingHandle();', 'while (self.productions.length > 8);')],
  ['syntax-inherited-name', 'throws for one nonterminal', ONE_NONTERMINAL],
  ['syntax-epsilon-in-name', 'throws for one nonterminal', ONE_NONTERMINAL],
  ['syntax-symbol-as-regexp', 'throws for one nonterminal', ONE_NONTERMINAL],
  ['syntax-apostrophe', 'throws for a long rule', before(LR_TEMPLATE, 'const nextState', 'if (production[1] > 2) no.such;')],
  ['syntax-empty-edge', 'ends nodes early', [LR_TEMPLATE, 'endLine: end.endLine', 'endLine: end.startLine']],
  ['syntax-length-token', 'matches no token', NO_TOKENS],
  ['nearley-inherited-name', 'throws after one token', ONE_TOKEN],
  ['nearley-inherited-name-and-cycle', 'throws after one token', ONE_TOKEN],
  ['nearley-inherited-name-in-build', 'throws for two rules', before('nearley/lib/nearley.js', 'var byName =', 'if (rules.length === 2) no.such;')],
  ['nearley-keyword-token', 'compiles no lexer', NO_LEXER],
  ['nearley-astral-range', 'compiles no lexer', NO_LEXER],
  ['nearley-later-character', 'confuses two types', [MOO, '|| group.defaultType,', "|| group.defaultType.replace(/^a$/, 'b'),"]],
])('%s is new on a copy that %s', async (name, _, change) => {
  const finding = readFinding(path.join(ROOT, 'fixtures/findings', `${name}.json`));
  const engine = `${finding.engine}@${changedCopy(name.split('-')[0].replace('syntax', 'syntax-cli'), change)}`;
  const now = await replay(finding, { engine, timeout: finding.kind === 'timeout' ? 300 : undefined });
  expect(now).toMatchObject({ kind: finding.kind, known: false });
  // A correction that the change had displaced would make it new for the wrong reason.
  expect(now.version).not.toContain('do not fit');
});

test.each([
  ['syntax-ll1', 'hasOwnProperty -> __proto__; __proto__ -> a', 'S -> a'],
  ['syntax-ll1', 'S -> __proto__; __proto__ -> a', 'S -> a'],
  ['jison-slr', 'S -> a+', "S -> a '"],
])('in %s, %s does no harm to the next grammar', async (name, first, next) => {
  const client = new EngineClient(name, 60_000);
  await client.build(rich(first));
  const built = await client.build(bnf(next));
  await client.close(true);
  expect(built).toEqual({ type: 'built' });
});
