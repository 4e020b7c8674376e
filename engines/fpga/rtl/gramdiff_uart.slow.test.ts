import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../../../testing/cli';
import { bnf, words } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { openBridge } from '../bridge';
import { parametersOf, RTL_FOLDER, sourcesOf } from '../design';
import type { Options } from '../target';

jest.setTimeout(600_000);

async function expectToParse(options: Options) {
  const engine = await openBridge({ type: 'uart', wait: 500_000, ...options });
  try {
    const parser = await engine.build(bnf('S -> a S b | '));
    expect('parseAll' in parser && (await parser.parseAll(['a a b b', 'a b b'].map(words)))).toEqual([
      { accepted: true, trees: [['S', 'a', ['S', 'a', ['S'], 'b'], 'b']] },
      { accepted: false, errorAt: 2 },
    ]);
  } finally {
    await engine.close!();
  }
}

describeWith(['iverilog', 'yosys'], "the board's top level", () => {
  test('parses at 115,200 baud from a 12 MHz clock', () => expectToParse({ baud: 115_200 }));

  test('parses after synthesis, as a netlist of iCE40 cells', async () => {
    const [rtl, baud] = [scratch(), 1_500_000];
    const netlist = path.join(rtl, 'netlist.v');
    const script = `chparam -set BAUD ${baud} gramdiff_uart; synth_ice40 -top gramdiff_uart; splitnets`;
    const sources = sourcesOf({}).map(({ name }) => name);
    execFileSync('yosys', ['-q', '-p', script, '-o', netlist, ...sources], { cwd: RTL_FOLDER });
    const yosys = realpathSync(execFileSync('sh', ['-c', 'command -v yosys'], { encoding: 'utf8' }).trim());
    const cells = readFileSync(path.join(yosys, '../../share/yosys/ice40/cells_sim.v'), 'utf8');
    // The bench sets parameters that synthesis has already fixed.
    const parameters = ['CLOCK_HZ', 'BAUD', ...parametersOf({}).map(([name]) => name)].map((name) => `${name} = 0`);
    const design = readFileSync(netlist, 'utf8').replace(/endmodule\s*$/, `parameter ${parameters};\nendmodule\n`);
    writeFileSync(netlist, `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n${cells}\n${design}`);
    await expectToParse({ rtl, baud });
  });
});
