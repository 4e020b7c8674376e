// A gramdiff engine for a Yacc-like tool that writes C. As written it tests Bison.
// For another such tool, change TOOL. Then run `gramdiff probe` on this file.
import { readFileSync } from 'node:fs';

const TOOL = {
  name: 'my-bison',
  // It reads grammar.y and writes parser.c. A program that is not on the PATH needs its absolute path.
  command: ['bison', '-o', 'parser.c', 'grammar.y'],
  versionArguments: ['--version'],
  install: 'sudo apt-get install bison gcc',
  // What it prints when it turns a grammar down, as a pattern for `grep -E`. Any other failure is a crash.
  refusal: '[0-9]+ (shift|reduce)/reduce conflicts?|start symbol .* does not derive any sentence',
  // The grammars that it builds without a conflict: slr1, lalr1 or lr1.
  class: 'lalr1',
  features: ['precedence'],
};

// The grammar in POSIX Yacc. Every name is an identifier.
// Each action makes its rule's node with node(), which is in driver.c.
function write(kit, grammar) {
  const { declarations, markOf } = kit.yaccPrecedence(grammar);
  const rules = kit.yaccRules(grammar, (rule) => {
    const children = rule.rhs.map((_, at) => `, $${at + 1}`).join('');
    return `${rule.rhs.join(' ')}${markOf(rule)} { $$ = node("${rule.lhs}", ${rule.rhs.length}${children}); }`;
  });
  return `%{
#define YYMAXDEPTH 1000000
int yylex(void);
void yyerror(const char *message);
static int node(const char *name, int count, ...);
%}
${[...grammar.terminals.map((name) => `%token ${name}`), ...declarations].join('\n')}
%start ${grammar.start}
%%
${rules}%%
#define TERMINALS ${grammar.terminals.map((name) => `{"${name}", ${name}}, `).join('')}
#include "driver.c"
`;
}

// For a tool that writes another language, change the second step, driver.c and the actions above.
const toolchain = {
  steps: [
    { argv: TOOL.command, refusal: { statuses: [0, 1], pattern: TOOL.refusal } },
    { argv: ['cc', '-w', '-o', 'parser', 'parser.c'], quicker: ['tcc', '-w', '-o', 'parser', 'parser.c'] },
  ],
  files: [{ name: 'driver.c', text: readFileSync(new URL('driver.c', import.meta.url), 'utf8') }],
  parser: ['./parser'],
  versionArguments: TOOL.versionArguments,
  install: TOOL.install,
};

// gramdiff calls this with its adapter kit, so the folder needs no node_modules.
export default ({ kit }) =>
  kit.engineOf({
    name: TOOL.name,
    promises: { class: TOOL.class },
    trees: 'one',
    features: TOOL.features,
    // POSIX Yacc has no %precedence. Delete this line if your tool has.
    needsAssociativity: true,
    // Compiling takes time, so every time limit is five times the usual one.
    slowness: 5,
    notation: {
      grammarFile: 'grammar.y',
      // A token's name becomes a macro, which must not be that of a variable in the parser.
      spelling: (name, isTerminal) => (isTerminal ? `T_${name}` : name),
      write: (grammar) => write(kit, grammar),
    },
    runner: () => kit.toolchain(toolchain),
  });
