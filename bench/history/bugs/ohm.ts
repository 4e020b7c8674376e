import { expand, hasNullableLoop } from '../../../grammar/expansion';
import type { Bug, Written } from '../bug';
import { inSource } from '../signs';

const PROJECT = 'https://github.com/ohmjs/ohm';

/** A literal or a class alone fails at its start, if at all. */
const hasTokenOfParts = ({ grammar: { lexer = [] } }: Written): boolean =>
  lexer.some(({ match: [head, ...rest] }) => rest.length > 0 || (typeof head !== 'string' && 'op' in head));

const loopsOverEmptyParameter = ({ grammar, source }: Written): boolean =>
  /Many__\d</.test(source) && hasNullableLoop(expand(grammar));

export const OHM: readonly Bug[] = [
  {
    name: 'ohm-half-matched-rule-not-expected',
    engine: 'ohm',
    link: `${PROJECT}/commit/1895b4e4`,
    what: 'A described rule that matches in part is missing from what was expected',
    old: 'ohm-js@17.3.0',
    fixed: 'ohm-js@17.4.0',
    case: { grammar: 'S → a | c b\n%token a = "p" [r-s]\n%token b = "p"\n%token c = "q"', input: 'p' },
    kinds: ['wrong-error'],
    needs: hasTokenOfParts,
  },
  {
    name: 'ohm-astral-letter',
    engine: 'ohm',
    link: `${PROJECT}/issues/539`,
    what: '`letter` matches no letter beyond U+FFFF',
    old: 'ohm-js@17.2.1',
    fixed: 'ohm-js@17.3.0',
    case: { script: `process.exit(require('ohm-js').grammar('G { s = letter }').match('𐐀').succeeded() ? 0 : 1);` },
    kinds: ['false-reject'],
    needs: inSource(/= .*\b(letter|upper|lower)\b/),
  },
  {
    name: 'ohm-failed-predicate-crashes',
    engine: 'ohm',
    link: `${PROJECT}/pull/218`,
    what: 'Describing a failed predicate over a group of rules crashes',
    old: 'ohm-js@0.14.0',
    fixed: 'ohm-js@15.1.0',
    case: { grammar: 'S → !("a" | "b") "c"', input: ['a'] },
    kinds: ['crash'],
    needs: inSource(/~\(/),
    reachedBy: '`""` for an empty alternative under `~`',
  },
  {
    name: 'ohm-endless-loop-by-parameter',
    engine: 'ohm',
    link: `${PROJECT}/issues/211`,
    what: 'A loop over a parameter that matches nothing has no end',
    old: 'ohm-js@0.14.0',
    fixed: 'ohm-js@15.1.0',
    case: {
      script: `const grammar = require('ohm-js').grammar('G { s = many<"x"?>  many<e> = e* }');
        try { require('node:vm').runInNewContext('grammar.match("y")', { grammar }, { timeout: 3000 }); }
        catch (error) { process.exit(/infinite loop/.test(error.message) ? 0 : 1); }`,
    },
    kinds: ['timeout'],
    needs: loopsOverEmptyParameter,
    reachedBy: 'loops written as rules with a parameter',
  },
  {
    name: 'ohm-loop-starts-too-early',
    engine: 'ohm',
    link: `${PROJECT}/issues/188`,
    what: 'A loop inside a later rule seems to start with the input',
    old: 'ohm-js@0.12.4',
    fixed: 'ohm-js@0.13.0',
    case: {
      script: `const grammar = require('ohm-js').grammar('G { S = run run  run = "a"+ }');
        const semantics = grammar.createSemantics().addOperation('start', {
          S: (first, second) => second.start(),
          run: (loop) => loop.source.startIdx,
        });
        process.exit(semantics(grammar.match('a aa')).start() === 2 ? 0 : 1);`,
    },
    kinds: ['wrong-span'],
    tunedFor: true,
  },
];
