/** What every rendering says of a campaign as a whole. The text is raw: each rendering escapes it in its own way. */
import { DIVERGENCE_KINDS, type DivergenceKind } from '../grammar/kinds';
import { type EngineSummary, fails, type Finding, type Report } from './result';
import { counted, figure } from './table';

export interface Verdict {
  readonly word: 'PASSED' | 'FAILED' | 'ERROR' | 'INTERRUPTED';
  readonly tally: string;
  readonly scope: string;
}

export function verdictOf({ status, error, findings, strict, grammars, seed, shard, seconds }: Report): Verdict {
  const known = findings.filter((finding) => finding.known).length;
  const failed = findings.some((finding) => fails(finding, strict));
  const broken = error !== undefined || status === 'stopped';
  return {
    word: status === 'interrupted' ? 'INTERRUPTED' : broken ? 'ERROR' : failed ? 'FAILED' : 'PASSED',
    tally: `${counted(findings.length - known, 'new finding')}, ${known} known${strict ? ' (strict)' : ''}`,
    scope: `${counted(grammars, 'grammar')} of seed ${seed}${shard ? `, shard ${shard.index}/${shard.count},` : ''} in ${seconds.toFixed(1)} s`,
  };
}

export function judgesText({ reference }: Report): string {
  return `${figure(reference.nearley)} judged by nearley, ${figure(reference.auditor)} by the auditor alone`;
}

/** Everything that was not compared, with its reason. */
export function omissionsOf({ engines, reference }: Report): string[] {
  const listed = (who: string, counts: Record<string, number>): string[] =>
    Object.entries(counts).flatMap(([reason, count]) => (count > 0 ? `${who}: ${figure(count)} ${reason}` : []));
  const lines = engines.flatMap(({ name, skipped, overLimit }) =>
    listed(name, {
      'grammars over a declared limit': overLimit.grammars,
      'inputs over a declared limit': overLimit.inputs,
      ...skipped,
    }),
  );
  return [...lines, ...listed('reference', reference.skipped)];
}

export function coverageOf({ coverage }: Report): { name: string; covered: number; total: number }[] {
  return Object.entries(coverage).flatMap(([name, share]) => (share.total > 0 ? { name, ...share } : []));
}

/** One engine against one kind. */
export interface Cell {
  readonly kind: DivergenceKind;
  readonly findings: readonly Finding[];
  /** False where nothing could have shown this kind, so that the lack of findings is no pass. */
  readonly tested: boolean;
}

function couldShow(engine: EngineSummary, kind: DivergenceKind): boolean {
  const tried = engine.built + engine.refused > 0;
  if (kind === 'false-refusal') return tried && engine.class !== 'undeclared';
  if (kind === 'missed-refusal') return tried && engine.class !== 'undeclared' && engine.class !== 'cfg';
  if (kind === 'false-reject') return engine.valid > 0;
  if (kind === 'false-accept') return engine.invalid > 0;
  return kind === 'wrong-tree' ? engine.valid > 0 && engine.trees !== 'none' : tried;
}

export function kindsOf({ kind, otherKinds = [] }: Finding): DivergenceKind[] {
  return [kind, ...otherKinds];
}

export function cellsOf(report: Report, engine: EngineSummary): Cell[] {
  return DIVERGENCE_KINDS.map((kind) => {
    const findings = report.findings.filter((each) => each.engine === engine.name && kindsOf(each).includes(kind));
    return { kind, findings, tested: findings.length > 0 || couldShow(engine, kind) };
  });
}

/** Such as "2 new, 1 known". */
export function cellText({ findings }: Cell): string {
  const known = findings.filter((finding) => finding.known).length;
  const fresh = findings.length - known;
  return [fresh > 0 && `${fresh} new`, known > 0 && `${known} known`].filter(Boolean).join(', ');
}
