import { before, choices, fault, on } from './define';

export const END_OF_INPUT_FAULTS = [
  fault('accepts-before-the-end', 'lalr1', on('S -> a S b | ', 'a b b'), [
    'row.get(token);',
    'row.get(token) ?? (row.get(model.end)?.target === model.goalRule ? row.get(model.end) : undefined);',
  ]),
  fault('trailing-tokens-ignored', 'll1', on('S -> a', 'a a'), [
    'if (position < input.length) return',
    'if (false) return',
  ]),
  fault(
    'empty-input-rejected',
    'lr1',
    on('S -> a | ', ''),
    before('const states = [0];', 'if (input.length === 0) return { accepted: false };'),
  ),
  fault(
    'empty-input-accepted',
    'll1',
    on('S -> a', ''),
    before(
      'let position = 0;',
      'if (input.length === 0) return { accepted: true, trees: [[model.names[model.start]]] };',
    ),
  ),
  fault('last-terminal-may-be-missing', 'll1', on('S -> a b', 'a'), [
    'if (symbol !== token)',
    'if (symbol !== token && !(token === model.end && stack.length === 0))',
  ]),
  fault(
    'conflict-on-end-of-input-missed',
    'lalr1',
    on('S -> A | a; A -> a'),
    before('if (rival) return', 'if (rival && terminal === model.end) continue;'),
  ),
  fault('two-empty-alternatives-at-the-end-missed', 'll1', on('S -> A | ; A -> '), [
    'if (table[lhs].has(terminal))',
    'if (table[lhs].has(terminal) && terminal !== model.end)',
  ]),
  fault(
    'any-start-item-accepts',
    'earley-one',
    on('S -> a S b | c', 'a c'),
    [
      'if (item.rule === model.goalRule) goal = item;',
      'if (lhs === model.start) goal = { rule: model.goalRule, dot: 1, origin: 0, links: [{ before: { rule: model.goalRule, dot: 0, links: [] }, child: item }] };',
    ],
    [
      'if (position === input.length) return goal;',
      'if (position === input.length) return items.findLast((item) => item.rule === model.goalRule && item.dot === 1) ?? goal;',
    ],
  ),
  fault('longest-prefix-accepted', 'earley-all', on('S -> a S b | c', 'c b'), [
    'if (scanned.length === 0) return undefined;',
    'if (scanned.length === 0) return goal;',
  ]),
  fault('terminal-named-like-the-end-marker', 'slr1', on('S -> a $', 'a $'), [
    'position < input.length ?',
    "position < input.length && !['$', '$end', 'EOF'].includes(input[position]) ?",
  ]),
  fault(
    'end-lost-when-terminals-fill-a-byte',
    'lalr1',
    on(`S -> ${choices(8)}`, 't0'),
    ['membersOf(set)', 'membersOf(BigInt.asUintN(bits, set))'],
    before('export interface Sets', 'let bits = 0;'),
    before('const sets: Sets = {', 'bits = Math.max(8, Math.ceil(model.end / 8) * 8);'),
  ),
  fault(
    'end-seen-at-a-full-buffer',
    'll1',
    on('S -> a S | ', `${'a '.repeat(300)}`),
    ['position < input.length ?', 'position < input.length && position !== 256 ?'],
    ['if (position < input.length) return', 'if (tokenAt(model, input, position) !== model.end) return'],
  ),
  fault(
    'input-that-just-fills-a-buffer-loses-its-end',
    'lalr1',
    on('S -> S a | a', 'a '.repeat(1024)),
    before('const states = [0];', 'if (input.length === 1024) input = input.slice(0, -1);'),
  ),
  fault(
    'empty-start-through-a-chain-rejected',
    'll1',
    on('S -> A; A -> B; B -> ', ''),
    before(
      'const { rhs } = model.rules[rule];',
      'if (input.length === 0 && ++expanded > 2) return { accepted: false };',
    ),
    ['let position = 0;', 'let position = 0, expanded = 0;'],
  ),
  fault(
    'token-after-a-long-sentence-ignored',
    'll1',
    on('S -> a S b | c', `${'a '.repeat(520)} c ${'b '.repeat(521)}`),
    ['if (position < input.length) return', 'if (position < input.length - (position > 1024 ? 1 : 0)) return'],
  ),
];
