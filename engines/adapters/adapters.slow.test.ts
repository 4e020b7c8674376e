import { describeAdapter } from '../../testing/adapter-contract';
import { gramdiff, scratch } from '../../testing/cli';

/** Each adapter, and how many rungs of the ladder its tool builds. */
const RUNGS = {
  'syntax-ll1': 0,
  'jison-slr': 1,
  'jison-lalr': 2,
  'syntax-lalr': 2,
  'bison-lalr': 2,
  'lark-lalr': 2,
  'jison-lr': 3,
  lezer: 3,
  'bison-ielr': 3,
  'bison-canonical': 3,
  nearley: 4,
  'lark-earley': 4,
  chevrotain: undefined,
  'chevrotain-cst': undefined,
  peggy: undefined,
};

for (const [name, rungs] of Object.entries(RUNGS)) describeAdapter(name, rungs);

test.each([
  ['bison-lalr', 'apt-get install bison'],
  ['lark-lalr', 'neither a Python that has Lark'],
  ['peggy', 'holds no copy of peggy'],
])('%s exits 2 when its copy is not there', async (name, message) => {
  const { status, stderr } = await gramdiff(['diff', '--engine', `${name}@${scratch()}`, '--out', scratch()]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
