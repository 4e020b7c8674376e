/** The part of a shell script that judges the parser's last answer, which is in the file `answer`. */
import type { RightError, RightPositions } from '../../../grammar/positions';
import type { ScriptTest } from '../runner';
import { shellWord } from '../shell-word';

/** Each is written only into the scripts that call it. */
const HELPERS = {
  field: String.raw`# Prints a field of the answer. A list has a line for each item.
field() {
  grep -aoE '"([^"\\]|\\.)*"|[^" ]' answer | awk -v name="\"$1\"" '
    $0 == "]" || $0 == "}" { depth--; closes = 1 }
    depth < 3 && $0 == "," || depth < 2 && closes { if (item != "") print item; item = ""; on = on && depth > 1; closes = 0; next }
    on && !(depth == 1 && $0 == "[") { item = item $0 }
    $0 == "[" || $0 == "{" { depth++ }
    depth == 1 && $0 == ":" { on = last == name }
    { last = $0; closes = 0 }'
}`,
  within: `within() { [ "$1" -ge "$2" ] && [ "$1" -le "$3" ]; } 2>/dev/null`,
  expects: String.raw`expects() { [ "$(field expected | sort -u)" = "$(printf '%s\n' "$@" | sort -u)" ]; }`,
  span: `# The next span starts from $1 to $2 and ends from $3 to $4. With a fifth word it may be null.
span() {
  read -r start end || return
  if [ "$start" = null ]; then [ $# = 5 ]; else within "$start" "$1" "$2" && within "$end" "$3" "$4" && [ "$start" -le "$end" ]; fi
}`,
  place: String.raw`# Offset $1 has no other line and column than $2 and $3.
place() { ! field places | grep "^\[$1," | grep -Fvqx "[$1,$2,$3]"; }`,
};

function errorCheck({ at, expected }: RightError): string {
  const where = at && `within "$(field errorAt)" ${at.join(' ')}`;
  const what = expected && ['expects', ...expected.map((each) => shellWord(JSON.stringify(each)))].join(' ');
  return [where, what].filter(Boolean).join(' && ') || 'true';
}

function positionChecks({ errors, spans, places = [] }: RightPositions): string[] {
  const nodes = spans?.map(({ start, end, empty }) =>
    ['span', ...start, ...end, ...(empty ? ['empty'] : [])].join(' '),
  );
  return [
    ...(errors ? [`{ ${errors.map((error) => `{ ${errorCheck(error)}; }`).join(' || ')}; }`] : []),
    ...(nodes ? [`field spans | tr '[],' '   ' | { ${[...nodes, '! read -r _'].join(' && ')}; }`] : []),
    ...places.map((place) => `place ${place.join(' ')}`),
  ];
}

/** Only a few of the right trees are listed. */
function treeChecks({ trees, treeCount, onceEach }: ScriptTest): string[] {
  if (trees.length === 0) return [];
  const among = (listed: readonly string[]): string =>
    `grep -Fqx ${listed.map((each) => `-e ${shellWord(each)}`).join(' ')}`;
  if (treeCount === undefined) return [`field trees | head -n 1 | ${among(trees)}`];
  const counts = ['sort -u | ', ...(onceEach ? [''] : [])].map(
    (filter) => `[ "$(field trees | ${filter}wc -l)" -eq ${treeCount} ]`,
  );
  return [...counts, ...trees.map((tree) => `field trees | ${among([tree])}`)];
}

/** Commands that all succeed on a right answer, and the functions that they need. */
export function answerChecks(test: ScriptTest): { helpers: string[]; checks: string[] } {
  const { errors, spans, places } = test.positions ?? {};
  const checks = [...treeChecks(test), ...positionChecks(test.positions ?? {})];
  const called: Record<keyof typeof HELPERS, unknown> = {
    field: test.input !== null,
    within: errors ?? spans,
    expects: errors?.some(({ expected }) => expected),
    span: spans,
    place: places?.length,
  };
  const names = Object.keys(HELPERS) as (keyof typeof HELPERS)[];
  return { helpers: names.filter((name) => called[name]).map((name) => HELPERS[name]), checks };
}
