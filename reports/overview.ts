/** What every rendering says of a campaign as a whole. The text is raw: each rendering escapes it in its own way. */
import { FEATURES } from '../grammar/features';
import { DIVERGENCE_KINDS, type DivergenceKind } from '../grammar/kinds';
import { COVERAGE_WORDS } from './glossary';
import { type EngineSummary, fails, type Finding, GIVEN_WITHOUT, type Report } from './result';
import { counted, figure } from './table';

export interface Conclusion {
  readonly word: 'PASSED' | 'FAILED' | 'ERROR' | 'INTERRUPTED';
  readonly tally: string;
  readonly scope: string;
}

export function conclusionOf({ status, error, findings, strict, grammars, seed, shard, seconds }: Report): Conclusion {
  const known = findings.filter((finding) => finding.known).length;
  const failed = findings.some((finding) => fails(finding, strict));
  const broken = error !== undefined || status === 'stopped';
  return {
    word: status === 'interrupted' ? 'INTERRUPTED' : broken ? 'ERROR' : failed ? 'FAILED' : 'PASSED',
    tally: `${counted(findings.length - known, 'new finding')}, ${known} known${strict ? ' (strict)' : ''}`,
    scope: `${counted(grammars, 'grammar')} of seed ${seed}${shard ? `, shard ${shard.index}/${shard.count},` : ''} in ${seconds.toFixed(1)} s`,
  };
}

/** Says so if an engine was given no input at all, which a pass alone would hide. */
export function idlenessOf({ engines }: Report): string[] {
  const idle = engines.filter(({ valid, invalid }) => valid + invalid === 0).map(({ name }) => name);
  if (idle.length === 0) return [];
  return [`no input was compared${idle.length < engines.length ? ` for ${idle.join(', ')}` : ''}`];
}

/** Says so if `--time` ended the run, and names the grammars that it gave up on, as one of them may hang. */
export function cutsOf({ cutShort, seed }: Report): string[] {
  if (cutShort === undefined) return [];
  const [first, ...others] = cutShort.unfinished.toSorted((a, b) => a - b);
  const more = others.length > 0 ? ` and ${figure(others.length)} more` : '';
  const left =
    first === undefined ? '' : `, and left grammar ${first}${more} unfinished (try --seed ${seed} --only ${first})`;
  return [`--time ${cutShort.seconds}s ended the run${left}`];
}

/** An engine that replaces a half of its class goes by what it must build. */
export function classText({ class: name, promise }: EngineSummary): string {
  return promise?.builds.length && name === 'undeclared' ? `${promise.builds[0]}+` : name;
}

/** What a feature is tried on, where that is not every input. */
const COUNTED = new Map(
  Object.entries({ text: 'text', 'error-position': 'invalid input', expected: 'invalid input', spans: 'valid input' }),
);

export function featureCountsOf({ engines }: Report): string[] {
  const rank = (heading: string): number => FEATURES.findIndex((feature) => feature === heading);
  return engines.flatMap(({ name, byFeature = {} }) =>
    Object.entries(byFeature)
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(
        ([feature, { grammars, built, inputs }]) =>
          `${name}, ${feature}: ${counted(grammars, 'grammar')}, ${figure(built)} built, ${counted(inputs, COUNTED.get(feature) ?? 'input')}`,
      ),
  );
}

export function refusalsOf({ engines }: Report): string[] {
  return engines.flatMap(({ name, refusals = [] }) =>
    refusals.map(({ reason, count }) => `${name}: ${figure(count)} × ${reason}`),
  );
}

export function weakerPromisesOf({ engines }: Report): string[] {
  const written = (half: readonly string[]): string => JSON.stringify(half.length > 1 ? half : (half[0] ?? 'nothing'));
  return engines.flatMap(({ name, weakerPromise: weaker }) =>
    weaker
      ? `${name} keeps a weaker promise on every grammar of this run: "builds": ${written(weaker.builds)}, ` +
        `"refuses": ${written(weaker.refuses)}. If that is all that its documentation promises, declare it.`
      : [],
  );
}

/** What a reader of the verdict should know too. */
export function remarksOf(report: Report): string[] {
  return [...cutsOf(report), ...idlenessOf(report), ...weakerPromisesOf(report)];
}

