import type { Bug } from '../bug';
import { hasLayers } from '../shapes';
import { hasLexer, INHERITED_NAME, inSource } from '../signs';

const ISSUES = 'https://github.com/peggyjs/peggy/issues';

/** Each rule begins with the next in two ways, so there are 2^40 paths to the last. */
const LAYERS = Array.from({ length: 40 }, (_, at) => `A${at} → A${at + 1}? A${at + 1}? a`);

export const PEGGY: readonly Bug[] = [
  {
    name: 'peggy-range-to-astral',
    engine: 'peggy',
    link: `${ISSUES}/636`,
    what: 'A range that ends beyond U+FFFF is refused',
    old: 'peggy@5.0.4',
    fixed: 'peggy@5.0.5',
    case: { grammar: 'S → a\n%token a = [\\uff00-\\u{10000}]' },
    kinds: ['false-refusal'],
    needs: hasLexer,
    tunedFor: true,
  },
  {
    name: 'peggy-layers-take-for-ever',
    engine: 'peggy',
    link: `${ISSUES}/600`,
    what: 'The check for left recursion takes exponential time',
    old: 'peggy@4.2.0',
    fixed: 'peggy@5.0.0',
    case: { grammar: [...LAYERS, 'A40 → c'].join('\n') },
    kinds: ['timeout'],
    needs: hasLayers,
    sign: ({ input }) => input === null,
    reachedBy: 'expressions in layers',
  },
  {
    name: 'peggy-hopeless-rule-not-expected',
    engine: 'peggy',
    link: `${ISSUES}/454`,
    what: 'A named rule that can never match is missing from what was expected',
    old: 'peggy@4.2.0',
    fixed: 'peggy@5.0.0',
    case: {
      script: `const parser = require('peggy').generate('s = "x" t\\nt "tail" = []');
        try { parser.parse('xy'); } catch (error) { process.exit(error.expected[0]?.description === 'tail' ? 0 : 1); }`,
    },
    kinds: ['wrong-error', 'crash'],
    needs: inSource(/" = \[\]/),
  },
  {
    name: 'peggy-inherited-literal',
    engine: 'peggy',
    link: `${ISSUES}/520`,
    what: 'A literal such as "constructor" breaks the generator',
    old: 'peggy@4.0.2',
    fixed: 'peggy@4.0.3',
    case: { grammar: 'S → a\n%token a = "constructor"', input: 'constructor' },
    kinds: ['crash', 'false-reject'],
    needs: inSource(INHERITED_NAME),
  },
  {
    name: 'peggy-endless-loop-in-delimiter',
    engine: 'peggy',
    link: `${ISSUES}/357`,
    what: 'An endless loop inside a delimiter is not refused',
    old: 'peggy@3.0.0',
    fixed: 'peggy@3.0.1',
    case: {
      script: `const peggy = require('peggy');
        try { peggy.generate('s = "x"|.., ("y"?)* "z"|'); } catch (error) { process.exit(error instanceof peggy.GrammarError ? 0 : 2); }
        process.exit(1);`,
    },
    kinds: ['timeout', 'crash'],
    needs: inSource(/\.\., *\(/),
  },
];
