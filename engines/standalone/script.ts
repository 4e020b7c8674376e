import { readFileSync } from 'node:fs';
import type { Input } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import type { Engine, FailingCase, SourceFile } from '../engine';
import { renamed, safeNames } from '../safe-names';
import type { Notation } from './driven';

/** What a standalone script does, and what it should see. All names in it are safe. */
export interface ScriptTest {
  readonly history: readonly Input[];
  readonly input: Input | null;
  /** Any of these is right. */
  readonly outcomes: readonly ('builds' | 'refuses' | 'accepts' | 'rejects')[];
  /** As JSON. Empty unless the tree is what is wrong. */
  readonly trees: readonly string[];
}

function rightOutcomes({ kind, input, expectedTrees }: FailingCase): ScriptTest['outcomes'] {
  if (kind === 'false-refusal') return ['builds'];
  if (kind === 'missed-refusal') return ['refuses'];
  if (input === null) return ['builds', 'refuses'];
  return [expectedTrees.length > 0 ? 'accepts' : 'rejects'];
}

export function reproducer(
  notation: Notation,
  script: (source: string, test: ScriptTest) => SourceFile,
): NonNullable<Engine['reproduce']> {
  return (failing, history) => {
    const { grammar, safe } = safeNames(failing.grammar, notation.spelling);
    const source = notation.write(grammar);
    const test = {
      history: renamed(history, safe),
      input: renamed(failing.input, safe),
      outcomes: rightOutcomes(failing),
      trees: failing.kind === 'wrong-tree' ? renamed(failing.expectedTrees, safe).map(toJson) : [],
    };
    return { grammar: { name: notation.grammarFile, text: source }, script: script(source, test) };
  };
}

function inlined(file: string): string {
  return `((module) => {\n${readFileSync(file, 'utf8')}return module.exports;\n})({})`;
}

export function nodeScript(driver: string, source: string, test: ScriptTest): SourceFile {
  const text = [
    '// Run with Node.js in a folder where the tool is installed. Exits 1 while the fault shows.',
    `const source = \`${source.replace(/[\\`]|\$(?=\{)/g, '\\$&')}\`;`,
    `const test = ${JSON.stringify(test)};`,
    `const build = ${inlined(driver)};`,
    `const main = ${inlined(`${__dirname}/frame.js`)};`,
    'main(build, { source, ...test });\n',
  ].join('\n\n');
  return { name: 'reproduce.cjs', text };
}
