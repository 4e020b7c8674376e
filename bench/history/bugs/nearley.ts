import { nonterminalsOf } from '../../../grammar/grammar';
import type { Bug, Written } from '../bug';
import { hasLexer, inMessage } from '../signs';

const COMMITS = 'https://github.com/kach/nearley/commit';

const release = (nearley: string, moo: string): string => `nearley@${nearley} moo@${moo}`;

/** Each rule begins with the next in two ways, so there are 2^30 paths to the last. */
const LAYERS = Array.from({ length: 30 }, (_, at) => `A${at} → A${at + 1} a | A${at + 1} b`);

/** A short input has very many paths only if most nonterminals, and several, begin with a nonterminal in more than one way. */
function isLayered({ grammar }: Written): boolean {
  const names = nonterminalsOf(grammar);
  const waysOf = (name: string): number =>
    grammar.rules.filter(({ lhs, rhs }) => lhs === name && names.some((each) => each === rhs[0])).length;
  return names.filter((name) => waysOf(name) > 1).length >= Math.max(5, names.length / 2);
}

export const NEARLEY: readonly Bug[] = [
  {
    name: 'moo-hyphen-in-unicode-mode',
    engine: 'nearley',
    link: 'https://github.com/no-context/moo/issues/144',
    what: 'A literal with a hyphen cannot stand beside a Unicode pattern',
    old: release('2.20.1', '0.5.2'),
    fixed: release('2.20.1', '0.5.3'),
    case: { grammar: 'S → a b\n%token a = "->"\n%token b = [\\u{10000}]+' },
    kinds: ['crash'],
    needs: hasLexer,
  },
  {
    name: 'nearley-error-in-recursive-rule',
    engine: 'nearley',
    link: `${COMMITS}/b82e960`,
    what: 'Describing an error in a left-recursive rule crashes',
    old: release('2.19.2', '0.5.3'),
    fixed: release('2.19.3', '0.5.3'),
    case: { grammar: 'S → S a | b', input: ['a'] },
    kinds: ['crash'],
    sign: inMessage(/null/),
  },
  {
    name: 'nearley-error-lists-every-path',
    engine: 'nearley',
    link: `${COMMITS}/8b3fd83`,
    what: 'Describing an error takes exponential time and memory',
    old: 'nearley@2.19.0',
    fixed: 'nearley@2.19.1',
    case: { grammar: [...LAYERS, 'A30 → c'].join('\n'), input: ['a'] },
    kinds: ['timeout', 'crash'],
    needs: isLayered,
    // Most loops show it on a long input, but such a timeout is dear to shrink, and is then mostly put down to slowness.
    sign: ({ input }) => input !== null && input.length <= 20,
    reachedBy: 'expressions in layers',
  },
];
