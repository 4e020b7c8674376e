import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Command, Option } from 'commander';
import { shellWord } from '../../../engines/kit/shell-word';
import { UserError } from '../../../grammar/errors';
import { inert } from '../../../grammar/formats/bnf-writer';
import { writing } from '../../common/files';
import { PACKAGE_ROOT } from '../../common/installation';
import { examples } from '../arguments';
import { printLines } from '../output';
import { commandLine } from '../shell';

interface Template {
  readonly summary: string;
  readonly main: string;
  readonly toChange: readonly string[];
  /** What runs the main file, unless it is a module. */
  readonly program?: string;
}

/** Each is a folder of templates/. */
const TEMPLATES: Record<string, Template> = {
  module: { summary: 'an npm package; nearley as written', main: 'engine.mjs', toChange: ['engine.mjs', 'glue.cjs'] },
  python: {
    summary: 'a Python library; a stand-in as written',
    main: 'engine.py',
    toChange: ['adapter.py'],
    program: 'python3',
  },
  yacc: { summary: 'a Yacc-like program; Bison as written', main: 'engine.mjs', toChange: ['engine.mjs'] },
};

/** A path that neither a program nor `--engine` can take for anything else. */
const explicit = (file: string): string => (path.isAbsolute(file) || file.startsWith('../') ? file : `./${file}`);

/** Writes all of a template's files, or none if one is there. */
function copyTemplate(name: string, folder: string): string[] {
  const source = path.join(PACKAGE_ROOT, 'templates', name);
  const files = readdirSync(source, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  return writing(folder, () => {
    const present = files.filter((file) => lstatSync(path.join(folder, file), { throwIfNoEntry: false }));
    if (present.length > 0)
      throw new UserError(`it already has ${present.join(', ')}, and init overwrites nothing; give another folder`);
    mkdirSync(folder, { recursive: true });
    for (const file of files)
      writeFileSync(path.join(folder, file), readFileSync(path.join(source, file)), { flag: 'wx' });
    return files;
  });
}

async function init(folder: string, { template }: { template: string }): Promise<void> {
  if (folder === '') throw new UserError('init needs the name of a folder');
  const { main, toChange, program } = TEMPLATES[template];
  const files = copyTemplate(template, folder);
  const file = explicit(path.join(folder, main));
  const engine = program ? `cmd:${program} ${shellWord(file)}` : file;
  const lines = [
    `Wrote ${files.join(', ')} in ${folder}. The engine works as it is.`,
    `To put your own tool in, change ${toChange.join(' and ')}.`,
    '',
    'Check it in seconds:',
    `  ${commandLine('probe', engine)}`,
    'Then test the tool:',
    `  ${commandLine('diff', '--engine', engine, '--grammars', '100')}`,
  ];
  await printLines(lines.map(inert));
}

export function registerInit(program: Command): void {
  const summaries = Object.entries(TEMPLATES).map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`);
  program
    .command('init')
    .description('write a working engine, to adapt to your own parser generator')
    .argument('<DIR>', 'the folder to write it in; no file is overwritten')
    .addOption(new Option('--template <T>', 'the kind of tool').choices(Object.keys(TEMPLATES)).default('module'))
    .addHelpText('after', ['\nThe templates are for:', ...summaries].join('\n'))
    .addHelpText('after', examples('init my-engine --template yacc'))
    .action(init);
}
