/** Decides which bug, if any, a divergence of an old release stands for. */
import type { RichGrammar } from '../../grammar/grammar';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { EngineClient, type EngineSource } from '../../harness/isolation/engine-client';
import { type Divergence, symptomOf } from '../../harness/judge/divergence';
import { rerun } from '../../harness/shrink/rerun';
import { reproductionOf, shrink } from '../../harness/shrink/shrink';
import { type Bug, fits, type Written } from './bug';

export interface Credit {
  readonly bug: Bug;
  readonly shrunk: Divergence;
}

/** An adapter writes its tool's grammar only as part of a reproduction, which needs a case. */
const ANY_CASE: Omit<Divergence, 'grammar'> = {
  kind: 'crash',
  input: null,
  history: [],
  expected: { outcome: 'built' },
  actual: { outcome: 'crash' },
};

/** Skips of an answer that was given. It is not fully judged, but shows that a crash or a hang is gone. */
const ANSWERED = /^(errors not fully judged|valid inputs rejected)/;

/** As under `--time`, a case that is not small by then stands as it is. */
const SHRINKING_MS = 20_000;

export class Referee {
  /** Spent in the fixing releases, which a user would not have. */
  ms = 0;
  private readonly fixing = new Map<string, EngineClient>();

  /** `bugs` are all that the `old` engine has, whether or not they are still sought. */
  constructor(
    private readonly old: EngineClient,
    private readonly bugs: readonly Bug[],
    private readonly engineOf: (release: string) => EngineSource,
  ) {}

  /** Shrinking is dear, so it is spent only on what looks like a sought bug, and is gone from that bug's fixing release. */
  async credit(seen: Divergence, sought: readonly Bug[]): Promise<Credit | undefined> {
    // One with a known cause leaves a run green.
    if (seen.cause) return undefined;
    // A large grammar may also meet another crash, which that release still has. The shrunk one must show nothing there.
    const isSame = (now: Divergence): boolean => symptomOf({ ...now, cause: undefined }) === symptomOf(seen);
    // An earlier input that is not judged in full must not count against this one.
    const alone = { ...seen, history: [] };
    const likely = await this.mended(await this.fitting(sought, seen), alone, isSame);
    if (likely.length === 0) return undefined;
    const options = { rename: true, predecessors: () => [], watch: { until: Date.now() + SHRINKING_MS } };
    const { status, divergence: shrunk } = await shrink(this.old, seen, options);
    if (status === 'unrepeatable' || status === 'slow' || shrunk.cause) return undefined;
    const [bug, rival] = await this.mended(await this.fitting(this.bugs, shrunk), shrunk, () => true);
    return sought.includes(bug) && rival === undefined ? { bug, shrunk } : undefined;
  }

  /** Whether a divergence on this grammar could be credited to one of these bugs. */
  async couldCredit(grammar: RichGrammar, sought: readonly Bug[]): Promise<boolean> {
    const suits = (written: Written): boolean => sought.some((bug) => bug.needs?.(written) ?? true);
    // Writing the source costs more than the test, and many bugs do not look at it.
    let isRead = false;
    const answer = suits({
      grammar,
      get source() {
        isRead = true;
        return '';
      },
    });
    return isRead ? suits({ grammar, source: await this.sourceOf({ ...ANY_CASE, grammar }) }) : answer;
  }

  async close(): Promise<void> {
    await Promise.all([...this.fixing.values()].map((client) => client.close(true)));
  }

  private async fitting(bugs: readonly Bug[], divergence: Divergence): Promise<Bug[]> {
    const ofKind = bugs.filter(({ kinds }) => kinds.includes(divergence.kind));
    const source = ofKind.some(({ needs }) => needs) ? await this.sourceOf(divergence) : '';
    return ofKind.filter((bug) => fits(bug, { ...divergence, source }));
  }

  private async sourceOf(divergence: Divergence): Promise<string> {
    return (await reproductionOf(this.old, divergence))?.grammar?.text ?? '';
  }

  /** The bugs whose fixing release is judged on the case, and shows nothing that `counts`. */
  private async mended(bugs: Bug[], subject: Divergence, counts: (now: Divergence) => boolean): Promise<Bug[]> {
    const began = performance.now();
    const clean: string[] = [];
    for (const release of new Set(bugs.map(({ fixed }) => fixed))) {
      const client = this.fixing.get(release) ?? new EngineClient(this.engineOf(release), DEFAULT_SETTINGS.timeout);
      this.fixing.set(release, client);
      await client.start();
      const { divergences, tally } = await rerun(client, subject, 'confirming');
      const isFailure = subject.kind === 'crash' || subject.kind === 'timeout';
      const isJudged =
        divergences.length > 0 || Object.keys(tally.skipped).every((why) => isFailure && ANSWERED.test(why));
      if (isJudged && !divergences.some(counts)) clean.push(release);
    }
    this.ms += performance.now() - began;
    return bugs.filter(({ fixed }) => clean.includes(fixed));
  }
}
