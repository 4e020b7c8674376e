import { bnf } from '../../../testing/grammars';
import { before, fault, on, series } from './define';

const LR_CONFLICT = 'if (rival) return';
const LL_CONFLICT = 'if (table[lhs].has(terminal)) return';
const NOT_LALR = 'S -> a A c | a B d | b A d | b B c; A -> e; B -> e';

export const TABLE_FAULTS = [
  fault(
    'shift-wins-silently',
    'lalr1',
    on('S -> S a S | b'),
    before(LR_CONFLICT, "if (rival?.kind === 'shift') continue;"),
  ),
  fault(
    'earlier-reduction-wins-silently',
    'lalr1',
    on('S -> A | B; A -> a; B -> a'),
    before(LR_CONFLICT, "if (rival?.kind === 'reduce') continue;"),
  ),
  fault(
    'conflict-within-one-nonterminal-missed',
    'lr1',
    on('S -> a A; A -> a b | b; S -> a a A c; S -> a a A'),
    before(
      LR_CONFLICT,
      "if (rival?.kind === 'reduce' && model.rules[rival.target].lhs === model.rules[rule].lhs) continue;",
    ),
  ),
  fault(
    'conflict-with-accept-missed',
    'slr1',
    on('S -> S | a'),
    before(LR_CONFLICT, "if (rival?.kind === 'reduce' && [rule, rival.target].includes(model.goalRule)) continue;"),
  ),
  fault('canonical-states-merged', 'lr1', on(NOT_LALR), [
    'automatonOf(model, sets, method)',
    "automatonOf(model, sets, 'lalr1')",
  ]),
  fault('lalr-states-never-merged', 'lalr1', on(NOT_LALR), [
    'automatonOf(model, sets, method)',
    "automatonOf(model, sets, 'lr1')",
  ]),
  fault('state-key-pools-lookaheads', 'lr1', on(NOT_LALR, 'b e d'), [
    'kernel.map((item) => item.lookahead.toString(32)).join()',
    'kernel.reduce((all, item) => all | item.lookahead, 0n)',
  ]),
  fault('state-key-omits-dot', 'slr1', on('S -> a a', 'a a'), ['`${rule}.${dot}`', '`${rule}`']),
  fault(
    'state-key-lacks-separator',
    'lalr1',
    on(`S -> d | ${'a '.repeat(11)} | e | f | g | h | i | j | k | l | m | b c`, 'b c', 'a '.repeat(11)),
    ['`${rule}.${dot}`', '`${rule}${dot}`'],
  ),
  fault('kernel-unsorted', 'lalr1', on('S -> a A c | a B d | b B c | b A d; A -> e; B -> e'), [
    'kernel.sort((a, b) => a.rule - b.rule || a.dot - b.dot);',
    '',
  ]),
  fault('closure-of-first-kernel-item-only', 'slr1', on('S -> a b | a A; A -> c', 'a c'), [
    'kernel.forEach(predict);',
    'predict(kernel[0]);',
  ]),
  fault('first-rule-taken-as-start', 'lalr1', on({ ...bnf('A -> a; S -> A b'), start: 'S' }, 'a b'), [
    'idOf(grammar.start)',
    'idOf(grammar.rules[0].lhs)',
  ]),
  fault('scattered-rules-lost', 'll1', on('S -> a A; A -> b; S -> c', 'a b'), [
    'model.rules.entries()) {',
    'model.rules.entries()) { if (model.rules[rule - 1]?.lhs !== lhs) table[lhs].clear();',
  ]),
  fault(
    'first-follow-conflict-missed',
    'll1',
    on('S -> A a; A -> a | '),
    before(LL_CONFLICT, 'if (table[lhs].has(terminal) && rhs.length === 0) continue;'),
  ),
  fault('only-neighbouring-rules-compared', 'll1', on('S -> a | b | a c'), [
    LL_CONFLICT,
    'if (table[lhs].get(terminal) === model.rulesOf[lhs][model.rulesOf[lhs].indexOf(rule) - 1] && table[lhs].has(terminal)) return',
  ]),
  fault('rule-zero-is-falsy', 'll1', on('S -> a | a b'), [LL_CONFLICT, 'if (table[lhs].get(terminal)) return']),
  fault('late-waiter-misses-empty-symbol', 'earley-one', on('S -> A A a; A -> ', 'a'), [
    'emptied.get(symbol) ?? []',
    '[]',
  ]),
  fault('item-key-omits-origin', 'earley-one', on('S -> a S | c', 'a a c'), [
    'origin * model.rules.length + rule',
    'rule',
  ]),
  fault(
    'hidden-left-recursion-taken-for-cycle',
    'earley-one',
    on('S -> A S a | b; A -> '),
    before(
      'const sets = setsOf(model);',
      `const { nullable } = setsOf(model);
      if (model.rules.some(({ lhs, rhs }) => nullable[rhs[0]] && rhs[0] !== lhs && rhs[1] === lhs)) return { ok: false, reason: 'the grammar is cyclic' };`,
    ),
  ),
  fault('names-key-a-plain-object', 'lalr1', on('S -> __proto__', '__proto__'), [
    'new Map(names.map((name, id) => [name, id]));',
    `{ table: {}, get(name) { return this.table[name]; } };
      names.forEach((name, id) => { ids.table[name] ??= id; });`,
  ]),
  fault(
    'names-folded-to-one-case',
    'll1',
    on('S -> s', 's'),
    ['[name, id]', '[name.toUpperCase(), id]'],
    ['ids.get(name)', 'ids.get(name.toUpperCase())'],
    ['ids.get(input[position])', 'ids.get(input[position].toUpperCase())'],
  ),
  fault('symbol-without-useful-rule-crashes', 'slr1', on('S -> a | A; A -> A b'), [
    'rules = grammar.rules.map(',
    'rules = source.rules.map(',
  ]),
  fault(
    'conflict-of-two-empty-rules-missed',
    'lalr1',
    on('S -> A a | B a; A -> ; B -> '),
    before(
      LR_CONFLICT,
      "if (rival?.kind === 'reduce' && [rule, rival.target].every((each) => !model.rules[each].rhs.length)) continue;",
    ),
  ),
  fault(
    'longer-reduction-wins-silently',
    'lalr1',
    on('S -> a A | a b; A -> b'),
    before(
      LR_CONFLICT,
      "if (rival?.kind === 'reduce' && model.rules[rule].rhs.length * model.rules[rival.target].rhs.length === 2) continue;",
    ),
  ),
  fault(
    'operator-conflict-missed',
    'slr1',
    on('S -> S a S | b'),
    before(
      LR_CONFLICT,
      "if (rival?.kind === 'shift' && state.kernel.some((item) => item.rule === rule && item.dot === 1 && model.rules[rule].rhs.length === 3)) continue;",
    ),
  ),
  fault(
    'conflict-in-the-initial-state-missed',
    'lr1',
    on('S -> A a; A -> a | '),
    before(LR_CONFLICT, 'if (rival && table.length === 0) continue;'),
  ),
  fault(
    'shift-of-a-predicted-item-not-a-rival',
    'lalr1',
    on('S -> A b | a B; A -> a; B -> b'),
    before(
      LR_CONFLICT,
      "if (rival?.kind === 'shift' && model.rules[rule].rhs.length > 0 && state.kernel.every((item) => model.rules[item.rule].rhs[item.dot] !== terminal)) continue;",
    ),
  ),
  fault('third-reduction-of-a-state-dropped', 'lalr1', on('S -> A a | B b | C c; A -> d; B -> d; C -> d', 'd c'), [
    'of state.complete) {',
    'of state.complete.slice(0, 2)) {',
  ]),
  fault(
    'fifth-reduction-of-a-state-dropped',
    'slr1',
    on(`S -> ${series(5, (i) => `N${i} t${i}`, ' | ')}; ${series(5, (i) => `N${i} -> d`, '; ')}`, 'd t4'),
    ['of state.complete) {', 'of state.complete.slice(0, 4)) {'],
  ),
  fault(
    'states-merged-before-their-conflict-shows',
    'lr1',
    on('S -> a A c | a B d | b A d | b B c; A -> e f g; B -> e f g'),
    [
      "method === 'lr1' ? `${core}",
      "method === 'lr1' && !(kernel.length > 1 && kernel.every(({ dot }) => dot === 2) && !kernel.some((item) => ends(item))) ? `${core}",
    ],
    before('function closure(', 'let ends;'),
    before('const states: State[] = [];', 'ends = ({ rule, dot }) => dot === model.rules[rule].rhs.length;'),
    ["if (method === 'lalr1' && merge(", "if (method !== 'slr1' && merge("],
  ),
  fault(
    'lone-rule-grammar-crashes',
    'll1',
    on('S -> a'),
    before('const sets = setsOf(model);', "if (model.rules.length === 2) throw new TypeError('no second rule');"),
  ),
  fault('grammar-of-one-terminal-has-no-token-bits', 'lalr1', on('S -> a S | ', 'a'), [
    'model.ids.get(input[position])!',
    '(model.end === 1 ? 1 : model.ids.get(input[position]))',
  ]),
];
