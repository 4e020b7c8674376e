/** Known causes of where a parser stops, and of what it says it expected there. */
import { operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import { perGrammar } from '../../../grammar/indexed';
import { type Expected, positionProblem } from '../../../grammar/positions';
import type { FailingCase, ParseResult } from '../../engine';
import type { Observation } from '../../kit/causes/copy';
import type { Diagnosis, Observe } from '../../kit/causes/fault';
import { indexedGrammarOf } from '../../kit/causes/last-grammar';
import { parse } from '../../lalr/parse';
import { lalrTables } from '../../lalr/tables';
import { writtenOut } from './tiers';

/** driver.rs adds how many actions ran after the last token was read. */
interface Rejection {
  readonly errorAt: number;
  readonly expected: Expected;
  readonly reductions: number;
}

const rejectionIn = (seen: Observation): Rejection | undefined =>
  seen.type === 'parsed' && !seen.result.accepted ? (seen.result as unknown as Rejection) : undefined;

const isAmong = (some: Expected, all: Expected): boolean => some.every((each) => all.includes(each));
const isSame = (some: Expected, all: Expected): boolean => isAmong(some, all) && isAmong(all, some);

const NO_TOKEN = '\0no token';

/**
 * The case's rejection when it is given as tokens, with what the parser expects before it has reduced anything for the
 * wrong token. It says that when it meets one that the grammar does not have. Undefined if the two lists differ in
 * any way that such reductions do not account for.
 */
async function beforeReducing(
  observe: Observe,
  seen: Observation,
  { grammar, input }: FailingCase<RichGrammar>,
): Promise<Rejection | undefined> {
  const forTokens = grammar.lexer ? { ...grammar, lexer: undefined } : grammar;
  const late = rejectionIn(grammar.lexer ? await observe(forTokens, input) : seen);
  if (late === undefined || !isSame(late.expected, rejectionIn(seen)!.expected)) return undefined;
  // The rules that LALRPOP makes for a loop run no action of ours.
  if (late.reductions === 0 && !operatorsOf(grammar).some(({ op }) => op === '*' || op === '+')) return late;
  const early = rejectionIn(await observe(forTokens, [...input!.slice(0, late.errorAt), NO_TOKEN]));
  return early?.errorAt === late.errorAt && isAmong(late.expected, early.expected) ? early : undefined;
}

const isRejection = (seen: Observation): boolean => rejectionIn(seen) !== undefined;

const lateList: Diagnosis = {
  id: 'reductions-shorten-expected',
  explanation:
    'A state that stands for several contexts reduces on a token that is wrong in this one. The expected tokens ' +
    'are worked out afterwards, so those that needed no such reduction are missing.',
  link: 'https://github.com/lalrpop/lalrpop/issues/533',
  kinds: ['wrong-error'],
  fits: (_, { positions }) => positions?.errors?.some(({ expected }) => expected?.length) ?? false,
  confirms: isRejection,
  async experiment(observe, seen, failing) {
    const { errorAt, expected } = rejectionIn(seen)!;
    const early = (await beforeReducing(observe, seen, failing))?.expected;
    return !!early && !isSame(early, expected) && !positionProblem(failing.positions!, { errorAt, expected: early });
  },
};

const tablesOf = perGrammar(({ source }) => {
  const tiered = writtenOut(source);
  return tiered ? [lalrTables(source), lalrTables(tiered)] : [];
});

/** What the grammar in tiers makes of the input, if that is a rejection which Yacc's precedence does not give. */
function tieredRejection(failing: FailingCase<RichGrammar>): Omit<Rejection, 'reductions'> | undefined {
  const [yacc, tiered] = tablesOf(indexedGrammarOf(failing)).map((tables): ParseResult | undefined =>
    tables.ok ? parse(tables, failing.input!) : undefined,
  );
  if (yacc === undefined || tiered === undefined || tiered.accepted) return undefined;
  const isAlike = !yacc.accepted && yacc.errorAt === tiered.errorAt && isSame(yacc.expected!, tiered.expected!);
  return isAlike ? undefined : { errorAt: tiered.errorAt!, expected: tiered.expected! };
}

const strictTiers: Diagnosis = {
  id: 'operand-cannot-be-looser',
  explanation:
    'A documented limit: precedence is short for a nonterminal for each level, so a looser prefix or postfix ' +
    'expression cannot be the operand of a tighter operator.',
  kinds: ['false-reject', 'wrong-error'],
  fits: (_, failing) => tieredRejection(failing) !== undefined,
  confirms: isRejection,
  async experiment(observe, seen, failing) {
    const [early, tiered] = [await beforeReducing(observe, seen, failing), tieredRejection(failing)!];
    return early?.errorAt === tiered.errorAt && isSame(early.expected, tiered.expected);
  },
};

export const ERROR_CAUSES: readonly Diagnosis[] = [strictTiers, lateList];
