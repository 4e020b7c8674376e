import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { SIZES } from '../../../engines/fpga/design';
import { DEFAULT_MODULE, type EmitOptions, emitVerilog } from '../../../engines/fpga/emit';
import { serveDevice, type ServeOptions } from '../../../engines/fpga/serve';
import { SIMULATORS } from '../../../engines/fpga/transports/compile';
import { tabledForm } from '../../../grammar/formats/reading';
import { writing } from '../../common/files';
import { examples, integer } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';
import { interruption } from '../terminal';

const SIZE_HELP: Record<keyof typeof SIZES, string> = {
  stack: 'entries in the stack',
  states: 'states in the tables',
  terminals: 'terminals in the tables, with the end of input',
  nonterminals: 'nonterminals in the tables',
  rules: 'rules in the tables',
  payload: 'bytes in a frame, a power of two',
};

function sizeOption(name: keyof typeof SIZES): Option {
  const { least, most, board } = SIZES[name];
  return new Option(`--${name} <N>`, SIZE_HELP[name]).argParser(integer(least, most)).default(board);
}

async function emit(file: string, flags: EmitOptions & GrammarFlags & { out?: string }): Promise<void> {
  const verilog = emitVerilog(tabledForm(loadReading(file, flags)), flags);
  const { out } = flags;
  if (out === undefined) await printLines([verilog.trimEnd()]);
  else writing(out, () => writeFileSync(out, verilog));
}

async function serve(flags: ServeOptions): Promise<void> {
  const signal = interruption();
  process.exitCode = 130;
  const server = await serveDevice({ ...flags, onLoss: warn });
  await printLines([server.engine]);
  process.stderr.write('the device is listening: give that line to --engine, and end with Ctrl-C\n');
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
}

export function registerFpga(program: Command): void {
  const fpga = program.command('fpga').description('write a parser in Verilog, or serve the simulated device');
  fpga
    .command('emit')
    .description("write a standalone Verilog parser with the grammar's LALR(1) tables fixed")
    .argument('<GRAMMAR>', GRAMMAR_FILE)
    .addOption(formatOption())
    .addOption(startOption())
    .option('--out <FILE>', 'where to write it (default: stdout)')
    .option('--name <MODULE>', 'the name of the module', DEFAULT_MODULE)
    .addOption(sizeOption('stack'))
    .addHelpText('after', examples('fpga emit fixtures/grammars/expressions.json --name calc --out calc.v'))
    .action(emit);
  const server = fpga
    .command('serve')
    .description('put the simulated device on a loopback port, and print the --engine value that reaches it')
    .option('--port <N>', 'the TCP port (default: a free one)', integer(0, 65535))
    .addOption(new Option('--simulator <S>', 'what runs the RTL').choices(SIMULATORS).default('icarus'))
    .option('--rtl <DIR>', 'another copy of the RTL')
    .addHelpText('after', examples('fpga serve --port 7300 --simulator verilator'))
    .action(serve);
  for (const name of Object.keys(SIZES)) server.addOption(sizeOption(name as keyof typeof SIZES));
}
