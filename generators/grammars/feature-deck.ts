import type { Feature } from '../../grammar/features';
import { Random } from '../random';
import type { FeatureFamily } from './context';
import type { GrammarSettings } from './deck';
import { forNames, forText, forTextWithLoops } from './for-text';
import * as operators from './operators/families';
import { largeOperators } from './operators/large';
import { withPrecedence } from './operators/with-precedence';
import * as peg from './peg/families';
import { defaultsFamily, operatorFamily, precedenceFamily } from './precedence';

type Weights = Pick<GrammarSettings, 'capacity' | 'structure'>;

/** A family, with the features that it is to use. */
interface Suit {
  readonly share: number;
  readonly family: FeatureFamily;
  readonly features: readonly Feature[];
}

/** As a plain `Card`. */
export type FeatureCard = (Omit<Suit, 'share'> & { readonly turn: number }) | 'twin';

const suits = (features: readonly Feature[], ...shares: (readonly [number, FeatureFamily])[]): Suit[] =>
  shares.map(([share, family]) => ({ share: Math.ceil(share), family, features }));

function operatorSuits(features: readonly Feature[], { capacity, structure }: Weights): Suit[] {
  const inOrder = features.includes('ordered-choice');
  return suits(
    features,
    [inOrder ? 2 : 6, operators.topDown],
    [structure, operators.nests],
    [structure, operators.lookalikes],
    [inOrder ? 0 : 3, operators.bottomUp],
    [1, operators.tiny],
    [inOrder ? 0 : 1, operators.free],
    [(inOrder ? 1 : 3) * structure, operators.lookingAhead],
    [structure, operators.nullable],
    [structure, operators.ambiguous],
    [(inOrder ? 1 : 2) * capacity, largeOperators],
  );
}

function pegSuits(features: readonly Feature[], { capacity }: Weights): Suit[] {
  const looksAhead = features.includes('predicates');
  return suits(
    features,
    [looksAhead ? 8 : 5, peg.backtracking],
    [1, peg.unsteered],
    [looksAhead || features.includes('ebnf') ? 1 : 0, peg.leftRecursive],
    [features.includes('ebnf') ? 0 : capacity, looksAhead ? peg.largePredicates : peg.largeChoices],
    [features.includes('ebnf') && !looksAhead && !features.includes('separators') ? capacity : 0, peg.layered],
  );
}

function ruleSuits(listed: readonly Feature[], settings: Weights): Suit[] {
  const order = listed.filter((feature) => feature === 'ordered-choice');
  const levels = listed.filter((feature) => feature === 'precedence');
  const loops: Feature[][] = [['ebnf'], ['ebnf', 'separators']];
  const pegs: Feature[][] = [['ordered-choice'], ['ordered-choice', 'predicates']];
  return [
    ...loops.flatMap((features) => operatorSuits([...features, ...order], settings)),
    ...pegs.flatMap((features) => [[], ...loops].flatMap((more) => pegSuits([...features, ...more], settings))),
    ...suits(['precedence'], [26, precedenceFamily]),
    ...suits(['defaults', ...levels], [10, defaultsFamily]),
    ...suits(['operators'], [levels.length > 0 ? 4 : 20, operatorFamily]),
    ...loops.flatMap((features) => suits([...features, 'precedence'], [4, withPrecedence])),
    ...loops.flatMap((features) => suits([...features, 'defaults', ...levels], [1, withPrecedence])),
  ].filter(({ features }) => features.every((feature) => listed.includes(feature)));
}

/** The share of the other suits' grammars that get a lexer. With the suits of `text`, that makes a third of all. */
export const LEXED_SHARE = 0.2;

function suitsFor(listed: readonly Feature[], settings: Weights): Suit[] {
  const others = ruleSuits(listed, settings);
  if (!listed.includes('text'))
    return others.length === 0 && listed.includes('names') ? suits(['names'], [20, forNames]) : others;
  const share = LEXED_SHARE * others.reduce((sum, suit) => sum + suit.share, 0) || 32;
  const withLoops = listed.includes('ebnf') ? Math.ceil(share / 6) : 0;
  return [
    ...others,
    ...suits(['text'], [share - withLoops, forText]),
    ...suits(['text', 'ebnf'], [withLoops, forTextWithLoops]),
  ];
}

/** Whether there are grammars for these features. `separators` needs `ebnf`, and `predicates` needs `ordered-choice`. */
export function hasFeatureGrammars(listed: readonly Feature[]): boolean {
  return suitsFor(listed, { capacity: 0, structure: 0 }).length > 0;
}

export function featureCardAt(
  seed: number,
  index: number,
  settings: GrammarSettings,
  listed: readonly Feature[],
): FeatureCard {
  const all = suitsFor(listed, settings);
  if (all.length === 0) throw new RangeError(`no grammar has only the features [${listed.join(', ')}]`);
  const cards = all.reduce((sum, { share }) => sum + share, 0);
  const twins = Math.ceil((settings.history * cards) / 40);
  const deal = Math.floor(index / (cards + twins));
  const random = new Random(seed, deal, -2);
  const hands = random.shuffled(
    all.flatMap(({ share, ...suit }) =>
      Array.from({ length: share }, (_, i): FeatureCard[] => [{ ...suit, turn: deal * share + i }]),
    ),
  );
  for (let i = 0; i < twins; i++) hands[i % cards].push('twin');
  return random.shuffled(hands).flat()[index % (cards + twins)];
}
