/** Holds each feature's oracle against a real tool, on sampled grammars. */
import { Command } from 'commander';
import { integer } from '../../harness/cli/arguments';
import { figure, tableLines } from '../../reports/table';
import type { OracleCheck } from './check';
import { lexerCheck } from './lexer';
import { orderedChoiceCheck } from './ordered-choice';
import { precedenceCheck } from './precedence';

const CHECKS: readonly OracleCheck[] = [
  precedenceCheck('lalr1'),
  orderedChoiceCheck(),
  precedenceCheck('lr1'),
  lexerCheck(),
];

async function main(): Promise<void> {
  const command = new Command('npm run bench:oracles --')
    .argument('[WORD]', 'only the rows whose oracle has this in its name', '')
    .option('--grammars <N>', 'for each row', integer(1), 2000)
    .option('--seed <N>', 'of the grammars and inputs', integer(0), 1)
    .parse();
  const { grammars, seed } = command.opts<{ grammars: number; seed: number }>();
  const chosen = CHECKS.filter(({ oracle }) => oracle.includes(command.processedArgs[0]));
  if (chosen.length === 0) command.error(`the oracles are: ${CHECKS.map(({ oracle }) => oracle).join('; ')}`);
  const rows: (string | number)[][] = [['oracle', 'tool', 'grammars', 'inputs', 'disagreements']];
  for (const { oracle, tool, run } of chosen) {
    const result = await run(seed, grammars);
    for (const disagreement of result.disagreements) console.error(disagreement);
    console.log(`${oracle}:`);
    for (const what of [...result.met.keys()].sort()) console.log(`  ${what}: ${figure(result.met.get(what)!)}`);
    rows.push([oracle, tool, result.grammars, result.inputs, result.disagreements.length]);
    if (result.disagreements.length > 0 || result.inputs === 0) process.exitCode = 1;
  }
  console.log(tableLines(rows).join('\n'));
}

void main();
