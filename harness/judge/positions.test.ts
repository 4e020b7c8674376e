import fc from 'fast-check';
import { expand } from '../../grammar/expansion';
import { tokensOf } from '../../grammar/indexed';
import { firstProblem } from '../../grammar/problems';
import { Reference } from '../../reference/reference';
import { cutText, everyCut } from '../../reference/text/cuts';
import { matcherOf } from '../../reference/text/matches';
import { textCandidate } from '../../reference/text/semantics';
import { outcomeSchema } from '../../reports/result';
import { rich, words } from '../../testing/grammars';
import { parseOutcomes } from './divergence';
import { judgeParse } from './judges';
import { oracleFor } from './oracle-for';

const ALL = ['error-position', 'expected', 'spans'];
const LR = { class: 'lalr1', trees: 'one', features: ALL };
const PEG = { class: 'peg', trees: 'one', features: ['ordered-choice', ...ALL] };
const EVERY = { class: 'cfg', trees: 'all', lexing: 'every', features: ALL };

const no = (errorAt, expected, more) => ({ type: 'rejected', errorAt, expected, ...more });
const yes = (tree, spans, more) => ({ type: 'accepted', trees: [tree], spans, ...more });

function verdictOn(engine, grammar, input, outcome) {
  const reference = new Reference(expand(grammar));
  const [labelled] = reference.labelAll([
    grammar.lexer
      ? textCandidate(reference, input, engine.lexing)
      : { tokens: tokensOf(reference.grammar, words(input)) },
  ]);
  const oracle = oracleFor(engine, reference);
  const ruling = oracle.rule(labelled);
  if (ruling.must === 'skip') return 'skip';
  const verdict = judgeParse(engine, oracle, labelled, ruling, outcome);
  if (verdict.type !== 'diverges') return verdict.type;
  // Whatever the engine said, the finding must be one that can be saved, and what it expects must be right.
  const { expected, actual } = parseOutcomes(oracle, labelled, ruling, outcome, verdict);
  outcomeSchema.array().parse([expected, actual]);
  if (verdict.positions)
    expect(
      judgeParse(engine, oracle, labelled, ruling, { ...outcome, ...expected, trees: outcome.trees }).type,
    ).not.toBe('diverges');
  return verdict.kind;
}

const CHOICE = 'S -> a b | a c | a';
const LESS = '%nonassoc l; E -> E l E %prec l | n';
const LOOKING = 'S -> &( a b c ) a b c | d';
const CROWDED = '%right b; S -> A b | B b | a b b; A -> a %prec b; B -> a %prec b';
const ENDLESS = '%left b; %nonassoc c; S -> A | E c | c | a; A -> E A b | b; E -> %prec c';
const NESTED = ['S', ['A', 'a', 'b'], ['B'], 'c'];

