/** The two ways to hand the faults to threads. Each gives an attempt for each pair, in their order. */
import type { Attempt, Plan } from './attempt';
import type { Fault } from './fault';
import { runJobs, type Task } from './pool';

interface Pair {
  readonly fault: Fault;
  readonly seed: number;
  readonly label: string;
}

export function huntAlone(pairs: readonly Pair[], plan: Plan, workers: number): Promise<Attempt[]> {
  const tasks = pairs.map(({ fault, seed, label }): Task<'attempt'> => ({ label, args: [fault, seed, plan] }));
  return runJobs('attempt', tasks, workers);
}

/** A fault that needs an earlier grammar still gets a campaign of its own. */
export async function huntTogether(pairs: readonly Pair[], plan: Plan, workers: number): Promise<Attempt[]> {
  const alone = pairs.filter(({ fault }) => fault.witness.earlier);
  const groups = new Map<string, Pair[]>();
  for (const pair of pairs.filter((each) => !alone.includes(each))) {
    const label = `${pair.fault.host}, seed ${pair.seed}`;
    groups.set(label, [...(groups.get(label) ?? []), pair]);
  }
  const tasks = [...groups].map(([label, group]): Task<'attemptTogether'> => ({
    label,
    args: [group.map(({ fault }) => fault), group[0].seed, plan],
  }));
  const attempts = [await runJobs('attemptTogether', tasks, workers), await huntAlone(alone, plan, workers)].flat(2);
  const order = [...groups.values(), alone].flat();
  return pairs.map((pair) => attempts[order.indexOf(pair)]);
}
