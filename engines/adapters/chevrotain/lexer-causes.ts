import type { RichGrammar } from '../../../grammar/grammar';
import type { Place } from '../../../grammar/offsets';
import { positionProblem } from '../../../grammar/positions';
import type { FailingCase } from '../../engine';
import type { Diagnosis } from '../../kit/causes/fault';
import { kindSeen } from '../../kit/causes/seen';
import type { Notation } from '../../kit/notation';
import { LINE_FAULTS, type LineFault, modelledPlaces, overlooksEntry } from './lexer-model';

type Case = FailingCase<RichGrammar>;

const isSame = (a?: Place, b?: Place): boolean => String(a) === String(b);

/** The model with all its faults, and the one that last changed the first place that it gets wrong. */
type Account = { readonly places: ReadonlyMap<number, Place>; readonly blame: LineFault } | undefined;

const accounts = new WeakMap<Case, Account>();

function accountOf({ grammar: { lexer }, text, positions }: Case): Account {
  if (!lexer || text === undefined) return undefined;
  const stages = LINE_FAULTS.map((fault) => modelledPlaces(lexer, text, fault));
  const places = stages.at(-1)!;
  const [offset] = positions?.places?.find((right) => !isSame(right, places.get(right[0]))) ?? [];
  if (offset === undefined) return undefined;
  return {
    places,
    blame: LINE_FAULTS[1 + stages.findLastIndex((each) => !isSame(each.get(offset), places.get(offset)))],
  };
}

/** The spans must be right, and every line and column the model's. */
function misplaced(fault: LineFault): Pick<Diagnosis, 'kinds' | 'fits' | 'confirms'> {
  return {
    kinds: ['wrong-span'],
    fits(_, failing) {
      if (!accounts.has(failing)) accounts.set(failing, accountOf(failing));
      return accounts.get(failing)?.blame === fault;
    },
    confirms: (seen, _, failing) =>
      seen.type === 'parsed' &&
      !positionProblem({ spans: failing.positions!.spans }, seen.result) &&
      seen.result.places?.every((place) => isSame(place, accounts.get(failing)!.places.get(place[0]))) === true,
  };
}

/** `rejectsAnyway` tells a rejection that a known fault of the parser explains. */
export function lexerCauses(unoptimised: Notation, rejectsAnyway: Diagnosis['confirms']): Diagnosis[] {
  const lines: Diagnosis[] = [
    {
      id: 'line-end-split-between-tokens',
      explanation: 'Line ends are counted in each token alone, so a CR and an LF that are matched apart end two lines.',
      ...misplaced('split'),
    },
    {
      id: 'negated-class-hides-line-end',
      explanation:
        'A pattern such as [^\\n] is taken to match no line end, though it matches CR. The lines in it are not counted.',
      ...misplaced('unseen'),
    },
    {
      id: 'end-column-of-last-line-end',
      explanation: 'A token that holds several line ends, and ends with one, is always said to end in column 1.',
      ...misplaced('end-column'),
    },
  ];
  const firstCharacter: Diagnosis = {
    id: 'first-characters-stop-at-group',
    explanation:
      "The search for a pattern's first characters stops at a group of which only some alternatives can be empty. " +
      'Where a match begins with what follows that group, the pattern is not tried.',
    kinds: ['false-reject', 'false-accept', 'wrong-tree', 'wrong-span'],
    fits: (_, { grammar: { lexer }, text }) => lexer !== undefined && text !== undefined && overlooksEntry(lexer, text),
    notation: unoptimised,
    confirms: (seen, grammar, failing) =>
      kindSeen(seen, failing) === undefined ||
      rejectsAnyway(seen, grammar, failing) ||
      lines.some((each) => each.fits(grammar, failing) && each.confirms(seen, grammar, failing)),
  };
  return [...lines, firstCharacter];
}
