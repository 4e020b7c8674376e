/** Tests every engine on one step of a campaign. */
import type { Hello } from '../../engines/protocol';
import { type Feature, featuresOf, isAboutPositions } from '../../grammar/features';
import type { RichGrammar } from '../../grammar/grammar';
import { DIVERGENCE_KINDS } from '../../grammar/kinds';
import { isOperatorGrammar } from '../../grammar/operator-grammar';
import { hasPlainNames } from '../../grammar/rename';
import { withAssociativities } from '../../grammar/simplify';
import { narrowestClass } from '../../reference/classify';
import type { Settings } from '../common/settings';
import { addTally, count, emptyEngineTally, emptyTally, skip } from '../common/tally';
import type { GrammarResult } from '../findings/ledger';
import type { EngineClient } from '../isolation/engine-client';
import type { Divergence } from '../judge/divergence';
import { type Gap, gapOf } from '../judge/gaps';
import { givenForm, lossOf } from '../judge/given-form';
import { runFairTrial } from '../judge/trial';
import { type Slot, slotsAt, testedFeatures } from '../plan/step';
import { type Subject, subjectOf } from '../plan/subject';

type EngineSlot = Slot & { readonly lost?: readonly Feature[] };

function slotsByFeatures(settings: Settings, index: number, engine: Hello): EngineSlot[] {
  const { given } = settings;
  if (given.length === 0) return slotsAt(settings, index, engine.features);
  const { grammar, lost } = givenForm(engine, testedFeatures(settings, engine.features), given[index % given.length]);
  return [{ key: JSON.stringify(grammar), grammar: () => grammar, lost }];
}

/** The grammars that an engine gets at a step, in their order. */
export function slotsFor(settings: Settings, index: number, engine: Hello): EngineSlot[] {
  return slotsByFeatures(settings, index, engine).map((slot) =>
    engine.needsAssociativity && slot.key !== 'plain'
      ? { ...slot, key: `${slot.key} with associativities`, grammar: () => withAssociativities(slot.grammar()) }
      : slot,
  );
}

/** The headings under which a grammar is counted for an engine that lists features. */
function headingsOf(grammar: RichGrammar, listed: readonly Feature[]): string[] {
  const shown = featuresOf(grammar);
  const applies = (feature: Feature): boolean =>
    feature === 'ordered-choice' ||
    isAboutPositions(feature) ||
    (feature === 'names' && !hasPlainNames(grammar)) ||
    (feature === 'operators' ? isOperatorGrammar(grammar) : shown.includes(feature));
  return [...(shown.length === 0 ? ['plain'] : []), ...listed.filter(applies)];
}

export async function testStep(
  clients: readonly EngineClient[],
  settings: Settings,
  index: number,
): Promise<GrammarResult> {
  const tally = { ...emptyTally(0), grammars: 1 };
  const subjects = new Map<string, Subject>();
  const gaps: Gap[] = [];
  const divergences: Divergence[][] = [];
  // In turn, not together: while this thread checks one engine's answers it cannot watch another's clock fairly.
  for (const [engine, client] of clients.entries()) {
    const [own, found] = [emptyEngineTally(), [] as Divergence[]];
    const { features = [] } = client.info;
    const counted = features.filter((each) => client.judged.includes(each) || !isAboutPositions(each));
    for (const { key, grammar, lost = [] } of slotsFor(settings, index, client.info)) {
      if (!subjects.has(key)) subjects.set(key, subjectOf(grammar(), settings, index, tally));
      const { reference, inputs } = subjects.get(key)!;
      const trial = await runFairTrial(client, reference, () => inputs(client.info.lexing));
      const { built, valid, invalid } = trial.tally;
      const tried = new Map(Object.entries({ 'error-position': invalid, expected: invalid, spans: valid }));
      addTally(own, trial.tally);
      for (const heading of features.length > 0 ? headingsOf(reference.expansion.written, counted) : []) {
        addTally(own.byFeature, { [heading]: { grammars: 1, built, inputs: tried.get(heading) ?? valid + invalid } });
      }
      for (const feature of lost) count(own.skipped, lossOf(feature, testedFeatures(settings, features)));
      found.push(...trial.divergences);
      const gap = settings.given.length > 0 && gapOf(settings, index, reference.expansion.written, trial);
      if (gap) gaps.push({ engine, ...gap });
    }
    tally.engines.push(own);
    divergences.push(found);
  }
  const { reference } = subjects.get('plain') ?? subjects.get('in order') ?? [...subjects.values()][0];
  count(tally.classes, narrowestClass(reference.grammar));
  return { index, tally, divergences, gaps };
}

/** Stands for a step that was given up, so that it is counted as not compared. */
export function unfinishedStep(index: number, engines: number): GrammarResult {
  const tally = { ...emptyTally(engines), grammars: 1 };
  for (const own of tally.engines) skip(own, 'grammars that --time left unfinished', DIVERGENCE_KINDS);
  return { index, tally, divergences: [], gaps: [] };
}
