import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import type { Engine } from '../../engines/engine';
import type { climbingEngine } from './engines/climbing';
import type { dfaMatcher } from './engines/dfa';
import type { earleyEngine } from './engines/earley';
import type { llEngine } from './engines/ll';
import type { llkEngine } from './engines/llk';
import type { locatedEarley } from './engines/located-earley';
import type { locatedLl } from './engines/located-ll';
import type { locatedLr } from './engines/located-lr';
import type { withHelpers } from './engines/located-model';
import type { locatedPeg } from './engines/located-peg';
import type { withText } from './engines/locating';
import type { withOperators } from './engines/lowering';
import type { lrEngine } from './engines/lr';
import type { pegEngine } from './engines/peg';
import type { regexpMatcher } from './engines/regexps';
import type { yaccEngine } from './engines/yacc';
import type { Edit, Host } from './fault';

const FOLDER = join(__dirname, 'engines');

/** What the hosts' files export between them. */
interface Exports {
  lrEngine: typeof lrEngine;
  llEngine: typeof llEngine;
  llkEngine: typeof llkEngine;
  earleyEngine: typeof earleyEngine;
  yaccEngine: typeof yaccEngine;
  climbingEngine: typeof climbingEngine;
  pegEngine: typeof pegEngine;
  withOperators: typeof withOperators;
  locatedLr: typeof locatedLr;
  locatedLl: typeof locatedLl;
  locatedPeg: typeof locatedPeg;
  locatedEarley: typeof locatedEarley;
  withHelpers: typeof withHelpers;
  withText: typeof withText;
  dfaMatcher: typeof dfaMatcher;
  regexpMatcher: typeof regexpMatcher;
}

const LR = ['sets', 'lr-table', 'lr'];
const LL = ['sets', 'll'];
const EARLEY = ['sets', 'earley-chart', 'earley'];
const TEXT = ['source', 'measure', 'locating'];
const LOCATED = [...TEXT, 'lowering', 'located-model'];
const LR_WITH_DFA = [...LR, 'yacc', ...LOCATED, 'located-lr', 'dfa-positions', 'dfa'];

/** A host's files besides the model, each after those that it imports, and how its engine is made from them. */
const RECIPES: Record<Host, readonly [readonly string[], (from: Exports) => Engine]> = {
  slr1: [LR, (from) => from.lrEngine('slr1')],
  lalr1: [LR, (from) => from.lrEngine('lalr1')],
  lr1: [LR, (from) => from.lrEngine('lr1')],
  ll1: [LL, (from) => from.llEngine()],
  'earley-one': [EARLEY, (from) => from.earleyEngine('one')],
  'earley-all': [EARLEY, (from) => from.earleyEngine('all')],
  'lalr1-yacc': [[...LR, 'yacc'], (from) => from.yaccEngine('lalr1')],
  'lr1-yacc': [[...LR, 'yacc'], (from) => from.yaccEngine('lr1')],
  'lalr1-ebnf': [[...LR, 'yacc', 'lowering'], (from) => from.withOperators(from.yaccEngine('lalr1'), 'left')],
  'slr1-ebnf': [[...LR, 'lowering'], (from) => from.withOperators(from.lrEngine('slr1'), 'copied')],
  'll1-ebnf': [[...LL, 'lowering'], (from) => from.withOperators(from.llEngine(), 'right')],
  'll3-ebnf': [['llk', 'lowering'], (from) => from.withOperators(from.llkEngine(), 'right')],
  'earley-ebnf': [[...EARLEY, 'lowering'], (from) => from.withOperators(from.earleyEngine('all'), 'left')],
  climbing: [[...LL, 'climbing'], (from) => from.climbingEngine()],
  peg: [['peg-checks', 'peg'], (from) => from.pegEngine()],
  'lalr1-dfa': [
    LR_WITH_DFA,
    (from) =>
      from.withText(from.withHelpers(from.locatedLr(false), 'left'), from.dfaMatcher, {
        lineEnds: ['\r\n', '\r', '\n'],
      }),
  ],
  'lalr1-contextual': [
    LR_WITH_DFA,
    (from) =>
      from.withText(from.locatedLr(true), from.dfaMatcher, {
        lexing: 'contextual',
        offsets: 'bytes',
        lineEnds: ['\n'],
      }),
  ],
  'll1-regexps': [
    [...LL, ...LOCATED, 'located-ll', 'regexps'],
    (from) =>
      from.withText(from.withHelpers(from.locatedLl(), 'right'), from.regexpMatcher, {
        lexing: 'first',
        offsets: 'code-points',
        lineEnds: ['\n'],
      }),
  ],
  'peg-scannerless': [
    ['peg-checks', 'peg', ...TEXT, 'located-peg', 'regexps'],
    (from) => from.withText(from.locatedPeg(), from.regexpMatcher, { lexing: 'contextual' }),
  ],
  'earley-every': [
    ['sets', ...LOCATED, 'located-chart', 'located-earley', 'regexps'],
    (from) =>
      from.withText(from.locatedEarley(), (lexer) => from.regexpMatcher(lexer, true), {
        lexing: 'every',
        offsets: 'code-points',
      }),
  ],
};

function edited(sources: readonly string[], [from, to]: Edit): string[] {
  const pieces = sources.map((source) => source.split(from));
  const matches = pieces.flat().length - sources.length;
  if (matches !== 1) throw new Error(`An edit must match once, and this one matches ${matches} times: ${from}`);
  return pieces.map((parts) => parts.join(to));
}

function remembered<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}

const sourceOf = remembered((file) => readFileSync(join(FOLDER, `${file}.ts`), 'utf8'));

const compile = remembered((source) => {
  const code = ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 });
  return compileFunction(code, ['exports', 'require']);
});

/** The host with the edits made to its source. Its modules are loaded afresh, so no two engines share state. */
export function plant(host: Host, edits: readonly Edit[] = []): Engine {
  const [own, make] = RECIPES[host];
  const files = ['model', ...own];
  const originals = files.map(sourceOf);
  const modules = new Map<string, object>();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the edited modules' own `require`
  const load = (path: string): object => modules.get(path) ?? require(join(FOLDER, path));
  const exports = edits.reduce(edited, originals).map((source, index) => {
    const exported = {};
    compile(source)(exported, load);
    modules.set(`./${files[index]}`, exported);
    return exported;
  });
  return { ...make(Object.assign({}, ...exports)), name: host };
}
