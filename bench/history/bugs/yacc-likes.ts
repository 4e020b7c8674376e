import type { Bug } from '../bug';
import { hasEmptyRule, hasLexer, hasPrecedence, hasRivalTokens } from '../signs';

const SYNTAX = 'https://github.com/DmitrySoshnikov/syntax/commit';
const JISON = 'https://github.com/zaach/jison';

export const YACC_LIKES: readonly Bug[] = [
  {
    name: 'ply-wrong-rule-gives-precedence',
    engine: 'ply-lalr',
    link: 'https://github.com/dabeaz/ply/issues/101',
    what: 'A conflict is settled by the precedence of the wrong rule',
    old: 'ply==3.9',
    fixed: 'ply==3.10',
    case: { grammar: '%left LOW\n%left b\nS → a b %prec b | A b %prec b\nA → a %prec LOW', input: ['a', 'b'] },
    kinds: ['wrong-tree', 'false-reject', 'false-accept', 'wrong-error'],
    needs: hasPrecedence,
  },
  {
    name: 'syntax-empty-through-a-rule',
    engine: 'syntax-ll1',
    link: `${SYNTAX}/9940eab`,
    what: 'A rule that is empty only through another gets no entry in the table',
    old: 'syntax-cli@0.1.14',
    fixed: 'syntax-cli@0.1.18',
    case: { grammar: 'S → A a\nA → B\nB → ε', input: ['a'] },
    kinds: ['false-reject', 'missed-refusal', 'wrong-error', 'false-refusal'],
    needs: (written) => !hasLexer(written) && hasEmptyRule(written),
  },
  {
    name: 'syntax-pattern-beats-literal',
    engine: 'syntax-ll1',
    link: `${SYNTAX}/ec2eff8`,
    what: 'A literal in the rules loses to the patterns of the lexer',
    old: 'syntax-cli@0.1.14',
    fixed: 'syntax-cli@0.1.18',
    case: { grammar: 'S → a | b\n%token a = "if"\n%token b = [a-z]+', input: 'if' },
    kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-error'],
    needs: hasRivalTokens,
  },
  {
    name: 'jison-lookahead-behind-empty',
    engine: 'jison-lr',
    link: `${JISON}/issues/183`,
    what: 'An LR(1) item loses its lookahead when the rest of the rule may be empty',
    old: 'jison@0.4.6',
    fixed: 'jison@0.4.9',
    case: { grammar: 'S → A B\nA → a | a c\nB → b | ε', input: ['a'] },
    kinds: ['false-reject', 'missed-refusal', 'wrong-error'],
    needs: hasEmptyRule,
  },
  {
    name: 'jison-rejection-is-no-error',
    engine: 'jison-lalr',
    link: `${JISON}/commit/3367ad1c`,
    what: 'What a rejection throws is no `Error`',
    old: 'jison@0.4.17',
    fixed: 'jison@0.4.18',
    case: {
      script: `const { Parser } = require('jison');
        const parser = new Parser({ lex: { rules: [['x', 'return "X"']] }, bnf: { s: ['X'] } });
        try { parser.parse('xx'); } catch (error) { process.exit(error instanceof Error ? 0 : 1); }`,
    },
    kinds: ['crash'],
    sign: ({ input }) => input !== null,
    reachedBy: 'parsing without an error handler',
  },
];
