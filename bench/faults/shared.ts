/**
 * One campaign for many faults of one host. Sampling and judging cost far more than parsing, so each step is judged once,
 * on the correct host. A faulted engine gets the same grammars and inputs, and is judged only on a step where it answers otherwise.
 */
import type { Engine } from '../../engines/engine';
import type { RichGrammar, RichInput } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import { runCampaign } from '../../harness/campaign/campaign';
import { LocalWorker } from '../../harness/campaign/worker';
import { settingsOf } from '../../harness/common/settings';
import { type Attempt, catchOf, type Plan } from './attempt';
import type { Fault } from './fault';
import { plant } from './plant';

type AnyEngine = Engine<RichGrammar, RichInput>;

interface Exchange {
  readonly grammar: RichGrammar;
  /** Absent for a refusal. */
  readonly answers?: [input: RichInput, result: string][];
}

function recorded(engine: AnyEngine, exchanges: Exchange[]): AnyEngine {
  return {
    ...engine,
    async build(grammar) {
      const parser = await engine.build(grammar);
      const answers: Exchange['answers'] = [];
      exchanges.push({ grammar, answers: parser.ok ? answers : undefined });
      if (!('parse' in parser)) return parser;
      return {
        ok: true,
        parse(input) {
          const result = parser.parse(input);
          answers.push([input, toJson(result)]);
          return result;
        },
      };
    },
  };
}

async function answersAlike(engine: AnyEngine, { grammar, answers }: Exchange): Promise<boolean> {
  try {
    const parser = await engine.build(grammar);
    if (!answers || !('parse' in parser)) return !answers && !parser.ok;
    return answers.every(([input, result]) => toJson(parser.parse(input)) === result);
  } catch {
    return false;
  }
}

/** By fault. The shared time is split among those that were still sought. A step is judged alone, so no fault may need an earlier one. */
export async function attemptTogether(faults: readonly Fault[], seed: number, plan: Plan): Promise<Attempt[]> {
  const [{ host }] = faults;
  const settings = settingsOf({ seed, ...(plan.features && { features: plan.features }) });
  const exchanges: Exchange[] = [];
  const control = new LocalWorker([recorded(plant(host), exchanges)], settings);
  await control.open();
  const hunts = faults.map(({ edits }) => ({
    edits,
    engine: plant(host, edits),
    attempt: { findings: 0, seconds: 0 },
  }));
  for (let index = 0; index < plan.grammars; index++) {
    const open = hunts.filter(({ attempt }) => attempt.findings === 0);
    if (open.length === 0) break;
    const began = performance.now();
    exchanges.length = 0;
    const { divergences } = await control.test(index);
    if (divergences.flat().length > 0) throw new Error(`grammar ${index} fails on the unfaulted ${host}`);
    const share = (performance.now() - began) / open.length;
    for (const { edits, engine, attempt } of open) {
      const from = performance.now() - share;
      let alike = true;
      for (const exchange of exchanges) alike &&= await answersAlike(engine, exchange);
      const report = !alike && (await runCampaign({ ...settings, only: index, engines: [plant(host, edits)] }));
      if (report && report.status === 'stopped') throw new Error(report.error);
      if (report && report.findings.length > 0)
        Object.assign(attempt, { caught: catchOf(report.findings[0]), findings: report.findings.length });
      attempt.seconds += (performance.now() - from) / 1000;
    }
  }
  await control.close(true);
  return hunts.map(({ attempt }) => attempt);
}
