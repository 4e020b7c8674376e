import { createHash } from 'node:crypto';
import { type EngineSummary, fails, type Finding, FORMAT, type Report } from '../../reports/result';
import { skip } from '../common/tally';
import { commonestReasons } from '../judge/refusal-reasons';
import { weakerPromise } from '../judge/weaker-promise';
import { acceptedVariants, type Baseline, frequencyNote } from './baseline';
import { type Group, groupsOf, MOST_PER_CAUSE, type Variant, variantsOf } from './grouping';
import type { EngineIdentity, Snapshot } from './snapshot';
import { shrinkingMark, storedCase } from './stored-case';
import { vacuityOf } from './vacuity';

export interface Judging {
  readonly strict?: boolean;
  readonly baseline?: Baseline;
  readonly shard?: Report['shard'];
}

function findingOf(
  { name, spec, version }: EngineIdentity,
  group: Group,
  listed?: ReturnType<typeof frequencyNote>,
): Finding {
  const baselined = listed !== undefined && listed.worse === undefined;
  const [{ symptom, traits, sample }] = group;
  const { result } = sample;
  const { kind, cause, ...shown } = storedCase(result.divergence);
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
    ...listed,
    count: group.reduce((sum, variant) => sum + variant.count, 0),
    index: sample.index,
    ...shown,
    ...(result.status === 'unrepeatable' && { flaky: true }),
    ...(result.status === 'pending' && { unshrunk: true }),
    ...shrinkingMark(result.status),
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

export function reportOf(snapshot: Snapshot, { strict = false, baseline, shard }: Judging): Report {
  const { ledger, engines, error, ...run } = snapshot;
  const { tally } = ledger;
  const findings: Finding[] = [];
  const summaries = engines.map((engine, at): EngineSummary => {
    const { variants, excused, unexamined } = variantsOf(ledger, at, run.status === 'complete');
    const accepted = baseline ? acceptedVariants(baseline, engine.name, variants) : new Set<Variant>();
    for (const baselined of [false, true]) {
      const groups = groupsOf(variants.filter((variant) => accepted.has(variant) === baselined));
      const found = groups.map((group) =>
        findingOf(engine, group, baselined ? frequencyNote(baseline!, snapshot, at, group[0].symptom) : undefined),
      );
      findings.push(...fewPerCause(found));
    }
    const { reasons, broken, duties, byFeature, ...counts } = structuredClone(tally.engines[at]);
    skip(counts, 'grammars that ran out of time without hanging', ['timeout'], excused);
    skip(counts, 'timeouts that --time left no time to check', ['timeout'], unexamined);
    const own = findings.filter((finding) => finding.engine === engine.name);
    const weaker = weakerPromise(engine, broken, own);
    return {
      ...engine,
      ...(weaker && { weakerPromise: weaker }),
      ...counts,
      ...(snapshot.sampling && { duties }),
      ...(engine.features && { byFeature: inKeyOrder(byFeature) }),
      refusals: commonestReasons(reasons),
      skipped: inKeyOrder(counts.skipped),
      unjudged: inKeyOrder(counts.unjudged),
    };
  });
  const failing = summaries.map(({ name }) => findings.some((each) => each.engine === name && fails(each, strict)));
  const vacuity = run.status === 'complete' ? vacuityOf(snapshot, summaries, failing, shard !== undefined) : undefined;
  return {
    format: FORMAT,
    seed: run.seed,
    ...(shard && { shard }),
    grammars: tally.grammars,
    status: run.status,
    error: vacuity ?? error,
    strict,
    seconds: run.seconds,
    ...(run.cutShort && { cutShort: run.cutShort }),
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
