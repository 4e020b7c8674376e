import { before, chain, fault, on } from './define';

export const LOOKAHEAD_FAULTS = [
  fault('lalr-uses-follow-sets', 'lalr1', on('S -> L = R | R; L -> * R | x; R -> L'), [
    "method === 'slr1' && rule",
    'rule',
  ]),
  fault('merged-state-not-revisited', 'lalr1', on('S -> A c | d d A d; A -> a b', 'd d a b d'), [
    'pending.add(known);',
    ';',
  ]),
  fault(
    'self-loop-not-revisited',
    'lalr1',
    on('S -> a S b | a c', 'a a a c b b', 'a a c b'),
    ['pending.delete(current);', ''],
    ['stateFor(kernel));', 'stateFor(kernel)); pending.delete(current);'],
  ),
  fault(
    'merge-reports-last-item-only',
    'lalr1',
    on('S -> A x | B y | d d A z | d d B y; A -> a b; B -> a c', 'd d a b z'),
    ['grew ||= union', 'grew = union'],
  ),
  fault('merge-stops-at-first-growth', 'lalr1', on('S -> A x | d d A z; A -> a b | a c', 'd d a c z'), [
    'item.lookahead = union;',
    'item.lookahead = union; if (grew) break;',
  ]),
  fault('closure-expands-each-symbol-once', 'lr1', on('S -> A a | B; B -> C; C -> A b; A -> D; D -> d', 'd b'), [
    'unexpanded.add(rhs[dot]);',
    'if (known === undefined) unexpanded.add(rhs[dot]);',
  ]),
  fault('lookahead-not-inherited-past-empty-tail', 'lalr1', on('S -> A B; A -> a; B -> b | ', 'a'), [
    'dot + 1, lookahead)',
    'dot + 1, dot + 1 === rhs.length ? lookahead : 0n)',
  ]),
  fault('lookahead-always-inherited', 'lr1', on('S -> B c; B -> A b | a c; A -> a'), [
    'firstOf(sets, rhs, dot + 1, lookahead)',
    'firstOf(sets, rhs, dot + 1, 0n) | lookahead',
  ]),
  fault('first-sees-past-one-empty-symbol-only', 'slr1', on('S -> A B B c; A -> a; B -> ', 'a c'), [
    'if (!sets.nullable[rhs[at]])',
    'if (!sets.nullable[rhs[at]] || (at > from && at + 1 < rhs.length))',
  ]),
  fault('first-looks-four-symbols-ahead', 'll1', on('S -> A A A A b; A -> ', 'b'), [
    'at < rhs.length; at++',
    'at < Math.min(rhs.length, from + 4); at++',
  ]),
  fault(
    'first-skips-left-recursive-rules',
    'lalr1',
    on('S -> A L; A -> a; L -> L b | ', 'a b'),
    before('changed = grow(sets.first', 'if (rhs[0] === lhs) continue;'),
  ),
  fault('only-empty-rules-are-nullable', 'll1', on('S -> A b; A -> B; B -> ', 'b'), [
    'rhs.every((symbol) => nullable[symbol])',
    'rhs.length === 0',
  ]),
  fault('nullable-in-two-passes', 'lalr1', on(`S -> A N0 b; A -> a; ${chain(2, '')}`, 'a b'), [
    'untilStable(() => nullablePass(model, sets));',
    'nullablePass(model, sets); nullablePass(model, sets);',
  ]),
  fault('follow-in-one-pass', 'slr1', on('S -> A b; B -> C; A -> B; C -> c', 'c b'), [
    'untilStable(() => followPass(model, sets));',
    'followPass(model, sets);',
  ]),
  fault('fixpoint-gives-up-after-ten-passes', 'll1', on(`S -> N0 b; ${chain(12, '')}`, 'b'), [
    'pass(); passes++',
    'pass() && passes < 10; passes++',
  ]),
  fault('follow-of-first-occurrence-only', 'll1', on('S -> A a A b; A -> ', 'a b'), [
    'if (symbol < end) continue;',
    'if (symbol < end || rhs.indexOf(symbol) < at) continue;',
  ]),
  fault('follow-skips-own-rules', 'slr1', on('S -> a S b | c', 'a c b'), [
    'if (symbol < end) continue;',
    'if (symbol < end || symbol === lhs) continue;',
  ]),
  fault('follow-predicts-empty-rules-only', 'll1', on('S -> A b; A -> B; B -> ', 'b'), [
    'rhs, 0, sets.follow[lhs])',
    'rhs, 0, rhs.length === 0 ? sets.follow[lhs] : 0n)',
  ]),
  fault('prediction-drops-indirectly-empty-rules', 'earley-all', on('S -> A b; A -> B B; B -> ', 'b'), [
    'rhs, 0, next)',
    'rhs, 0, model.rules[rule].rhs.length < 2 ? next : 0n)',
  ]),
  fault('first-memoised-inside-a-cycle', 'slr1', on('S -> A x | y C B; C -> c; A -> B a | d; B -> A b', 'y c d b'), [
    'untilStable(() => firstPass(model, sets));',
    `const seen = new Set();
      const visit = (symbol) => {
        if (seen.has(symbol)) return;
        seen.add(symbol);
        for (const { rhs } of model.rulesOf[symbol].map((rule) => model.rules[rule])) {
          for (const part of rhs) { visit(part); if (!sets.nullable[part]) break; }
          sets.first[symbol] |= firstOf(sets, rhs, 0, 0n);
        }
      };
      model.names.forEach((_, symbol) => visit(symbol));`,
  ]),
  fault(
    'follow-memoised-inside-a-cycle',
    'll1',
    on('S -> A x | y C z; A -> a B | ; B -> b C | ; C -> c A | ', 'a b x', 'y c a z'),
    [
      'untilStable(() => followPass(model, sets));',
      `const seen = new Set();
      const visit = (symbol) => {
        if (seen.has(symbol)) return;
        seen.add(symbol);
        for (const { lhs, rhs } of model.rules) rhs.forEach((part, at) => {
          if (part !== symbol) return;
          if (rhs.slice(at + 1).every((each) => sets.nullable[each])) visit(lhs);
          sets.follow[symbol] |= firstOf(sets, rhs, at + 1, sets.follow[lhs]);
        });
      };
      model.names.forEach((_, symbol) => symbol > model.end && visit(symbol));`,
    ],
  ),
  // DeRemer and Pennello's "not quite LALR": lookaheads belong to the state that a goto enters, not to the goto.
  fault(
    'gotos-into-one-state-share-lookaheads',
    'lalr1',
    on('S -> a g d | a A c | b A d | b g c; A -> B; B -> g'),
    before(
      'return states;',
      `for (const state of states) for (const [symbol, to] of state.next) {
        const entered = symbol > model.end ? closure(model, sets, states[to].kernel) : [];
        const pooled = entered.reduce((all, item) => all | firstOf(sets, model.rules[item.rule].rhs, item.dot, item.lookahead), 0n);
        for (const rule of model.rulesOf[symbol]) {
          const last = model.rules[rule].rhs.reduce((at, part) => states[at.next.get(part)], state);
          for (const item of last.complete) if (item.rule === rule) item.lookahead |= pooled;
        }
      }`,
    ),
  ),
  fault('first-looks-eight-symbols-ahead', 'lalr1', on(`S -> B ${'A '.repeat(8)} a; A -> ; B -> b`, 'b a'), [
    'at < rhs.length; at++',
    'at < rhs.length && at < from + 8; at++',
  ]),
  fault('first-looks-sixteen-symbols-ahead', 'll1', on(`S -> B ${'A '.repeat(16)} a; A -> ; B -> b | `, 'a'), [
    'at < rhs.length; at++',
    'at < rhs.length && at < from + 16; at++',
  ]),
  fault('follow-not-inherited-past-three-empty-symbols', 'll1', on('S -> A B B B; A -> a | ; B -> ', ''), [
    'firstOf(sets, rhs, at + 1, sets.follow[lhs])',
    'firstOf(sets, rhs, at + 1, rhs.length - at > 3 ? 0n : sets.follow[lhs])',
  ]),
  fault('nullable-gives-up-after-twenty-passes', 'slr1', on(`S -> A N0 b; A -> a; ${chain(22, '')}`, 'a b'), [
    'untilStable(() => nullablePass(model, sets));',
    'for (let passes = 0; passes < 20 && nullablePass(model, sets); passes++);',
  ]),
];
