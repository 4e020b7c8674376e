import type { Witness } from '../fault';
import { before, chain, choices, fault, nested, on, series } from './define';

const SHIFT_ENTRY = "{ kind: 'shift', target }";
const wide = (count: number): Witness => on(`S -> ${choices(count)}`, `t${count - 1}`);
const longRule = (length: number): Witness => on(`S -> ${'a '.repeat(length)}`, 'a '.repeat(length));
const list = (length: number): Witness => on('S -> S a | S b | c', `c ${'a '.repeat(length)} b`);

export const CAPACITY_FAULTS = [
  fault('state-in-a-signed-byte', 'slr1', wide(130), [SHIFT_ENTRY, "{ kind: 'shift', target: (target << 24) >> 24 }"]),
  fault('state-in-8-bits', 'lalr1', longRule(260), [SHIFT_ENTRY, "{ kind: 'shift', target: target & 255 }"]),
  fault('goto-in-8-bits', 'lalr1', on(chain(260, 'a'), 'a'), ['.get(lhs)!.target', '.get(lhs)!.target & 255']),
  fault('state-in-9-bits', 'lr1', longRule(520), [SHIFT_ENTRY, "{ kind: 'shift', target: target & 511 }"]),
  fault('state-255-means-error', 'lalr1', longRule(260), [
    'if (!action) return',
    "if (!action || (action.kind === 'shift' && action.target === 255)) return",
  ]),
  fault('reduced-rule-in-8-bits', 'lalr1', wide(260), ['target: rule }', 'target: rule & 255 }']),
  fault('predicted-rule-in-7-bits', 'll1', wide(130), ['set(terminal, rule)', 'set(terminal, rule & 127)']),
  fault('token-in-8-bits', 'll1', wide(260), [
    'model.ids.get(input[position])!',
    'model.ids.get(input[position])! & 255',
  ]),
  fault('nonterminal-in-8-bits', 'slr1', on(chain(260, 'a'), 'a'), [
    'model.names[lhs], ',
    'model.names[model.end + 1 + ((lhs - model.end - 1) & 255)], ',
  ]),
  fault('lookahead-mask-of-32-bits', 'lalr1', wide(40), ['singleton(terminal)', 'singleton(terminal & 31)']),
  fault('lookahead-mask-of-64-bits', 'll1', wide(70), ['singleton(terminal)', 'singleton(terminal & 63)']),
  fault('lookahead-sign-bit-lost', 'lalr1', on(`S -> ${choices(32)} | A t31; A -> a`, 'a t31'), [
    'membersOf(set)',
    'membersOf(set).filter((terminal) => terminal % 32 !== 31)',
  ]),
  fault(
    'change-seen-in-first-word-only',
    'slr1',
    on(`S -> ${choices(33)} | a A t32; C -> D; B -> C; A -> B; D -> d`, 'a d t32'),
    ['sets[symbol] !== before', 'BigInt.asUintN(32, sets[symbol] ^ before) !== 0n'],
  ),
  fault(
    'conflicts-checked-for-64-terminals',
    'lalr1',
    on(`S -> ${choices(70)} | A; A -> t69`),
    before('if (rival) return', 'if (rival && terminal >= 64) continue;'),
  ),
  fault(
    'nullable-mask-of-64-nonterminals',
    'll1',
    on(`S -> N0 b; ${chain(70, '')}`, 'b'),
    ['nullablePass({ rules }: Model', 'nullablePass({ rules, end }: Model'],
    ['if (!nullable[lhs] &&', 'if (lhs - end <= 64 && !nullable[lhs] &&'],
  ),
  fault('rule-length-in-4-bits', 'lalr1', longRule(16), [
    'const count = rhs.length;',
    'const count = rhs.length & 15;',
  ]),
  fault('rule-length-in-8-bits', 'slr1', longRule(256), [
    'const count = rhs.length;',
    'const count = rhs.length & 255;',
  ]),
  fault('dot-in-5-bits', 'lalr1', longRule(40), ['`${rule}.${dot}`', '`${rule}.${dot & 31}`']),
  fault('at-most-32-alternatives', 'earley-one', wide(33), [
    'of model.rulesOf[symbol])',
    'of model.rulesOf[symbol].slice(0, 32))',
  ]),
  fault('at-most-16-kernel-items', 'lalr1', on(`S -> ${series(17, (i) => `a t${i}`, ' | ')}`, 'a t16'), [
    'stateFor(kernel));',
    'stateFor(kernel.slice(0, 16)));',
  ]),
  fault('position-in-8-bits', 'lalr1', list(260), [
    'values.push(input[position]);',
    'values.push(input[position & 255]);',
  ]),
  fault('position-in-12-bits', 'slr1', list(4100), [
    'model.ids.get(input[position])',
    'model.ids.get(input[position & 4095])',
  ]),
  fault('origin-in-8-bits', 'earley-one', nested(260), ['origin: position,', 'origin: position & 255,']),
  fault('origin-in-10-bits', 'earley-all', nested(1030), ['origin: position,', 'origin: position & 1023,']),
  fault('stack-of-256', 'lalr1', nested(260), ['if (!action) return', 'if (!action || states.length > 256) return']),
  fault(
    'stack-of-2048',
    'll1',
    nested(2050),
    before('const node: Node', "if (stack.length > 2048) throw new RangeError('stack overflow');"),
  ),
  fault(
    'value-lost-when-stack-grows',
    'lr1',
    nested(210),
    before('position++;', 'if (values.length === 201) values[199] = "";'),
  ),
  fault(
    'growth-unchecked-on-empty-rule',
    'lalr1',
    on('S -> a S | ', 'a '.repeat(63)),
    before(
      'states.length -= count;',
      "if (count === 0 && states.length === 64) throw new RangeError('write past the stack');",
    ),
  ),
  fault(
    'a-thousand-reductions-taken-for-a-loop',
    'slr1',
    on('S -> a S | b', `${'a '.repeat(1010)} b`),
    ['let position = 0;', 'let position = 0, reductions = 0;'],
    ['position++;', 'position++; reductions = 0;'],
    before('const count =', 'if (++reductions > 1000) return { accepted: false };'),
  ),
  fault(
    'conflicts-checked-in-256-states',
    'lalr1',
    on(`S -> ${'a '.repeat(260)} A; A -> b | B; B -> b`),
    before('if (rival) return', 'if (rival && table.length >= 256) continue;'),
  ),
  fault(
    'conflicts-checked-for-128-rules',
    'll1',
    on(`S -> ${choices(130)} | t129 a`),
    before('if (table[lhs].has(terminal)) return', 'if (rule >= 128 && table[lhs].has(terminal)) continue;'),
  ),
  fault(
    'canonical-states-merged-past-256',
    'lr1',
    on(`S -> ${'f '.repeat(260)} X; X -> a A c | a B d | b A d | b B c; A -> e; B -> e`),
    ['keyOf(kernel, method);', "keyOf(kernel, states.length > 256 ? 'lalr1' : method);"],
    ["if (method === 'lalr1' && merge(", 'if (merge('],
  ),
  fault(
    'follow-sets-used-past-256-states',
    'lalr1',
    on(`S -> ${'f '.repeat(260)} X; X -> L = R | R; L -> * R | x; R -> L`),
    ["method === 'slr1' && rule", 'table.length > 256 && rule'],
  ),
  fault('closure-of-at-most-64-nonterminals', 'slr1', on(chain(66, 'a'), 'a'), [
    '[...predicted.keys()].flatMap',
    '[...predicted.keys()].slice(0, 64).flatMap',
  ]),
  fault('closure-of-at-most-256-nonterminals', 'lalr1', on(chain(260, 'a'), 'a'), [
    '[...predicted.keys()].flatMap',
    '[...predicted.keys()].slice(0, 256).flatMap',
  ]),
  fault('empty-rule-past-255-not-nullable', 'll1', on(`S -> ${choices(256)} | A b; A -> `, 'b'), [
    'for (const { lhs, rhs } of rules) {\n    if (!nullable',
    'for (const { lhs, rhs } of rules.slice(0, 256)) {\n    if (!nullable',
  ]),
  fault('follow-of-at-most-32-terminals', 'slr1', on(`S -> A B; A -> a; B -> ${choices(33)}`, 'a t32'), [
    'sets.follow[model.rules[rule].lhs] : lookahead))',
    'sets.follow[model.rules[rule].lhs] : lookahead).slice(0, 32))',
  ]),
  fault('at-most-256-kernel-items', 'slr1', on(`S -> ${series(257, (i) => `a t${i}`, ' | ')}`, 'a t256'), [
    'stateFor(kernel));',
    'stateFor(kernel.slice(0, 256)));',
  ]),
  fault('table-index-in-16-bits', 'lalr1', wide(260), [
    'row.get(token);',
    '(states.at(-1) * (model.end + 1) + token < 65536 ? row : table[0]).get(token);',
  ]),
  fault('position-in-16-bits', 'slr1', list(65_540), [
    'model.ids.get(input[position])',
    'model.ids.get(input[position & 65535])',
  ]),

  fault(
    'no-word-for-the-end-after-64-terminals',
    'lalr1',
    wide(64),
    ['return singleton(terminal);', 'return terminal === spare ? 0n : singleton(terminal);'],
    before('export interface Sets', 'let spare = -1;'),
    before('const sets: Sets = {', 'spare = model.end % 64 === 0 ? model.end : -1;'),
  ),
  fault(
    'end-marker-255-means-no-token',
    'll1',
    on(`S -> t0 A | ${series(254, (i) => `t${i + 1}`, ' | ')}; A -> `, 't0'),
    before('if (rule === undefined) return', 'if (token === 255 && token === model.end) return { accepted: false };'),
  ),
  fault(
    'rule-array-full-at-128',
    'slr1',
    wide(128),
    before(
      'const table: Table = [];',
      "if (model.goalRule === 128) throw new RangeError('no room for the start rule');",
    ),
  ),
  fault('rule-of-exactly-32-symbols-pops-none', 'lalr1', longRule(32), [
    'const count = rhs.length;',
    'const count = rhs.length === 32 ? 0 : rhs.length;',
  ]),
];
