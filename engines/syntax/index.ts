import path from 'node:path';
import { type Grammar, nonterminalsOf } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { treeExpression } from '../yacc-rules';
import { CORRECTIONS } from './corrections';

type Mode = 'll1' | 'lalr1';

/** Notes each rule that the generated LL parser has expanded, and changes nothing else. */
const WATCH_EXPANSIONS =
  'const expand = der; der = (to, t, tt) => { expand(to, t, tt); yyparse.expansions.push(tbl[to][tt]); };';

function write(grammar: Grammar, mode: Mode): string {
  const json = JSON.stringify;
  const tokens = grammar.terminals.map((name) => [`${name};`, `yytext = '${name}'; return '${name}';`]);
  const definitions = nonterminalsOf(grammar).map((name) => {
    const sides = grammar.rules
      .filter(({ lhs }) => lhs === name)
      .map((rule) => (mode === 'll1' ? rule.rhs.join(' ') : [rule.rhs.join(' '), `$$ = ${treeExpression(rule)}`]));
    return `    ${json(name)}: ${json(sides)}`;
  });
  const fields = [
    `"mode": ${json(mode.toUpperCase())}`,
    `"start": ${json(grammar.start)}`,
    `"lex": ${json({ rules: tokens })}`,
    ...(mode === 'll1' ? [`"moduleInclude": ${json(WATCH_EXPANSIONS)}`] : []),
    `"bnf": {\n${definitions.join(',\n')}\n  }`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

function adapter(name: string, mode: Mode): Adapter {
  return {
    summary: `Syntax (syntax-cli) in its ${mode} mode`,
    load(options) {
      const tool = loadPackage('syntax-cli', options.path);
      return {
        name,
        version: tool.version,
        class: mode,
        trees: 'one',
        ...drivenBy({
          driver: path.join(__dirname, 'driver.js'),
          packages: [tool],
          corrections: CORRECTIONS[mode],
          grammarFile: 'grammar.json',
          write: (grammar) => write(grammar, mode),
        }),
      };
    },
  };
}

export const syntaxLl1 = adapter('syntax-ll1', 'll1');
export const syntaxLalr = adapter('syntax-lalr', 'lalr1');
