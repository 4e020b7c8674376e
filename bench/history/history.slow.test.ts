import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Engine } from '../../engines/engine';
import { readGrammar } from '../../grammar/formats/read';
import { parseEngineSpec } from '../../harness/isolation/engine-spec';
import { scratch } from '../../testing/cli';
import { faulty } from '../../testing/faulty';
import type { Bug, Written } from './bug';
import { BUGS } from './bugs';
import { expectStatus } from './confirm';
import { hunt } from './hunt';
import { Results, type Standing } from './results';
import type { SearchName } from './searches';
import { meetsAim, render } from './table';

const correct = faulty(() => (result) => result);
const rejectsOneToken = (changes?: Partial<Engine>): Engine =>
  faulty(() => (result, input) => (input.length === 1 ? { accepted: false } : result), changes);

const bugOf = (name: string, own: Partial<Bug> = {}): Bug => ({
  ...{ name, engine: 'faulty', link: '', what: '', old: 'old', fixed: 'fixed' },
  ...{ case: { script: '' }, kinds: ['false-reject'], ...own },
});

interface Setup {
  readonly old?: Engine;
  readonly fixed?: Engine;
  readonly listed?: Bug[];
  readonly search?: SearchName;
  readonly steps?: number;
  readonly untimed?: boolean;
  readonly results?: Results;
}

async function hunted(sought: Bug[], setup: Setup = {}): Promise<Standing[]> {
  const { old = rejectsOneToken(), fixed = correct, listed = sought, search = 'loop', steps = 12 } = setup;
  const { results = new Results(scratch()), untimed } = setup;
  await hunt(
    { search, seed: 1, steps, untimed, sought, listed, engineOf: (name) => (name === 'old' ? old : fixed) },
    results,
  );
  return sought.map((bug) => results.standing(bug, search, 1));
}

const MISSED = { steps: 12, seconds: expect.any(Number) };

test.each(['campaign', 'loop'] as const)(
  'the %s stops at a shrunk finding that the next release mends',
  async (search) => {
    const [{ steps, finding }] = await hunted([bugOf('one')], { search });
    expect(steps).toBeLessThan(12);
    expect(finding!.slice(0, 3)).toEqual(['false-reject', '  grammar   S → a', '  input     a']);
  },
);

test('a finding that the next release shows too is no hit', async () => {
  expect(await hunted([bugOf('one')], { fixed: rejectsOneToken() })).toEqual([MISSED]);
});

test('a divergence that a known cause excuses is no hit', async () => {
  const knownCauses = [{ id: 'all', explanation: 'Everything.', matches: () => true }];
  expect(await hunted([bugOf('one')], { old: rejectsOneToken({ knownCauses }) })).toEqual([MISSED]);
});

test('of the bugs of one release, only that whose kind and sign a finding has is credited', async () => {
  const [short, long, tree] = await hunted([
    bugOf('short', { sign: ({ input }) => input!.length === 1 }),
    bugOf('long', { sign: ({ input }) => input!.length > 1 }),
    bugOf('tree', { kinds: ['wrong-tree'] }),
  ]);
  expect(short.finding).toBeDefined();
  expect([long, tree]).toEqual([MISSED, MISSED]);
});

test('a finding that fits two bugs counts for neither, even if only one is sought', async () => {
  const listed = [bugOf('one'), bugOf('other')];
  expect(await hunted([listed[0]], { listed })).toEqual([MISSED]);
});

test('a bug that needs something of its grammar is found at the same step with a scout as without', async () => {
  const hasTwoRules = ({ grammar }: Written): boolean => grammar.rules.length >= 2;
  const old = faulty(() => (result, _, grammar) => (grammar.rules.length >= 2 ? { accepted: false } : result));
  const [[scouted], [whole]] = [
    await hunted([bugOf('one', { needs: hasTwoRules })], { old }),
    await hunted([bugOf('one', { sign: hasTwoRules })], { old }),
  ];
  expect(scouted.finding).toBeDefined();
  expect(scouted).toEqual({ ...whole, seconds: expect.any(Number) });
  const untimed = await hunted([bugOf('one', { needs: hasTwoRules })], { old, untimed: true });
  expect(untimed).toEqual([{ ...whole, seconds: undefined }]);
});

