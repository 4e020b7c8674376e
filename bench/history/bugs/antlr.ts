import { allPatterns, isCharClass, matchesNothing, type Pattern } from '../../../grammar/lexer';
import type { Bug, ScriptCase } from '../bug';
import { hasPrecedence, inSource } from '../signs';

const ISSUES = 'https://github.com/antlr/antlr4/issues';

const release = (version: string): string => `org.antlr:antlr4:${version}:jar:complete`;

const builds = (rules: string): ScriptCase => ({
  script: `echo 'grammar G; ${rules}' > G.g4 && java -cp "$ANTLR" org.antlr.v4.Tool G.g4`,
});

const PARSES = `javac -cp "$ANTLR" G*.java && [ -z "$(java -cp "$ANTLR:." org.antlr.v4.gui.TestRig G s in.txt 2>&1)" ]`;

const isEmptyLoop = (pattern: Pattern): boolean =>
  typeof pattern !== 'string' && !isCharClass(pattern) && '*+'.includes(pattern.op) && pattern.of.some(matchesNothing);

/** In a set: a range, and then a hyphen that is neither escaped nor last. */
const HYPHEN_AFTER_RANGE = /[ ~(]\[(?:\\.|[^\]\\\n])+-(?:\\u\{\w+\}|\\u\w{4}|\\.|[^\]\\\n])-[^\]]/u;

export const ANTLR: readonly Bug[] = [
  {
    name: 'antlr-rule-named-tree',
    engine: 'antlr:interpreter',
    link: `${ISSUES}/1960`,
    what: 'A rule cannot be named `tree`',
    old: release('4.9.3'),
    fixed: release('4.10'),
    case: builds('tree : X ; X : [x] ;'),
    kinds: ['crash', 'false-refusal'],
    needs: inSource(/^tree :/m),
    reachedBy: 'more awkward names, and names for releases before 4.10',
  },
  {
    name: 'antlr-empty-loop-in-lexer',
    engine: 'antlr:interpreter',
    link: `${ISSUES}/2860`,
    what: 'A loop over something empty in a token overflows the stack',
    old: release('4.9.3'),
    fixed: release('4.10'),
    case: {
      script: `echo 'grammar G; s : W EOF ; W : [q] ([x] | )+ ;' > G.g4 && printf qx > in.txt
        java -cp "$ANTLR" org.antlr.v4.Tool G.g4 2>&1 | grep 'can match an empty string' && exit 0
        ${PARSES}`,
    },
    kinds: ['crash'],
    needs: ({ grammar: { lexer = [] } }) => lexer.some(({ match }) => allPatterns(match).some(isEmptyLoop)),
    sign: ({ input }) => input !== null,
  },
  {
    name: 'antlr-hyphen-after-range',
    engine: 'antlr:interpreter',
    link: `${ISSUES}/1943`,
    what: 'A hyphen after a range in a set is misread',
    old: release('4.9.2'),
    fixed: release('4.9.3'),
    case: {
      script: `echo 'grammar G; s : W EOF ; W : [p-r-+]+ ;' > G.g4 && printf 'q-+' > in.txt
        java -cp "$ANTLR" org.antlr.v4.Tool G.g4 && ${PARSES}`,
    },
    kinds: ['crash', 'false-reject', 'false-refusal'],
    needs: inSource(HYPHEN_AFTER_RANGE),
  },
  {
    name: 'antlr-mixfix-prefix-binds-loosely',
    engine: 'antlr:interpreter',
    link: `${ISSUES}/1402`,
    what: 'A prefix operator with an operand inside it loses its precedence',
    old: 'org.antlr:antlr4:4.5.3',
    fixed: release('4.6'),
    case: {
      grammar: '%left b\n%right c\nS → c S c S %prec c | S b S %prec b | a',
      input: ['c', 'a', 'c', 'a', 'b', 'a'],
    },
    kinds: ['wrong-tree'],
    needs: hasPrecedence,
    tunedFor: true,
  },
];
