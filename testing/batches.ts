import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Adapter } from '../engines/engine';
import { bnf } from './grammars';

/** For a wrapper of a tool: a line of shell that notes each run in a file beside it. */
export const NOTE_RUN = 'echo >>"$(dirname "$0")/runs"';

/** Builds three grammars from one batch, with a `wrapper` that notes its runs. */
export async function expectBatching(adapter: Adapter, wrapper: string): Promise<void> {
  const grammars = ['S -> a S | b', 'S -> S S | a', 'S -> S b | a'].map(bnf);
  const runs = (): number => readFileSync(path.join(path.dirname(wrapper), 'runs')).length;
  const engine = await adapter.load({ path: wrapper });
  try {
    await engine.prepare(grammars);
    const [before, results] = [runs(), []];
    for (const grammar of grammars) {
      const parser = await engine.build(grammar);
      results.push(parser.ok && 'parse' in parser ? await parser.parse(['a', 'b']) : 'refused');
      if (parser.ok) await parser.dispose();
    }
    expect(results).toMatchObject([
      { trees: [['S', 'a', ['S', 'b']]] },
      'refused',
      { trees: [['S', ['S', 'a'], 'b']] },
    ]);
    expect(runs()).toBe(before);
  } finally {
    await engine.close();
  }
}