// prettier-ignore
test.each([
  [LR, CHOICE, 'a a b', no(1, [null, 'c', 'b']), 'agrees'],
  [LR, CHOICE, 'a a b', no(2, [null, 'c', 'b']), 'wrong-error'],
  [LR, CHOICE, 'a a b', no(1, ['c', 'b']), 'wrong-error'],
  [LR, CHOICE, 'a a b', no(1, [null, 'a', 'b', 'c']), 'wrong-error'],
  [LR, CHOICE, 'a a b', no(), 'wrong-error'],
  [LR, CHOICE, 'a a b', no('1', 'b c'), 'wrong-error'],
  [LR, CHOICE, '', no(0, ['a']), 'agrees'],
  [{ ...LR, features: ['error-position'] }, CHOICE, 'a a', no(1, ['x']), 'agrees'],
  [{ ...LR, features: ['expected'] }, CHOICE, 'a a', no(7, ['b']), 'wrong-error'],
  [{ ...LR, features: [] }, CHOICE, 'a a', no(7), 'agrees'],
  [LR, 'S -> A b | c A c; A -> a', 'a', no(1, ['b', 'c']), 'wrong-error'],
  [LR, 'S -> a S | b', 'a '.repeat(600) + 'b a', no(601, [null]), 'agrees'],
  [LR, 'S -> a S |; U -> b', 'a b', no(0), 'unplaced'],
  [LR, 'S -> a S |; U -> b', 'a', no(0), 'false-reject'],
  [LR, LESS, 'n l n l n', no(3, [null]), 'agrees'],
  [LR, LESS, 'n l n l n', no(3, [null, 'l']), 'wrong-error'],
  [LR, LESS, 'n l n l', no(4, ['n']), 'wrong-error'],
  [LR, CROWDED, 'b', no(9), 'unplaced'],
  [PEG, 'S -> a b c | a', 'a b a', no(2, ['c']), 'agrees'],
  [PEG, 'S -> a b c | a', 'a b a', no(1, [null]), 'wrong-error'],
  [PEG, 'S -> a | a b', 'a b', no(1, [null]), 'agrees'],
  [PEG, LOOKING, 'a b d', no(0, ['d']), 'agrees'],
  [PEG, LOOKING, 'a b d', no(2, ['c']), 'agrees'],
  [PEG, LOOKING, 'a b d', no(0, ['a', 'd']), 'unplaced'],
  [PEG, LOOKING, 'a b d', no(1, ['b']), 'wrong-error'],
  [PEG, LOOKING, 'a b d', no(2, ['d']), 'wrong-error'],
  [PEG, 'S -> &( !( a b ) a c )', 'a', no(1, ['c']), 'agrees'],
  [PEG, 'S -> &( !( a b ) a c )', 'a', no(1, ['b']), 'wrong-error'],
  // Trying `b` reduces for ever.
  [LR, ENDLESS, 'c', no(0, ['a']), 'skip'],
  [{ ...LR, features: ['error-position'] }, ENDLESS, 'c', no(1), 'wrong-error'],
  [LR, ENDLESS, 'a a', no(0, [null]), 'wrong-error'],
  // A cache that keeps what failed in silence loses the farthest failure.
  [PEG, 'S -> !( A d ) A; A -> a b c', 'a b d', no(0, []), 'wrong-error'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], [0, 2], null]), 'agrees'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], [0, 2], [2, 2]]), 'agrees'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], [0, 2], [1, 1]]), 'wrong-span'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], [0, 1], null]), 'wrong-span'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], null, null]), 'wrong-span'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, [[0, 3], [0, 2]]), 'wrong-span'],
  [LR, 'S -> A B c; A -> a b; B ->', 'a b c', yes(NESTED, 'all'), 'wrong-span'],
])('tokens, case %#', (engine, grammar, input, outcome, expected) => {
  expect(verdictOn(engine, rich(grammar), input, outcome)).toBe(expected);
});

const plus = (...side) => ({ op: '+', of: [side] });
const LETTERS = { chars: [[97, 122]] };
const lexed = (rules, entries, ...skips) => ({
  ...rich(rules),
  lexer: [
    ...Object.entries(entries).map(([terminal, match]) => ({ terminal, match: [match].flat() })),
    ...skips.map((skip) => ({ terminal: null, match: [skip] })),
  ],
});

const WORDS = lexed('S -> a b', { a: 'if', b: plus(LETTERS) }, ' ', '\n', '\r');
const GAPS = lexed('S -> x T; T -> E y; E ->', { x: 'x', y: 'y' }, ' ');
const BARRED = lexed('S -> x !y', { x: 'x', y: 'y' }, ' ');
const LOOP = lexed('S -> x T; T -> x* y', { x: 'x', y: 'y' }, ' ');
const SOLID = lexed('S -> x T; T -> x+ y', { x: 'x', y: 'y' }, ' ');
const WIDE = lexed('S -> a', { a: 'é𝒜' });
const SHORT = lexed('S -> a', { a: { op: '()', of: [['x'], ['xy']] } });
const HOLLOW = lexed('S -> a', {
  a: ['x', { op: '?', of: [[{ op: '?', of: [['y']] }], ['z']] }, { op: '?', of: [['zz']] }],
});
const NESTS = lexed('S -> a', { a: [plus(plus('x')), 'y'] });
const SKIPPED = lexed('S -> A b; A -> a | d', { a: 'a', b: 'b', d: 'ac' }, 'c');
const AB = ['S', 'a', 'b'];
const GAPPED = ['S', 'x', ['T', ['E'], 'y']];
const [FIRST, CONTEXTUAL] = ['first', 'contextual'].map((lexing) => ({ ...LR, lexing }));
const EXPECTING = { ...LR, class: 'cfg', lexing: 'longest-expected' };
const LINES = { ...LR, lineEnds: ['\r\n', '\n'] };
const BOTH = {
  type: 'accepted',
  trees: [
    ['S', ['A', 'a'], 'b'],
    ['S', ['A', 'd'], 'b'],
  ],
  spans: [
    [0, 3],
    [0, 1],
  ],
};