test('a miss is shown without building the grammars that lack what the bug needs', async () => {
  const [old, build] = [rejectsOneToken(), jest.fn()];
  expect(await hunted([bugOf('one', { needs: () => false })], { old: { ...old, build } })).toEqual([{ steps: 12 }]);
  expect(build).not.toHaveBeenCalled();
});

test('a stopped search goes on from its saved step, and ends where a whole one does', async () => {
  const [bugs, results] = [[bugOf('one')], new Results(scratch())];
  const [whole] = await hunted(bugs);
  const [part] = await hunted(bugs, { results, steps: whole.steps - 1 });
  expect(part).toEqual({ ...MISSED, steps: whole.steps - 1 });
  expect(part.steps).toBeGreaterThan(0);
  const [old, build] = [rejectsOneToken(), jest.fn()];
  expect(await hunted(bugs, { results })).toEqual([{ ...whole, seconds: expect.any(Number) }]);
  await hunted(bugs, { results, old: { ...old, build } });
  expect(build).not.toHaveBeenCalled();
});

test('the table tells a miss from an unfinished search, and leaves out a finding beyond its grammars', () => {
  const runs: Standing[] = [
    { steps: 7, seconds: 1.5, finding: [] },
    { steps: 90, seconds: 9, finding: [] },
    { steps: 50, seconds: 5 },
    { steps: 20, seconds: 2 },
  ];
  const rows = [{ bug: bugOf('one'), campaign: runs, loop: runs.slice(2, 3) }];
  expect(render(rows, 50)).toContain('| all | 1 | 1/4 (25.0%), 1 unfinished | 7 | 1.5 | 0/1 (0.0%) | – | – |');
  expect([meetsAim(rows, 50), meetsAim([{ ...rows[0], campaign: runs.slice(0, 1) }], 50)]).toEqual([false, true]);
});

test('the share on unseen bugs leaves out those in view, and takes no credit for what was added to reach one', () => {
  const hit = [{ steps: 7, seconds: 1, finding: [] }];
  const bugs = [bugOf('plain'), bugOf('in view', { tunedFor: true }), bugOf('reached', { reachedBy: 'more' })];
  const table = render(
    bugs.map((bug) => ({ bug, campaign: hit, loop: hit })),
    50,
  );
  expect(table).toContain('| all | 3 | 3/3 (100.0%)');
  expect(table).toContain('as misses | 2 | 1/2 (50.0%)');
});

test('a script is run on the release that it is given, and must end as expected', () => {
  const tools = scratch();
  const modules = path.join(tools, 'history/tool-1.0.0/node_modules');
  mkdirSync(modules, { recursive: true });
  writeFileSync(path.join(modules, 'tool.js'), 'process.exit(1);');
  const replaced = jest.replaceProperty(process, 'env', { ...process.env, GRAMDIFF_TOOLS: tools });
  expect(() => expectStatus('require("tool")', 'tool@1.0.0', 0)).toThrow('ends with 1 on tool@1.0.0, and not with 0');
  writeFileSync(path.join(modules, 'tool.js'), '');
  expectStatus('require("tool")', 'tool@1.0.0', 0);
  replaced.restore();
});

test('each listed bug has a name of its own, an adapter, a readable case, and a way to be told from its neighbours', () => {
  expect(new Set(BUGS.map(({ name }) => name)).size).toBe(BUGS.length);
  for (const bug of BUGS) {
    expect(parseEngineSpec(bug.engine).form).toBe('adapter');
    if ('grammar' in bug.case) readGrammar(bug.case.grammar, 'bnf');
    const alike = BUGS.filter((other) => other.old === bug.old && other.kinds.some((kind) => bug.kinds.includes(kind)));
    if (alike.length > 1) expect(bug.sign ?? bug.needs).toBeDefined();
  }
});
