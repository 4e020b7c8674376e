import { cyclicSymbols, usefulnessOf } from '../../../grammar/analysis';
import { settlesConflicts } from '../../../grammar/features';
import { indexGrammar } from '../../../grammar/indexed';
import { PARSER_FILE } from '../../kit/c/toolchain';
import type { Observation } from '../../kit/causes/copy';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { type Trouble, troublesOf } from './glr-model';
import { bisonNotation } from './source';

/** A text may go on with something that is no token. With precedence the parser never splits. */
function meets(trouble: Trouble): Diagnosis['fits'] {
  return (grammar, { input, text, expectedTrees }) => {
    if (input === null || settlesConflicts(grammar.source)) return false;
    const ends = text !== undefined && expectedTrees.length === 0 ? [false, true] : [false];
    return ends.some((isCutShort) => troublesOf(grammar, input, isCutShort).has(trouble));
  };
}

const runsOutOfRoom = (seen: Observation): boolean => seen.type === 'crashed' && seen.message === 'memory exhausted';

export const GLR_DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'hidden-left-recursion-splits-for-ever',
    explanation:
      'Where a nonterminal can begin with itself behind a nullable symbol, the parser pushes that symbol again and ' +
      'again until its memory is exhausted.',
    kinds: ['crash'],
    fits: meets('climbs'),
    confirms: runsOutOfRoom,
  },
  {
    id: 'cycle-breaks-the-parser',
    explanation:
      'Where a nonterminal derives itself, the parser reduces or evaluates that cycle until it has no memory left, or ' +
      'records it over a value that it has already computed.',
    kinds: ['crash'],
    fits: (grammar, failing) => cyclicSymbols(grammar).length > 0 && meets('cycles')(grammar, failing),
    confirms: (seen, _, { message }) =>
      seen.type === 'crashed' && /memory exhausted|SIGSEGV|reduces without end|nothing made/.test(message),
  },
  {
    id: 'stacks-are-not-shared',
    explanation:
      'A documented limit: the parser has a stack for each way to read the input so far, which can be exponentially ' +
      'many. This input needs more than it was given room for.',
    kinds: ['crash'],
    fits: meets('crowded'),
    confirms: runsOutOfRoom,
  },
];

export const GLR_CORRECTIONS: readonly Correction[] = [
  {
    id: 'merge-on-a-useless-rule',
    explanation:
      'A merge function takes its type from the last rule that names it. If that rule is useless, m4 stops halfway ' +
      'through the parser, and Bison still exits with 0.',
    kinds: ['crash'],
    fits: (grammar, { input, message }) =>
      input === null && message.includes('yyuserMerge') && usefulnessOf(grammar).usefulRules.includes(false),
    notation: bisonNotation({
      type: 'glr',
      listsExpected: false,
      merges: (grammar) => usefulnessOf(indexGrammar(grammar)).usefulRules,
    }),
  },
  {
    id: 'only-the-first-parse-is-joined',
    explanation:
      'Several stacks can record parses with the same rule and bounds. Only those like the first are joined, so the ' +
      'merge function is given some trees twice, and others never.',
    kinds: ['wrong-tree'],
    fits: (_, { treeCount = 0 }) => treeCount > 1,
    edits: editsIn(PARSER_FILE, [
      'for (yypp = &yyoptionList->yynext;',
      `for (yySemanticOption *yykept = yyoptionList; yykept; yykept = yykept->yynext)
    for (yypp = &yykept->yynext; *yypp; )
      if (yyidenticalOptions (yykept, *yypp))
        yymergeOptionSets (yykept, *yypp), *yypp = (*yypp)->yynext;
      else
        yypp = &(*yypp)->yynext;
  $&`,
    ]),
  },
];