// prettier-ignore
test.each([
  [LR, WORDS, ' if iffy ', yes(AB, [[1, 8]]), 'agrees'],
  [LR, WORDS, ' if iffy ', yes(AB, [[0, 8]]), 'wrong-span'],
  [LR, WORDS, ' if iffy ', yes(AB, [[1, 9]]), 'wrong-span'],
  [LR, WORDS, 'iffy', yes(AB, [[0, 4]]), 'false-accept'],
  [LR, WORDS, 'if x?', yes(AB, [[0, 4]]), 'false-accept'],
  [LR, WORDS, 'if  if', no(4, ['b']), 'agrees'],
  [LR, WORDS, 'if  if', no(2, ['b']), 'wrong-error'],
  [LR, WORDS, 'if  ', no(2, ['b']), 'agrees'],
  [LR, WORDS, 'if  ', no(4, ['b']), 'agrees'],
  [LR, WORDS, 'if  ', no(1, ['b']), 'wrong-error'],
  [LR, WORDS, 'if  ?', no(4), 'agrees'],
  [LR, WORDS, 'if  ?', no(2, ['b']), 'wrong-error'],
  [LR, WORDS, 'x ?', no(0, ['a']), 'agrees'],
  [LR, WORDS, 'x ?', no(2), 'agrees'],
  [LR, WORDS, 'x ?', no(0, ['b']), 'wrong-error'],
  [LR, GAPS, 'x  y', yes(GAPPED, [[0, 4], [1, 4], [1, 1]]), 'agrees'],
  [LR, GAPS, 'x  y', yes(GAPPED, [[0, 4], [3, 4], [1, 3]]), 'agrees'],
  [LR, GAPS, 'x  y', yes(GAPPED, [[0, 4], [0, 4], null]), 'wrong-span'],
  [LR, GAPS, 'x  y', yes(GAPPED, [[0, 4], [3, 4], [3, 1]]), 'wrong-span'],
  [LR, LOOP, 'x  y ', yes(['S', 'x', ['T', 'y']], [[0, 4], [1, 4]]), 'agrees'],
  [LR, LOOP, 'x  y ', yes(['S', 'x', ['T', 'y']], [[0, 4], [1, 5]]), 'wrong-span'],
  [LR, SOLID, 'x xy', yes(['S', 'x', ['T', 'x', 'y']], [[0, 4], [1, 4]]), 'wrong-span'],
  [{ ...LR, omitsEmptySubtrees: true }, GAPS, 'x  y', yes(['S', 'x', ['T', 'y']], [[0, 4], [1, 4]]), 'agrees'],
  [LR, WIDE, 'é𝒜?', no(3), 'agrees'],
  [{ ...LR, offsets: 'code-points' }, WIDE, 'é𝒜?', no(2), 'agrees'],
  [{ ...LR, offsets: 'bytes' }, WIDE, 'é𝒜', yes(['S', 'a'], [[0, 6]]), 'agrees'],
  [{ ...LR, offsets: 'bytes' }, WIDE, 'é𝒜', yes(['S', 'a'], [[0, 3]]), 'wrong-span'],
  [LINES, WORDS, '\r\n\r x', no(4, ['a'], { places: [[4, 2, 3]] }), 'agrees'],
  [LINES, WORDS, '\r\n\r x', no(4, ['a'], { places: [[4, 3, 2]] }), 'wrong-error'],
  [LINES, WORDS, '\r\n\r x', no(4, ['a']), 'wrong-error'],
  [LINES, WORDS, 'if\nx', yes(AB, [[0, 4]], { places: [[0, 1, 1], [4, 1, 5]] }), 'wrong-span'],
  [FIRST, WORDS, 'iffy', yes(AB, [[0, 4]]), 'agrees'],
  [FIRST, WORDS, 'iffy', no(0, ['a']), 'false-reject'],
  [FIRST, SHORT, 'xy', no(1), 'skip'],
  [FIRST, SHORT, 'x', no(0), 'false-reject'],
  [LR, SHORT, 'xy', no(1), 'false-reject'],
  [{ ...LR, lexing: 'longest-regexp' }, WORDS, 'iffy', yes(AB, [[0, 4]]), 'false-accept'],
  [{ ...LR, lexing: 'longest-regexp' }, lexed('S -> a | b', { b: 'x', a: SHORT.lexer[0].match }), 'xy', no(1), 'skip'],
  [FIRST, HOLLOW, 'xzz', no(2), 'skip'],
  [LR, HOLLOW, 'xzz', no(2), 'false-reject'],
  [FIRST, NESTS, 'x'.repeat(40), no(0), 'skip'],
  [FIRST, NESTS, 'xxy', no(0), 'false-reject'],
  [LR, NESTS, 'x'.repeat(40), no(40), 'wrong-error'],
  [CONTEXTUAL, WORDS, 'iffy', no(0), 'skip'],
  [CONTEXTUAL, WORDS, 'if if', no(3), 'skip'],
  [CONTEXTUAL, WORDS, 'if x if', no(0, [null]), 'wrong-error'],
  [CONTEXTUAL, WORDS, 'if x', no(0), 'false-reject'],
  [PEG, BARRED, 'x  y', no(1, ['not y']), 'unplaced'],
  [PEG, BARRED, 'x  y', no(3, []), 'unplaced'],
  [PEG, BARRED, 'x  y', no(4, []), 'wrong-error'],
  [PEG, GAPS, 'x  x', no(1, ['y']), 'wrong-error'],
  [{ ...PEG, lexing: 'contextual' }, WORDS, 'if x', no(0), 'skip'],
  [{ ...PEG, lexing: 'contextual' }, GAPS, 'x y', no(0), 'false-reject'],
  [EXPECTING, WORDS, 'if iffy', no(0), 'false-reject'],
  [EXPECTING, WORDS, 'iffy', no(0), 'skip'],
  [EXPECTING, WORDS, 'if x if', no(0, [null]), 'wrong-error'],
  [EXPECTING, { ...SKIPPED, lexer: [{ terminal: null, match: ['b'] }, ...SKIPPED.lexer] }, 'ab', no(0), 'skip'],
  [EVERY, SKIPPED, 'acb', BOTH, 'agrees'],
  [EVERY, SKIPPED, 'acb', { ...BOTH, trees: BOTH.trees.slice(0, 1) }, 'wrong-tree'],
  [EVERY, SKIPPED, 'acb', { ...BOTH, spans: [[0, 3], [0, 2]] }, 'wrong-span'],
  [EVERY, SKIPPED, 'ac', BOTH, 'false-accept'],
  [EVERY, SKIPPED, 'ac', no(9), 'unplaced'],
  [EVERY, SKIPPED, 'a', no(9), 'wrong-error'],
  [EVERY, SKIPPED, 'ac'.repeat(6), no(9), 'skip'],
])('text, case %#', (engine, grammar, text, outcome, expected) => {
  expect(verdictOn(engine, grammar, text, outcome)).toBe(expected);
});

