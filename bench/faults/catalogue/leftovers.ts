import { bnf } from '../../../testing/grammars';
import type { Edit } from '../fault';
import { before, fault, on } from './define';

/** Declares variables that live as long as an LR or LL parser. */
const perParser = (code: string): Edit => before('function parse(input', code);
const LR_ERROR = 'if (!action) return';
const BRACKETS = 'S -> a S b | c';
const deep = (depth: number): string => `${'a '.repeat(depth)} c ${'b '.repeat(depth)}`;

export const LEFTOVER_FAULTS = [
  fault(
    'values-kept-after-an-error',
    'lalr1',
    on(BRACKETS, 'a', 'c'),
    ['const values: (Tree | string)[] = [];', ''],
    perParser('const values = [];'),
    ['[values[0] as Tree]', '[values.splice(0)[0]]'],
  ),
  fault(
    'stack-kept-after-an-error',
    'll1',
    on(BRACKETS, 'a', 'c'),
    ['const stack = [{ symbol: model.start, parent: root }];', 'stack.push({ symbol: model.start, parent: root });'],
    perParser('const stack = [];'),
  ),
  fault(
    'bad-lookahead-kept',
    'slr1',
    on(BRACKETS, 'b', 'c'),
    perParser('let held;'),
    [
      'const token = tokenAt(model, input, position);',
      'const token = held ?? tokenAt(model, input, position); held = undefined;',
    ],
    before(LR_ERROR, 'if (!action && token !== model.end) held = token;'),
  ),
  fault(
    'error-muted-just-after-an-error',
    'lalr1',
    on(BRACKETS, 'b', 'b c'),
    perParser('let muted = 0;'),
    before(
      LR_ERROR,
      'if (!action && muted > 0 && token !== model.end) { muted = 0; position++; continue; } if (!action) muted = 3;',
    ),
    before('values.push(input[position]);', 'muted--;'),
  ),
  fault(
    'gives-up-after-a-hundred-errors',
    'lr1',
    on(BRACKETS, ...Array<string>(100).fill('b'), 'c'),
    perParser('let errors = 0;'),
    [LR_ERROR, 'if (!action) errors++; if (!action || errors >= 100) return'],
  ),
  fault(
    'depth-not-unwound-after-an-error',
    'll1',
    on(BRACKETS, 'a '.repeat(600), 'a '.repeat(600), deep(1)),
    perParser('let leaked = 0;'),
    [
      'if (rule === undefined) return',
      'if (rule === undefined) leaked += stack.length; if (rule === undefined || leaked > 1000) return',
    ],
  ),
  fault(
    'token-buffer-not-truncated',
    'lalr1',
    on('S -> S a | a', 'a a', 'a'),
    perParser('const buffer = [];'),
    before('const states = [0];', 'input = Object.assign(buffer, input);'),
  ),
  fault('empty-input-repeats-last-result', 'earley-one', on('S -> a', 'a', ''), before('const parse =', 'let goal;'), [
    'const goal = recognise(model, sets, input);',
    'if (input.length > 0 || !goal) goal = recognise(model, sets, input);',
  ]),
  fault(
    'results-cached-by-length-and-prefix',
    'earley-one',
    on('S -> S a | b', 'b a a a a a a a a', 'b a a a a a a a b'),
    before('const parse =', 'const cache = new Map();'),
    [
      'const goal = recognise(model, sets, input);',
      `const key = JSON.stringify([input.length, input.slice(0, 8)]);
      const goal = cache.get(key) ?? recognise(model, sets, input);
      cache.set(key, goal);`,
    ],
  ),
  fault(
    'grown-stack-not-reset',
    'lalr1',
    on(BRACKETS, deep(210), 'c'),
    perParser('let grown = false;'),
    ['const states = [0];', 'const states = [grown ? 1 : 0]; grown = false;'],
    before('position++;', 'grown ||= states.length > 200;'),
  ),
  fault(
    'parse-counter-in-8-bits',
    'll1',
    on(BRACKETS, ...Array<string>(256).fill('c')),
    perParser('let generation = 0;'),
    before(
      'let position = 0;',
      'generation = (generation + 1) & 255; if (generation === 0) return { accepted: false };',
    ),
  ),
  fault(
    'nullable-kept-between-builds',
    'lalr1',
    { earlier: bnf('S -> a | A; A -> '), ...on('S -> B A c | b c; B -> b; A -> a') },
    before('export interface Sets', 'const everNullable = new Set();'),
    ['model.names.map(() => false)', 'model.names.map((name, id) => id > model.end && everNullable.has(name))'],
    before('return sets;', 'model.names.forEach((name, id) => sets.nullable[id] && everNullable.add(name));'),
  ),
  fault(
    'conflict-flag-kept-between-builds',
    'll1',
    { earlier: bnf('S -> a | a b'), ...on('S -> a') },
    before('function tableOf', 'let conflicted = false;'),
    before('if (table[lhs].has(terminal))', 'conflicted ||= table[lhs].has(terminal);'),
    before(
      'return table;',
      "if (conflicted) { conflicted = false; return { ok: false, reason: 'two rules share a lookahead' }; }",
    ),
  ),
  fault(
    'tables-cached-by-rule-shape',
    'slr1',
    { earlier: bnf('S -> a b'), ...on({ ...bnf('S -> b a'), terminals: ['a', 'b'] }, 'b a') },
    before('function parserOf', 'const cache = new Map();'),
    [
      'const table = tableOf(model, method);',
      `const key = model.rules.map(({ lhs, rhs }) => [lhs, rhs.length]).join();
      const table = cache.get(key) ?? tableOf(model, method);
      cache.set(key, table);`,
    ],
  ),
  fault(
    'five-errors-in-a-row-spoil-the-next-parse',
    'lalr1',
    on(BRACKETS, ...Array<string>(5).fill('b'), 'c'),
    perParser('let errors = 0;'),
    before(LR_ERROR, 'if (!action) errors++;'),
    before(
      'if (action.target === model.goalRule)',
      'if (action.target === model.goalRule && errors >= 5) return { accepted: false }; if (action.target === model.goalRule) errors = 0;',
    ),
  ),
  fault(
    'sixteen-successes-in-a-row-mute-the-next-error',
    'll1',
    on(BRACKETS, ...Array<string>(16).fill('c'), 'c c'),
    perParser('let streak = 0;'),
    before('let position = 0;', 'const trusted = streak; streak = 0;'),
    ['if (position < input.length) return', 'if (position < input.length && trusted < 16) return'],
    before('return { accepted: true', 'streak = trusted + 1;'),
  ),
  fault(
    'error-on-a-deep-stack-spoils-the-next-parse',
    'lalr1',
    on(BRACKETS, 'a '.repeat(300), 'c'),
    perParser('let dirty = false;'),
    ['const states = [0];', 'const states = [dirty ? 1 : 0]; dirty = false;'],
    before(LR_ERROR, 'if (!action) dirty = states.length > 256;'),
  ),
  fault(
    'first-parse-sets-up-too-late-for-an-empty-input',
    'slr1',
    on('S -> a S | ', ''),
    perParser('let fresh = true;'),
    before(
      'const states = [0];',
      'const first = fresh; fresh = false; if (first && input.length === 0) return { accepted: false };',
    ),
  ),
];
