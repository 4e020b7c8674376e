import { Command, Option } from 'commander';
import { integer, repeated } from '../../harness/cli/arguments';
import { UserError } from '../../index';
import { runBenchmark } from '../run-benchmark';
import { corpusOf } from './corpus';
import { render, shortfalls, survivorText, trialText } from './table';
import { sourcesOf, ToolCopy } from './tool-copy';
import { type Tool, TOOLS } from './tools';
import { type Plan, type ToolResult, type Trial, tryMutants } from './trials';

interface Options extends Plan {
  readonly tool?: readonly string[];
}

/** Grammars in each of the corpus's three parts. */
const CORPUS_PART = 120;

function chosenTools({ tool: names, mutant: ids, file: part = '' }: Options): Tool[] {
  const unknown = names?.find((name) => !TOOLS.some((tool) => tool.name === name));
  if (unknown !== undefined)
    throw new UserError(`no tool is named "${unknown}"; give ${TOOLS.map(({ name }) => name).join(', ')}`);
  const owns = (tool: Tool, id: string): boolean => sourcesOf(tool).has(id.split(':')[0]);
  const absent = ids?.find((id) => !TOOLS.some((tool) => owns(tool, id)));
  if (absent !== undefined) throw new UserError(`there is no mutant ${absent}; give FILE:LINE:N, as a run prints it`);
  const tools = TOOLS.filter((tool) => ids?.some((id) => owns(tool, id)) ?? names?.includes(tool.name) ?? true).filter(
    (tool) => [...sourcesOf(tool).keys()].some((file) => file.includes(part)),
  );
  if (tools.length === 0) throw new UserError(`no file to mutate has "${part}" in its path`);
  return tools;
}

function showProgress(trial: Trial): void {
  console.error(`${process.uptime().toFixed(0)} s: ${survivorText(trial) || trialText(trial)}`);
}

async function run(options: Options): Promise<boolean> {
  const tools = chosenTools(options);
  const corpus = corpusOf(options.seed, CORPUS_PART);
  const results: ToolResult[] = [];
  for (const tool of tools) {
    const copy = new ToolCopy(tool);
    process.once('exit', () => copy.remove());
    results.push(await tryMutants(copy, corpus, options, showProgress));
  }
  const problems = shortfalls(results, options.mutant ? 0 : options.count);
  console.log([`Seed ${options.seed}.`, render(results), ...problems].join('\n\n'));
  return problems.length === 0;
}

// Without a handler, a signal would leave the copies behind.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

const command = new Command('npm run bench:mutants --')
  .description('Runs the default campaign against one-line mutants of real tools. Exits 1 if it fails under 95%.')
  .option('--tool <name>', 'only this tool; may be repeated', repeated)
  .option('--seed <n>', 'chooses the mutants, the corpus and the campaign', integer(0), 1)
  .option('--count <n>', 'mutants of each tool that must change an outcome', integer(1), 30)
  .option('--cases <n>', 'the most grammars on which a mutant is compared with the tool', integer(1), 80)
  .option('--file <text>', 'only files with this in their path')
  .addOption(
    new Option('--mutant <id>', 'only this mutant, as FILE:LINE:N; may be repeated')
      .argParser(repeated)
      .conflicts(['tool', 'file', 'count']),
  )
  .option('--thorough', 'run a campaign even where no outcome changed, and count the mutant if that fails it');

runBenchmark(command, run);
