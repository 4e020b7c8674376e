import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Grammar, Input } from '../../grammar/grammar';
import type { Awaitable, Engine, FailingCase, ParseResult, Refusal } from '../engine';
import { renamed, safeNames } from '../safe-names';

type Build = (
  load: (name: string) => unknown,
  source: string,
) => Awaitable<Refusal | { ok: true; parse(input: Input): Awaitable<ParseResult>; dispose?(): Awaitable<void> }>;

export interface DrivenTool {
  /** A CommonJS file that exports a `Build` and needs only Node.js and the tool. The script holds the same text. */
  readonly driver: string;
  /** Gives the driver what it asks for by name; in the script it is `require` from the working folder. */
  load(name: string): unknown;
  readonly grammarFile: string;
  /** Writes a grammar whose names are already safe. */
  write(grammar: Grammar): string;
}

function rightOutcomes({ kind, input, expectedTrees }: FailingCase): string[] {
  if (kind === 'false-refusal') return ['builds'];
  if (kind === 'missed-refusal') return ['refuses'];
  if (input === null) return ['builds', 'refuses'];
  return [expectedTrees.length > 0 ? 'accepts' : 'rejects'];
}

function inlined(file: string): string {
  return `((module) => {\n${readFileSync(file, 'utf8')}return module.exports;\n})({})`;
}

/** An engine's `build` and `reproduce` from one driver, so that they cannot drift apart. */
export function drivenBy(tool: DrivenTool): Required<Pick<Engine, 'build' | 'reproduce'>> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const build = require(tool.driver) as Build;
  return {
    async build(grammar) {
      const names = safeNames(grammar);
      const parser = await build(tool.load, tool.write(names.grammar));
      if (!parser.ok) return parser;
      return {
        ...parser,
        async parse(input: Input): Promise<ParseResult> {
          const result = await parser.parse(renamed(input, names.safe));
          return result.accepted ? { accepted: true, trees: renamed(result.trees, names.original) } : result;
        },
      };
    },
    reproduce(failing, history) {
      const { grammar, safe } = safeNames(failing.grammar);
      const source = tool.write(grammar);
      const trees = failing.kind === 'wrong-tree' ? renamed(failing.expectedTrees, safe) : [];
      const test = {
        history: renamed(history, safe),
        input: renamed(failing.input, safe),
        outcomes: rightOutcomes(failing),
        trees: trees.map((tree) => JSON.stringify(tree)),
      };
      const text = [
        '// Run with Node.js in a folder where the tool is installed. Exits 1 while the fault shows.',
        `const source = \`${source.replace(/[\\`]|\$(?=\{)/g, '\\$&')}\`;`,
        `const test = ${JSON.stringify(test)};`,
        `const build = ${inlined(tool.driver)};`,
        `const main = ${inlined(path.join(__dirname, 'frame.js'))};`,
        'main(build, { source, ...test });\n',
      ].join('\n\n');
      return { grammar: { name: tool.grammarFile, text: source }, script: { name: 'reproduce.cjs', text } };
    },
  };
}
