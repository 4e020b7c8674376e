import type { SourceFile } from '../engine';
import type { ScriptTest } from '../standalone/script';
import { BISON_ARGUMENTS, GCC_ARGUMENTS, REFUSAL } from './compile';

/** Names are safe by now, so neither a quote nor a line of a here-document's end can be among them. */
export function shellScript(source: string, { history, input, outcomes, trees }: ScriptTest): SourceFile {
  const right = trees.length > 0 ? trees.map((tree) => `'accepts ${tree}'`) : outcomes.map((outcome) => `${outcome}*`);
  const words = [...history, input ?? []].map((each) => `${each.join(' ')} .`).join(' ');
  const parse = `echo '${words}' | timeout 10 ./parser >answers
  case $? in 0) ;; 124) echo hangs; return ;; *) echo crashes; return ;; esac
  tail -n 1 answers | sed 's/^null$/rejects/; s/^\\[/accepts &/'`;
  const text = `#!/bin/sh
# Needs Bison and gcc; BISON names another copy. Exits 1 while the fault shows.
folder=$(mktemp -d) && cd "$folder" || exit 2
trap 'rm -rf "$folder"' EXIT
command -v "\${BISON:=bison}" >/dev/null && command -v gcc >/dev/null || { echo 'needs bison and gcc' >&2; exit 2; }

cat >grammar.y <<'END_OF_GRAMMAR'
${source}END_OF_GRAMMAR

observe() {
  LC_ALL=C timeout 10 "$BISON" ${BISON_ARGUMENTS.join(' ')} 2>log && gcc ${GCC_ARGUMENTS.join(' ')} 2>log
  case $? in
    0) ;;
    124) echo hangs; return ;;
    *) if grep -Eq '${REFUSAL}' log; then echo refuses; else echo crashes; fi; cat log; return ;;
  esac
  ${input === null ? 'echo builds' : parse}
}

actual=$(observe)
echo 'expected: ${outcomes.join(' or ')} ${trees.join(' or ')}'
echo "actual:   $actual"
case $actual in ${right.join(' | ')}) exit 0 ;; *) exit 1 ;; esac
`;
  return { name: 'reproduce.sh', text };
}
