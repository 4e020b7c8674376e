import { before, choices, fault, on, series } from './define';

const LR_ERROR = 'if (!action) return';
const LL_MISMATCH = 'if (symbol !== token) return';

export const ERROR_FAULTS = [
  fault(
    'bad-token-silently-deleted',
    'll1',
    on('S -> a b', 'a a b'),
    before(
      LL_MISMATCH,
      'if (symbol !== token && symbol === tokenAt(model, input, position + 1)) { position += 2; parent.push(model.names[symbol]); continue; }',
    ),
  ),
  fault(
    'missing-token-silently-inserted',
    'll1',
    on('S -> a b c', 'a c'),
    before(
      LL_MISMATCH,
      'if (symbol !== token && stack.at(-1)?.symbol === token) { parent.push(model.names[symbol]); continue; }',
    ),
  ),
  fault(
    'bad-first-token-skipped',
    'slr1',
    on('S -> a b', 'b a b'),
    before(LR_ERROR, 'if (!action && position === 0 && input.length > 1) { position++; continue; }'),
  ),
  fault(
    'late-error-skipped',
    'lalr1',
    on('S -> S a | b', `b ${'a '.repeat(70)} b a`),
    before(LR_ERROR, 'if (!action && position >= 64 && position < input.length - 1) { position++; continue; }'),
  ),
  fault(
    'truncated-long-input-accepted',
    'lr1',
    on('S -> a S | b', 'a '.repeat(130)),
    before(
      LR_ERROR,
      'if (!action && token === model.end && position > 128) return { accepted: true, trees: [[model.names[model.start]]] };',
    ),
  ),
  fault(
    'message-reads-past-the-end',
    'lalr1',
    on('S -> a b', 'a'),
    before(LR_ERROR, 'if (!action) input[position].toString();'),
  ),
  fault(
    'message-reads-before-the-start',
    'earley-one',
    on('S -> a b', 'b'),
    before('if (scanned.length === 0) return', 'if (scanned.length === 0) input[position - 1].toString();'),
  ),
  fault(
    'expected-list-overflows',
    'll1',
    on(`S -> ${choices(17)}`, ''),
    before(
      'if (rule === undefined) return',
      "if (rule === undefined && table[symbol].size > 16) throw new RangeError('too many expected terminals');",
    ),
  ),
  fault(
    'recovery-loops-at-the-end',
    'slr1',
    on('S -> a b c d', 'a b c'),
    before(LR_ERROR, 'if (!action && token === model.end && states.length > 3) continue;'),
  ),
  fault('default-reduction-accepts', 'lalr1', on('S -> a', 'a a'), [
    'row.get(token);',
    "row.get(token) ?? (row.size === 1 && row.get(model.end)?.kind === 'reduce' ? row.get(model.end) : undefined);",
  ]),
  fault(
    'packed-row-leaks-into-the-next',
    'lalr1',
    on('S -> a b c d e f | g', 'a b c d e f', 'a b c d e a', 'a b c d f', 'a b c e f'),
    [
      'row.get(token);',
      'row.get(token) ?? (states.at(-1) % 8 === 6 && token === model.end - 2 ? table[states.at(-1) + 1]?.get(token) : undefined);',
    ],
  ),
  fault(
    'sole-rule-skips-its-first-check',
    'll1',
    on('S -> a A; A -> b', 'a a'),
    [
      'table[symbol].get(token);',
      'model.rulesOf[symbol].length === 1 ? model.rulesOf[symbol][0] : table[symbol].get(token);',
    ],
    [LL_MISMATCH, 'if (symbol !== token && (parent.length > 1 || token === model.end)) return'],
  ),
  fault(
    'unused-terminal-crashes',
    'earley-one',
    on({ start: 'S', terminals: ['a', 'b'], rules: [{ lhs: 'S', rhs: ['a'] }] }, 'b'),
    [
      '[...grammar.terminals, ',
      '[...grammar.terminals.map((name) => (source.rules.some(({ rhs }) => rhs.includes(name)) ? name : "")), ',
    ],
  ),
  fault(
    'error-at-a-buffer-edge-skipped',
    'lalr1',
    on('S -> S a | b', `b ${'a '.repeat(255)} b a`),
    before(
      LR_ERROR,
      'if (!action && position > 0 && position % 256 === 0 && token !== model.end) { position++; continue; }',
    ),
  ),
  fault(
    'error-on-a-deep-stack-crashes',
    'slr1',
    on('S -> a S b | c', `${'a '.repeat(1030)} b`),
    before(LR_ERROR, "if (!action && states.length > 1024) throw new RangeError('cannot unwind');"),
  ),
  fault(
    'late-terminal-matches-an-early-one',
    'll1',
    on(`S -> t0 t0 | ${series(64, (i) => `t${i + 1}`, ' | ')}`, 't0 t64'),
    [LL_MISMATCH, 'if ((symbol & 63) !== (token & 63) || token === model.end) return'],
  ),
  fault(
    'error-entry-read-with-a-token-of-8-bits',
    'lalr1',
    on(`S -> t0 t0 | ${series(256, (i) => `t${i + 1}`, ' | ')}`, 't0 t256'),
    ['row.get(token);', 'row.get(token) ?? (token < model.end ? row.get(token & 255) : undefined);'],
  ),
  fault(
    'one-late-state-skips-bad-tokens',
    'lalr1',
    on(`S -> ${'a '.repeat(210)} b`, `${'a '.repeat(199)} b ${'a '.repeat(11)} b`),
    before(LR_ERROR, 'if (!action && states.at(-1) === 200 && token !== model.end) { position++; continue; }'),
  ),
];