test('every way to cut a text is listed once', () => {
  const ways = everyCut(SKIPPED.lexer, 'acac').map(({ terminals }) => terminals.join(''));
  expect(ways.sort()).toEqual(['aa', 'ad', 'da', 'dd']);
  expect(cutText(SKIPPED.lexer, 'acac?')).toMatchObject({ terminals: ['d', 'd'], stuckAt: 4 });
});

test('a pattern matches what the same regular expression does, and first finds what that finds', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', 'ab', '𝒜', { chars: [[0x62, 0x1d49c]] }),
      fc.record({
        op: fc.constantFrom('?', '*', '+', '()'),
        // Each side ends in a character, as dialects differ on a loop that goes round empty.
        of: fc.array(fc.tuple(tie('pattern'), fc.constantFrom('a', 'b')), { minLength: 1, maxLength: 2 }),
      }),
    ),
  }));
  const source = (each) =>
    typeof each === 'string'
      ? each
      : each.chars
        ? '[b-𝒜]'
        : `(?:${each.of.map((side) => side.map(source).join('')).join('|')})${each.op.replace('()', '')}`;
  const texts = fc.array(fc.constantFrom('a', 'b', 'a', 'b', '𝒜'), { maxLength: 8 });
  const agrees = fc.property(pattern, texts, (each, characters) => {
    const text = `a${characters.join('')}`;
    const [match] = matcherOf([{ terminal: 't', match: ['a', each] }])(text, 0).matches;
    const ends = [...Array(text.length + 1).keys()].filter((end) => !/[\udc00-\udfff]/.test(text[end] ?? ''));
    const longest = ends.findLast((end) => new RegExp(`^a${source(each)}$`, 'u').test(text.slice(0, end)));
    expect([match?.end, match?.firstEnd]).toEqual([
      longest,
      new RegExp(`^a${source(each)}`, 'u').exec(text)?.[0].length,
    ]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test.each([
  [{ a: { op: '*', of: [['x']] } }, 'entry 1 of the lexer can match the empty text'],
  [{ a: { chars: [[9, 1]] } }, 'the range [9,1]'],
  [{ a: '\ud800' }, 'half of a surrogate pair'],
  [{ a: 'x', S: 'y' }, 'is for "S"'],
  [{}, 'no entry for the terminal "a"'],
])('the lexer %j is refused', (entries, message) => {
  expect(firstProblem(lexed('S -> a', entries, ' '))).toContain(message);
});
