import { gramdiff, scratchFile } from '../../../testing/cli';

const SUMS = scratchFile('sums.y', "%token N\n%%\ne: e '+' e %dprec 1 | N;\nlost: N;");

test('check shows each conflict with an input, and an ambiguous input with its trees', async () => {
  const { status, stdout } = await gramdiff(['check', SUMS]);
  expect(status).toBe(0);
  expect(stdout).toContain(`ambiguous  yes
conflicts  0 settled by precedence; 1 shift/reduce and 0 reduce/reduce remain
warning: lost is unreachable: no sentence is derived through it

an input with two trees
  input    N "+" N "+" N
  tree 1   (e (e (e N) "+" (e N)) "+" (e N))
  tree 2   (e (e N) "+" (e (e N) "+" (e N)))

LR(1) shift/reduce conflict on "+"
  input    N "+" N • "+" N
  shift    e → e • "+" e
  reduce   e → e "+" e •
`);
});

test("--json has the same, and the reader's warnings", async () => {
  const { warnings, conflicts, ambiguity } = JSON.parse((await gramdiff(['check', SUMS, '--json'])).stdout);
  expect(warnings).toEqual([expect.stringContaining('precedence (%dprec)'), expect.stringContaining('unreachable')]);
  expect(conflicts[0]).toMatchObject({ class: 'lr1', terminals: ['+'], example: { input: [...'N+N+N'], position: 3 } });
  expect(ambiguity).toMatchObject({ ambiguous: 'yes', input: [...'N+N+N'] });
});

test('check says that precedence settles every conflict', async () => {
  expect((await gramdiff(['check', scratchFile('left.y', "%token N\n%left '+'\n%%\ne: e '+' e | N;")])).stdout)
    .toBe(`%left "+"
e → e "+" e %prec "+" | N
%token N "+"

LL(1)      no
SLR(1)     no
LALR(1)    only with its precedence
LR(1)      no
reduced    yes
cyclic     no
ambiguous  no, as precedence settles every conflict
conflicts  1 settled by precedence; none remains

settled by precedence
  e → e "+" e •   reduces before "+"
`);
});

test('many unreachable rules share a warning, and --start reaches them', async () => {
  const file = scratchFile('parts.bnf', 'a -> x\nb -> a\nc -> b\nd -> c\nwhole -> d');
  const warnings = async (...flags) => (await gramdiff(['check', file, ...flags])).stdout.match(/^warning: .*/gm);
  expect(await warnings()).toEqual([
    'warning: 4 symbols are unreachable, as no sentence is derived through them: b c d whole',
    expect.stringMatching(/--start .*: whole$/),
  ]);
  expect(await warnings('--start', 'whole')).toBeNull();
});
