import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { replay } from '../../../harness/findings/replay';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { gramdiff, scratch } from '../../../testing/cli';
import { rich, words } from '../../../testing/grammars';
import { fixturesOn } from '../../../testing/known-causes';
import { describeWith } from '../../../testing/tools';
import { installedTool } from '../../kit/install/installed';
import { LOOKAHEAD } from './merged-stacks';
import { NAME } from './runner';

describeAdapter(NAME);

test('without the plugin, a run stops with the command that installs it', async () => {
  const { status, stderr } = await gramdiff(['diff', '--engine', NAME, '--out', scratch()], {
    ...process.env,
    GRAMDIFF_TOOLS: scratch(),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`gramdiff install ${NAME}`)]);
});

/** A project with a changed copy of the plugin. */
function plantedCopy(...changes: (readonly [before: string, after: string])[]): string {
  const [installed, project] = [path.join(installedTool(NAME)!, 'node_modules'), scratch()];
  const modules = path.join(project, 'node_modules');
  cpSync(path.join(installed, NAME), path.join(modules, NAME), { recursive: true });
  for (const name of ['chevrotain', 'lodash-es']) symlinkSync(path.join(installed, name), path.join(modules, name));
  const file = path.join(modules, LOOKAHEAD);
  writeFileSync(
    file,
    changes.reduce((text, change) => text.replaceAll(...change), readFileSync(file, 'utf8')),
  );
  return project;
}

describeWith(needsOf(NAME), NAME, () => {
  test.each([
    ['S -> | a b S c c | b a', 'a b a b a b b a c c c c c c', 'states-share-numbers'],
    ['S -> ( a | )+', '', 'lookahead-skips-empty-alternative'],
    ['S -> a S a | a | a a |', 'a a', 'prediction-ignores-callers'],
  ])('%s, given "%s", has the cause %s', async (rules, input, id) => {
    const now = await replay({ grammar: rich(rules), input: words(input) }, { engine: NAME });
    expect(now).toMatchObject({ kind: 'false-reject', cause: { id } });
  });

  test('a rejection after other inputs is known only if numbering the states anew mends it', async () => {
    const finding = {
      grammar: rich('S -> a b A S a | b a a; A -> | b S b'),
      history: [words('a b b a b b a a a b b a a a')],
      input: words('a b b b a a b b a a a'),
    };
    expect(await replay(finding, { engine: NAME })).toMatchObject({ cause: { id: 'states-share-numbers' } });
    const forgetful = plantedCopy([
      'let previousD = s0;',
      'if ((s0.tokens ??= this.input) !== this.input) return {}; let previousD = s0;',
    ]);
    expect(await replay(finding, { engine: `${NAME}@${forgetful}` })).toMatchObject({
      kind: 'false-reject',
      known: false,
    });
  });

  test('another fault in the prediction is put down to no known one', async () => {
    // Every choice takes its first way, and none that begins at the end of its rule is ever settled.
    const copy = plantedCopy(
      ['if (d.isAcceptState === true', '$& && !allConfigsInRuleStopStates(s0.configs)'],
      ['return d.prediction;', 'return 0;'],
      ['? false : result === 0', '? true : true'],
      ['=== expectedTokenUniqueKey', '!== undefined'],
      ['result[currTokType.tokenTypeIdx] = idx;', 'result[currTokType.tokenTypeIdx] = 0;'],
    );
    const seen = await fixturesOn(NAME, copy);
    expect(Object.keys(seen).length).toBeGreaterThanOrEqual(10);
    expect(Object.entries(seen).filter(([, now]) => !now.endsWith(', new'))).toEqual([]);
  });
});
