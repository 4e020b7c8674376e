/** The known cause of refusals. It runs only the generator, in its other modes. */
import { grammarOfRules, type RichGrammar } from '../../../grammar/grammar';
import { EngineHang } from '../../engine';
import type { Diagnosis } from '../../kit/causes/fault';
import { toolEnvironment } from '../../kit/install/installed';
import { translate } from '../../kit/notation';
import { run } from '../../kit/processes/run';
import { Folder, writeFiles } from '../../kit/toolchain/folder';
import { lalrpopNotation } from './source';
import { CONFLICT } from './toolchain';

const GENERATING_MS = 15_000;

/** Not LALR(1), and its lanes begin in different states. A copy that refuses it has another fault. */
const SPLITTABLE = grammarOfRules(
  ['S a A c', 'S a B d', 'S b A d', 'S b B c', 'A e', 'B e']
    .map((rule) => rule.split(' '))
    .map(([lhs, ...rhs]) => ({ lhs, rhs })),
);

async function generate(
  program: string,
  grammar: RichGrammar,
  mode: 'lanes' | 'canonical' | 'lalr',
): Promise<'built' | 'conflict' | undefined> {
  const { name, text } = translate(lalrpopNotation, grammar).source;
  const env = { ...toolEnvironment(), LALRPOP_LANE_TABLE: mode === 'lanes' ? 'enabled' : 'disabled' };
  const folder = new Folder();
  try {
    writeFiles(folder.path, [{ name, text: mode === 'lalr' ? text.replace(/^grammar;$/m, '#[LALR] $&') : text }]);
    const ended = await run({ argv: [program, name], cwd: folder.path, env }, { title: program, ms: GENERATING_MS });
    return ended.status === 0 ? 'built' : new RegExp(CONFLICT).test(ended.stdout) ? 'conflict' : undefined;
  } catch (error) {
    if (error instanceof EngineHang) return undefined;
    throw error;
  } finally {
    folder.release();
  }
}

export function unsplitLanes(program: string): Diagnosis {
  let splitsAtAll: Promise<unknown> | undefined;
  return {
    id: 'lane-table-leaves-conflict',
    explanation:
      'The lane table pools the lookaheads of all lanes that begin in one state, so it fails to split some states ' +
      'of grammars that are LR(1) and not LALR(1). With LALRPOP_LANE_TABLE=disabled they are built.',
    link: 'https://github.com/lalrpop/lalrpop/issues/768',
    kinds: ['false-refusal'],
    fits: (_, { message }) => new RegExp(CONFLICT).test(message),
    confirms: (seen) => seen.type === 'refused',
    experiment: async (_observe, _seen, { grammar }) =>
      (await (splitsAtAll ??= generate(program, SPLITTABLE, 'lanes'))) === 'built' &&
      (await generate(program, grammar, 'canonical')) === 'built' &&
      (await generate(program, grammar, 'lalr')) === 'conflict',
  };
}
