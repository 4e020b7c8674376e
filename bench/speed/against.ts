/** The same campaigns from this checkout and from another, in turn. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UserError } from '../../grammar/errors';
import { PACKAGE_ROOT } from '../../harness/common/installation';
import type { Report } from '../../reports/result';
import { median, type Row, whole } from './measure';

const ENGINES = ['lezer', 'chevrotain', 'nearley', 'peggy', 'bison-lalr', 'lark-lalr'];
const CLI = 'harness/cli/main.ts';

function diff(checkout: string, ...args: string[]): string {
  const command = ['-r', './register.cjs', CLI, 'diff', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: checkout, encoding: 'utf8' });
  if (status === 0) return stdout;
  // The time of a run that shrinks a new finding is not that of a campaign.
  const why = status === 1 ? 'has a new finding; choose another --seed' : `fails: ${stderr.trim()}`;
  throw new UserError(`in ${checkout}, diff ${args.join(' ')} ${why}`);
}

/** Gives a function that runs a plain campaign there, and gives its comparisons a second. Start-up is counted. */
function ratesIn(checkout: string, seed: number): (engine: string) => number {
  const plain = diff(checkout, '--help').includes('--features') ? ['--features', 'none'] : [];
  return (engine) => {
    const out = mkdtempSync(path.join(tmpdir(), 'speed-'));
    const run = (grammars: number): string =>
      diff(
        checkout,
        ...plain,
        ...`--engine ${engine} --seed ${seed} --grammars ${grammars} --workers 2`.split(' '),
        '--out',
        path.join(out, String(grammars)),
      );
    try {
      // The first run from a checkout compiles its TypeScript.
      run(1);
      const began = performance.now();
      run(500);
      const seconds = (performance.now() - began) / 1000;
      const [{ valid, invalid }] = (JSON.parse(readFileSync(path.join(out, '500/report.json'), 'utf8')) as Report)
        .engines;
      console.error(`${engine} in ${checkout}: ${whole(valid + invalid)} comparisons in ${seconds.toFixed(1)} s`);
      return (valid + invalid) / seconds;
    } finally {
      rmSync(out, { recursive: true, force: true });
    }
  };
}

const geometricMean = (values: readonly number[]): number =>
  values.reduce((product, value) => product * value, 1) ** (1 / values.length);

/** Each rate is the median of so many `rounds`. */
export function againstCheckout(other: string, seed: number, rounds: number): Row[] {
  if (!existsSync(path.join(other, CLI))) throw new UserError(`${other} is not a checkout of gramdiff`);
  const sides = [ratesIn(PACKAGE_ROOT, seed), ratesIn(path.resolve(other), seed)];
  const rates = ENGINES.map((engine) => {
    const runs = Array.from({ length: rounds }, () => sides.map((rateOf) => rateOf(engine)));
    return sides.map((_, side) => median(runs.map((run) => run[side])));
  });
  const row = (work: string, [ours, peer]: readonly number[]): Row => ({
    work,
    ours: `${whole(ours)} comparisons/s`,
    peer: `the other checkout: ${whole(peer)}`,
    ratio: ours / peer,
  });
  const means = sides.map((_, side) => geometricMean(rates.map((pair) => pair[side])));
  return [
    ...ENGINES.map((engine, at) => row(`500 plain grammars on \`${engine}\``, rates[at])),
    { ...row('Their geometric mean', means), least: 2 },
  ];
}
