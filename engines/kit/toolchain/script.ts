import path from 'node:path';
import type { SourceFile } from '../../engine';
import { TOOLS_IN_SHELL } from '../install/installed';
import type { ScriptTest, Source } from '../runner';
import { shellWord } from '../shell-word';
import { lineOf } from './lines';
import { answerChecks } from './script-checks';
import { filesFor, overlookedStatuses, type Step, stepsFor, type Toolchain } from './toolchain';

function hereDocument({ name, text }: SourceFile): string {
  let end = 'END_OF_FILE';
  while (text.includes(end)) end += '_';
  return `cat >${shellWord(name)} <<'${end}'\n${text}${text.endsWith('\n') ? '' : '\n'}${end}\n`;
}

function stepLines({ argv: [, ...args], refusal }: Step, program: string, overlooked: readonly number[]): string[] {
  const onMatch = (statuses: readonly number[], then: string): string[] =>
    refusal && statuses.length > 0
      ? [`case $status in ${statuses.join(' | ')}) grep -Eq -e ${shellWord(refusal.pattern)} log && ${then} ;; esac`]
      : [];
  const refusing = refusal?.statuses.filter((status) => !overlooked.includes(status)) ?? [];
  return [
    `timeout 10 ${[program, ...args.map(shellWord)].join(' ')} </dev/null >log 2>&1`,
    'status=$?',
    ...onMatch(refusing, '{ echo refuses; cat log; return; }'),
    ...onMatch(overlooked, 'status=0'),
    'case $status in 0) ;; 124) echo hangs; return ;; *) echo crashes; cat log; return ;; esac',
  ];
}

function parseLines({ parser }: Toolchain, { history, input }: ScriptTest): string[] {
  if (input === null) return ['echo builds'];
  const lines = [...history, input].map((each) => shellWord(lineOf(each)));
  return [
    `printf '%s\\n' ${lines.join(' ')} | timeout 10 ${parser.map(shellWord).join(' ')} >answers`,
    'case $? in 0) ;; 124) echo hangs; return ;; *) echo crashes; return ;; esac',
    `tail -n 1 answers | sed 's/^null$/{"accepted":false}/; s/^\\[.*/{"accepted":true,"trees":[&]}/' >answer`,
    `case $(field accepted) in true) printf 'accepts ' ;; false) printf 'rejects ' ;; *) printf 'crashes ' ;; esac`,
    'cat answer',
  ];
}

/** `library` is for a tool that is no program: lines that find it, and say how to try another copy. */
export function shellScript(chain: Toolchain, source: Source, test: ScriptTest, library?: string): SourceFile {
  const { outcomes, trees, treeCount, positions } = test;
  const steps = stepsFor(chain, source);
  const [tool, ...others] = steps.map(({ argv }) => argv[0]);
  const variable = path
    .basename(tool)
    .toUpperCase()
    .replace(/^\d|\W/g, '_');
  const programs = [`"$${variable}"`, ...others.map(shellWord)];
  // A program with a folder in its name is made by an earlier step.
  const needed = programs.filter((program) => !program.startsWith('./'));
  const body = [
    ...steps.flatMap((step, at) => stepLines(step, programs[at], overlookedStatuses(step, source))),
    ...parseLines(chain, test),
  ];
  const { helpers, checks } = answerChecks(test);
  const right = trees.join(treeCount ? ' and ' : ' or ') + (positions ? JSON.stringify(positions) : '');
  const text = `#!/bin/sh
# Exits 1 while the fault shows.${library ? `\n${library}` : ` To try another copy of the tool, set ${variable} to its absolute path.`}
PATH=${TOOLS_IN_SHELL}/bin:$PATH
[ -n "$${variable}" ] || ${variable}=${shellWord(tool)}
for program in ${needed.join(' ')}; do
  command -v "$program" >/dev/null || { echo "needs $program;" ${shellWord(`run: ${chain.install}`)} >&2; exit 2; }
done
folder=$(mktemp -d) && cd "$folder" || exit 2
trap 'rm -rf "$folder"' EXIT
export LC_ALL=C

${[...filesFor(chain, source).map(hereDocument), ...helpers.map((each) => `${each}\n`)].join('\n')}
observe() {
  ${body.join('\n  ')}
}

actual=$(observe)
printf '%s\\n' ${shellWord(`expected: ${outcomes.join(' or ')} ${right}`)} "actual:   $actual"
case $actual in ${outcomes.map((each) => `${each}*) ${each === 'refuses' ? 'exit 0 ' : ''};;`).join(' ')} *) exit 1 ;; esac
${checks.map((check) => `${check} || exit 1\n`).join('')}`;
  return { name: 'reproduce.sh', text };
}
