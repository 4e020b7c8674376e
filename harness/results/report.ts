import { createHash } from 'node:crypto';
import { type EngineSummary, fails, type Finding, FORMAT, type Report } from '../../reports/result';
import { acceptedVariants, type Baseline } from '../baseline';
import { type Group, groupsOf, MOST_PER_CAUSE, type Variant, variantsOf } from './causes';
import type { Ledger } from './ledger';
import { count } from './tally';

export type EngineIdentity = Pick<EngineSummary, 'name' | 'spec' | 'version' | 'class' | 'trees'>;

/** A campaign at some moment. */
export interface Snapshot extends Pick<Report, 'seed' | 'status' | 'error' | 'seconds'> {
  readonly engines: readonly EngineIdentity[];
  readonly ledger: Ledger;
}

export interface Judging {
  readonly strict?: boolean;
  readonly baseline?: Baseline;
  readonly shard?: Report['shard'];
}

const VACUOUS_FROM = 50;

function findingOf({ name, spec, version }: EngineIdentity, group: Group, baselined: boolean): Finding {
  const [{ symptom, traits, sample }] = group;
  const { result } = sample;
  const { kind, cause, grammar, input, history, earlier, expected, actual } = result.divergence;
  const hash = createHash('sha256')
    .update(JSON.stringify([name, symptom, traits]))
    .digest('hex');
  return {
    id: `${name
      .replace(/[^\w-]+/g, '_')
      .replace(/^-/, '_')
      .slice(0, 40)}-${kind}-${hash.slice(0, 8)}`,
    engine: name,
    spec,
    version,
    kind,
    known: cause !== undefined || baselined,
    ...(cause && { cause }),
    ...(baselined && { baselined }),
    count: group.reduce((sum, variant) => sum + variant.count, 0),
    index: sample.index,
    grammar,
    input,
    ...(history.length > 0 && { history: [...history] }),
    ...(earlier && { earlier }),
    expected,
    actual,
    ...(result.status === 'unrepeatable' && { flaky: true }),
    ...(result.status === 'pending' && { unshrunk: true }),
    ...(result.status !== 'pending' && result.reproduction && { reproduction: result.reproduction }),
  };
}

/** For a known cause with more symptoms than findings, these are shown first. */
const TELLING_KINDS = ['false-accept', 'timeout', 'false-reject'];

/** A known cause keeps at most three findings, and the first names the kinds that were left out. */
function fewPerCause(findings: readonly Finding[]): Finding[] {
  const rank = ({ kind }: Finding): number => TELLING_KINDS.indexOf(kind);
  return findings.flatMap((finding) => {
    const alike = findings
      .filter(({ cause }) => cause && cause.id === finding.cause?.id)
      .sort((a, b) => rank(b) - rank(a));
    const left = alike.slice(MOST_PER_CAUSE);
    if (left.includes(finding)) return [];
    return left.length > 0 && finding === alike[0] ? { ...finding, otherKinds: left.map(({ kind }) => kind) } : finding;
  });
}

function inKeyOrder<T>(record: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function reportOf(
  { ledger, engines, error, ...run }: Snapshot,
  { strict = false, baseline, shard }: Judging,
): Report {
  const { tally } = ledger;
  const findings: Finding[] = [];
  const summaries = engines.map((engine, at): EngineSummary => {
    const { variants, excused } = variantsOf(ledger, at);
    const accepted = baseline ? acceptedVariants(baseline, engine.name, variants) : new Set<Variant>();
    for (const baselined of [false, true]) {
      const groups = groupsOf(variants.filter((variant) => accepted.has(variant) === baselined));
      findings.push(...fewPerCause(groups.map((group) => findingOf(engine, group, baselined))));
    }
    const skipped = { ...tally.engines[at].skipped };
    count(skipped, 'grammars that ran out of time without hanging', excused);
    return { ...engine, ...tally.engines[at], skipped: inKeyOrder(skipped) };
  });
  const idle =
    run.status === 'complete' && tally.grammars >= VACUOUS_FROM && summaries.find(({ built }) => built === 0);
  return {
    format: FORMAT,
    seed: run.seed,
    ...(shard && { shard }),
    grammars: tally.grammars,
    status: run.status,
    error: idle ? `vacuous campaign: ${idle.name} built none of ${tally.grammars} grammars` : error,
    strict,
    seconds: run.seconds,
    engines: summaries,
    classes: inKeyOrder(tally.classes),
    lengths: tally.lengths,
    coverage: inKeyOrder(tally.coverage),
    reference: tally.reference,
    findings: findings.sort((a, b) => Number(a.known) - Number(b.known)),
  };
}

export function exitStatusOf({ status, error, findings, strict }: Report): number {
  if (status === 'interrupted') return 130;
  if (error !== undefined) return 2;
  return findings.some((finding) => fails(finding, strict)) ? 1 : 0;
}
