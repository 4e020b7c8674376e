/** What a parser owes a text, given what it owes the tokens that the text is cut into. */
import { tokensOf } from '../../grammar/indexed';
import type { Lexer, Lexing } from '../../grammar/lexer';
import { REJECT, type Ruling, type Semantics } from '../oracle';
import type { Candidate, Labelled, Reference } from '../reference';
import { type Cut, cutText, everyCut, LEXERS_DIFFER } from './cuts';

function candidateOf({ grammar }: Reference, cut: Cut): Candidate {
  return { tokens: tokensOf(grammar, cut.terminals), cut };
}

/** A text of the reference's grammar, which has a lexer, as an input to label. */
export function textCandidate(reference: Reference, text: string, lexing?: Lexing): Candidate {
  return candidateOf(reference, cutText(reference.expansion.written.lexer!, text, lexing));
}

const skip = (reason: string): Ruling => ({ must: 'skip', reason });

/** Where no entry matches, the text is rejected there, or at a syntax error that comes before. */
function ruleOnCut(ofTokens: Semantics, labelled: Labelled): Ruling {
  const { doubt, stuckAt, terminals } = labelled.cut!;
  if (doubt) return skip(doubt);
  const ruling = ofTokens(labelled);
  if (stuckAt === undefined || ruling.must === 'skip') return ruling;
  if (ruling.must === 'accept') return { must: 'reject', stops: () => [{ at: 'no match' }] };
  const earlier = ruling.must === 'reject' && ruling.stops;
  if (!earlier) return REJECT;
  return {
    must: 'reject',
    stops() {
      const stops = earlier();
      return stops && [...stops.filter(({ at, inGap }) => inGap || at !== terminals.length), { at: 'no match' }];
    },
  };
}

/**
 * A lexer that tries only what the parser can take agrees with the others up to the first error. There it may find a
 * rival that does fit. A parser that backtracks or forks may do so anywhere.
 */
function mayTakeRival({ rivals, spans }: Cut, ruling: Ruling, deterministic: boolean): boolean {
  if (rivals.size === 0 || ruling.must === 'skip') return false;
  if (!deterministic || ruling.must === 'either') return true;
  if (ruling.must === 'accept') return false;
  const stops = ruling.stops?.();
  return (
    stops?.some(({ at, expected }) => {
      const there = (at !== 'no match' && rivals.get(spans[at]?.[0])) || [];
      return there.some((rival) => rival === null || expected?.()?.includes(rival) !== false);
    }) ?? true
  );
}

/** A text is accepted if any way to cut it gives a sentence, and has the trees of them all. */
function ruleOnEveryCut(reference: Reference, lexer: Lexer, text: string): Ruling {
  const cuts = everyCut(lexer, text);
  const doubt = cuts?.find((cut) => cut.doubt)?.doubt;
  if (doubt) return skip(doubt);
  const whole = cuts?.filter(({ stuckAt }) => stuckAt === undefined) ?? [];
  const labelled = reference.labelAll(whole.map((cut) => candidateOf(reference, cut)));
  if (!cuts || labelled.length < whole.length || labelled.some(({ judge }) => judge !== 'nearley'))
    return skip('texts that can be read in too many ways to list');
  const readings = labelled.filter(({ valid }) => valid);
  return readings.length > 0 ? { must: 'accept', readings } : REJECT;
}

/** `deterministic` says that the engine reads each token once, as an LL or LR parser does. */
export function inText(ofTokens: Semantics, reference: Reference, lexing: Lexing, deterministic: boolean): Semantics {
  return (labelled) => {
    const cut = labelled.cut!;
    if (lexing === 'every' && cut.rivals.size > 0)
      return ruleOnEveryCut(reference, reference.expansion.written.lexer!, cut.text);
    const ruling = ruleOnCut(ofTokens, labelled);
    if (lexing !== 'contextual' && lexing !== 'longest-expected') return ruling;
    return mayTakeRival(cut, ruling, deterministic || lexing === 'longest-expected') ? skip(LEXERS_DIFFER) : ruling;
  };
}