export function judgesText({ reference }: Report): string {
  const resolved = reference.oracle ? `, ${figure(reference.oracle)} by its parser for precedence alone` : '';
  return `${figure(reference.nearley)} judged by nearley, ${figure(reference.auditor)} by gramdiff's own parser alone${resolved}`;
}

/** Cases that were not compared. */
interface Omission {
  readonly who: string;
  readonly count: number;
  /** Begins with the cases' noun in the plural. */
  readonly reason: string;
}

function omitted({ engines, reference }: Report): Omission[] {
  const listed = (who: string, counts: Record<string, number>): Omission[] =>
    Object.entries(counts).flatMap(([reason, count]) => (count > 0 ? { who, count, reason } : []));
  const ofEngines = engines.flatMap(({ name, skipped, overLimit }) =>
    listed(name, {
      'grammars over a declared limit': overLimit.grammars,
      'inputs over a declared limit': overLimit.inputs,
      ...skipped,
    }),
  );
  return [...ofEngines, ...listed('reference', reference.skipped)];
}

export const omittedCount = (report: Report): number => omitted(report).reduce((sum, { count }) => sum + count, 0);

function omissionText({ who, count, reason }: Omission): string {
  const singular = reason
    .replace(/\b(grammar|input|text|position|error|timeout)s\b/, '$1')
    .replace(/\bkept them\b/, 'kept it');
  return `${who}: ${figure(count)} ${count === 1 ? singular : reason}`;
}

export const omissionsOf = (report: Report): string[] => omitted(report).map(omissionText);

/** The omissions in which a user's own grammar was changed for an engine. */
export function lostFeaturesOf(report: Report): string[] {
  return omitted(report)
    .filter(({ reason }) => reason.startsWith(GIVEN_WITHOUT))
    .map(omissionText);
}

export function coverageOf({ coverage }: Report): { name: string; meaning?: string; covered: number; total: number }[] {
  const order = [...COVERAGE_WORDS.keys()];
  return Object.entries(coverage)
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    .flatMap(([key, share]) => {
      const [name, meaning] = COVERAGE_WORDS.get(key) ?? [key];
      return share.total > 0 ? { name, meaning, ...share } : [];
    });
}

/** What one engine was put through, in a line. */
export function workOf({ name, version, built, refused, valid, invalid }: EngineSummary): string {
  const inputs = `${figure(valid)} valid and ${counted(invalid, 'invalid input')}`;
  const engine = version === 'unknown' ? name : `${name} ${version}`;
  return `${engine} built ${counted(built, 'grammar')}, refused ${figure(refused)}, and was compared on ${inputs}.`;
}

/** One engine against one kind. */
export interface Cell {
  readonly kind: DivergenceKind;
  readonly findings: readonly Finding[];
  /** False where nothing could have shown this kind, so that the lack of findings is no pass. */
  readonly tested: boolean;
  /** How many cases that could have shown it were not compared. */
  readonly unjudged: number;
}

function couldShow(engine: EngineSummary, kind: DivergenceKind): boolean {
  const tried = engine.built + engine.refused > 0;
  const { duties, byFeature = {} } = engine;
  if (kind === 'wrong-error') return byFeature['error-position']?.inputs > 0 || byFeature.expected?.inputs > 0;
  if (kind === 'wrong-span') return byFeature.spans?.inputs > 0;
  if (kind === 'false-refusal' && duties) return duties.build > 0;
  if (kind === 'missed-refusal' && duties) return duties.refuse > 0;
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
  // An input that the reference could not label went to no engine.
  const unlabelled = Object.values(report.reference.skipped).reduce((sum, count) => sum + count, 0);
  return DIVERGENCE_KINDS.map((kind) => {
    const unjudged = (engine.unjudged?.[kind] ?? 0) + (kind.endsWith('refusal') || engine.built === 0 ? 0 : unlabelled);
    const findings = report.findings.filter((each) => each.engine === engine.name && kindsOf(each).includes(kind));
    return { kind, findings, tested: findings.length > 0 || couldShow(engine, kind), unjudged };
  });
}

/** Such as "2 new, 1 known". */
export function cellText({ findings }: Cell): string {
  const known = findings.filter((finding) => finding.known).length;
  const fresh = findings.length - known;
  return [fresh > 0 && `${fresh} new`, known > 0 && `${known} known`].filter(Boolean).join(', ');
}
