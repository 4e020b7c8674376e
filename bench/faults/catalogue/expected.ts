import { before, choices, fault, on, onRich } from './define';

const CHECKED = 'candidates.filter(fits)';
const TRIED = 'if (wanted !== undefined) tried.add(wanted);';

const MERGED = 'S -> A b | c A c; A -> a';

export const EXPECTED_FAULTS = [
  // As LALRPOP 0.19.8 did.
  fault('expected-are-the-merged-lookaheads', 'lalr1-dfa', on(MERGED, 'a'), [CHECKED, 'candidates']),
  fault('expected-remembered-by-state', 'lalr1-contextual', on(MERGED, 'a', 'c a'), [
    CHECKED,
    `(table[states.at(-1)].expected ??= ${CHECKED})`,
  ]),
  fault('expected-has-only-shifts-where-there-are-any', 'lalr1-dfa', on('S -> A b; A -> a | a c', 'a'), [
    CHECKED,
    `${CHECKED}.filter((each, _, all) => [each, all[0]].map((one) => table[states.at(-1)].get(one).kind).join() !== 'reduce,shift')`,
  ]),
  fault(
    'expected-has-a-nonassoc-operator',
    'lalr1-contextual',
    onRich('%nonassoc x; E -> E x E %prec x | n', 'n x n n'),
    before(
      "if (winner === 'reduce' || winner === 'error')",
      "if (winner === 'error') (row.errors ??= []).push(terminal);",
    ),
    [
      'if (action === undefined) return false;',
      'if (!action) return table.listing && table[top()].errors?.includes(terminal);',
    ],
    [CHECKED, `[(table.listing = true), ${CHECKED}, (table.listing = false)][1]`],
  ),
  fault('expected-lacks-the-end-beside-others', 'lalr1-dfa', on('S -> a | a b', 'a a'), [
    CHECKED,
    `${CHECKED}.filter((each, _, all) => each < model.end || all.length === 1)`,
  ]),
  fault('expected-cut-off-at-five', 'lalr1-contextual', on(`S -> ${choices(6)}`, ''), [
    CHECKED,
    `${CHECKED}.slice(0, 5)`,
  ]),
  fault('expected-in-64-bits', 'll1-regexps', on(`S -> ${choices(65)}`, ''), [
    'couldCome(model, sets, afterMatch)',
    '(couldCome(model, sets, afterMatch) & (2n ** 64n - 1n | bit(model.end)))',
  ]),
  fault(
    'expected-forgets-the-options-that-were-passed',
    'll1-regexps',
    on('S -> e A b | c A d; A -> a |', 'e d'),
    before('const child: Node', 'if (model.rules[chosen].rhs.length === 0) afterMatch = goals;'),
  ),
  fault('expected-takes-follow-for-the-stack', 'll1-regexps', on('S -> e A b | c A d; A -> a |', 'e'), [
    'if (!sets.nullable[goal.symbol]) return possible;',
    'return sets.nullable[goal.symbol] ? possible | sets.follow[goal.symbol] : possible;',
  ]),
  fault('expected-kept-from-nearer-failures', 'peg-scannerless', on('S -> c | a b', 'a'), [
    '[farthest, tried] = [at, new Set()];',
    'farthest = at;',
  ]),
  fault('expected-is-the-last-that-was-tried', 'peg-scannerless', on('S -> a | b', ''), [
    TRIED,
    'if (wanted !== undefined) tried = new Set([wanted]);',
  ]),
  fault('expected-lacks-the-separator', 'peg-scannerless', onRich('S -> a+b c', 'a'), [
    'expect(separator, parts);',
    '[silenced++, expect(separator, parts), silenced--][1];',
  ]),
  fault(
    'expected-lacks-what-follows-an-empty-rule',
    'earley-every',
    on('S -> A b; A -> a |', ''),
    ['bit(model.end + 1) - 1n', 'bit(model.end + 1) - 1n, true'],
    ['ahead: TerminalSet): Edge[] {', 'ahead: TerminalSet, quick): Edge[] {'],
    [
      'awaited === undefined && sets.follow[lhs] & ahead',
      'awaited === undefined && sets.follow[lhs] & ahead && !(quick && edge.origin === index)',
    ],
  ),
];
