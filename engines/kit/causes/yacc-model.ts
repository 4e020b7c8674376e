/**
 * Faults in how a compiled generator settles conflicts, which no edit can reach. Each is a habit of a model of its
 * parser. A case is known where the tool does what the model does, and the model does otherwise without that habit.
 */
import { type Input, levelsOf, type RichGrammar, type Tree } from '../../../grammar/grammar';
import { type IndexedGrammar, perGrammar } from '../../../grammar/indexed';
import { toJson } from '../../../grammar/json';
import type { Cause, FailingCase } from '../../engine';
import { ACCEPT, ERROR, REDUCE, SHIFT } from '../../lalr/actions';
import { precedenceOf } from '../../lalr/precedence';
import { lalrStatesOf } from '../lalr-states';
import type { Observation } from './copy';
import type { Diagnosis } from './fault';
import { WRONG_ACTION } from './shapes';

export interface Habits {
  /** A state whose only action is one reduction makes it on every token, also against `nonassoc`. Some tools count a goto as an action. */
  readonly loneReductions?: 'with gotos' | 'without gotos';
  /** Of two rules with different levels, the higher is reduced, and that is no conflict. */
  readonly rulesMeetByLevel?: boolean;
  /** Accepting is no entry of the table: it comes first, and is in conflict with nothing. */
  readonly acceptsApart?: boolean;
}

interface Row {
  /** By terminal, encoded as in lalr/actions.ts. */
  readonly actions: ReadonlyMap<number, number>;
  /** Taken on every token, unless the parser accepts. */
  readonly lone?: number;
}

export interface Table {
  readonly rows: readonly Row[];
  readonly hasConflict: boolean;
}

/** Which of several reductions wins by its level, and whether the order of the rules had a say. */
function meetingByLevel({ source }: IndexedGrammar): (reductions: number[]) => { winner: number; tied: boolean } {
  const { rules }: RichGrammar<string> = source;
  const levels = levelsOf(source);
  const levelOf = (action: number): number | undefined => levels.get(rules[action >> 2].prec);
  return ([first, ...others]) => {
    let [winner, tied] = [first, false];
    for (const rival of others) {
      const [own, other] = [levelOf(winner), levelOf(rival)];
      if (own === undefined || other === undefined || own === other) tied = true;
      else if (other > own) winner = rival;
    }
    return { winner, tied };
  };
}

function build(grammar: IndexedGrammar, { loneReductions, rulesMeetByLevel, acceptsApart }: Habits): Table {
  const { terminalCount, start } = grammar;
  const [states, survivorsOf, meet] = [lalrStatesOf(grammar), precedenceOf(grammar), meetingByLevel(grammar)];
  let hasConflict = false;
  const rows = states.map(({ next, reductions }, state): Row => {
    const actions = new Map<number, number>();
    for (const [symbol, to] of next) if (symbol < terminalCount) actions.set(symbol, (to << 2) | SHIFT);
    const hasGoto = actions.size < next.size;
    const accepts = state === states[0].next.get(start);
    if (accepts && !acceptsApart) actions.set(terminalCount, ACCEPT);
    for (const [terminal, rules] of reductions) {
      const rivals = rules.map((rule) => (rule << 2) | REDUCE);
      const left = actions.has(terminal) ? survivorsOf(terminal, [actions.get(terminal)!, ...rivals]) : rivals;
      const byLevel = rulesMeetByLevel && (left[0] & 3) === REDUCE;
      const { winner, tied } = byLevel ? meet(left) : { winner: left[0], tied: left.length > 1 };
      actions.set(terminal, winner);
      hasConflict ||= tied;
    }
    // Where a goto counts, so does the reduction that `nonassoc` has beaten.
    const beaten =
      loneReductions === 'without gotos' ? [...reductions].filter(([at]) => actions.get(at) === ERROR) : [];
    const taken = new Set([...actions.values(), ...beaten.map(([, [rule]]) => (rule << 2) | REDUCE)]);
    taken.delete(ERROR);
    const [only] = taken;
    if (accepts) actions.set(terminalCount, ACCEPT);
    const mayBeLone = loneReductions === 'with gotos' || (loneReductions === 'without gotos' && !hasGoto);
    return { actions, ...(mayBeLone && taken.size === 1 && (only & 3) === REDUCE && { lone: only }) };
  });
  return { rows, hasConflict };
}

const tablesOf = perGrammar(() => new Map<string, Table>());

export function tableOf(grammar: IndexedGrammar, habits: Habits): Table {
  const [tables, key] = [tablesOf(grammar), JSON.stringify(habits)];
  return tables.get(key) ?? tables.set(key, build(grammar, habits)).get(key)!;
}

/** The tree as JSON, the place of the error, or nothing for a parser that does not end. */
export function parseBy({ rows }: Table, grammar: IndexedGrammar, input: Input): string | number | undefined {
  const { ids, names, rules, terminalCount } = grammar;
  const states = lalrStatesOf(grammar);
  const [stack, values]: [number[], (Tree | string)[]] = [[0], []];
  for (let position = 0, steps = 100 * rules.length * (input.length + 1); steps > 0; steps--) {
    const { lone, actions } = rows[stack.at(-1)!];
    const listed = actions.get(position < input.length ? ids.get(input[position])! : terminalCount) ?? ERROR;
    const action = listed === ACCEPT ? listed : (lone ?? listed);
    if (action === ERROR) return position;
    if (action === ACCEPT) return toJson(values[0]);
    if ((action & 3) === SHIFT) {
      stack.push(action >> 2);
      values.push(input[position++]);
    } else {
      const { lhs, rhs } = rules[action >> 2];
      stack.length -= rhs.length;
      stack.push(states[stack.at(-1)!].next.get(lhs)!);
      values.push([names[lhs], ...values.splice(values.length - rhs.length)]);
    }
  }
  return undefined;
}

/** The model knows no offsets in a text, nor whether a text that has a wrong error goes on with something that is no token. */
export function followsTable(
  seen: Observation,
  grammar: IndexedGrammar,
  failing: FailingCase<RichGrammar>,
  table: Table,
): boolean {
  if (failing.input === null) return seen.type === (table.hasConflict ? 'refused' : 'built');
  const modelled = parseBy(table, grammar, failing.input);
  if (seen.type !== 'parsed') return modelled === undefined && (seen.type === 'hung' || seen.type === 'crashed');
  const { result } = seen;
  if (result.accepted) return toJson(result.trees?.[0]) === modelled;
  if (failing.text === undefined) return result.errorAt === modelled;
  return typeof modelled === 'number' || failing.kind === 'wrong-error';
}

export function isAsModelled(
  seen: Observation,
  grammar: IndexedGrammar,
  failing: FailingCase<RichGrammar>,
  habits: Habits,
): boolean {
  return followsTable(seen, grammar, failing, tableOf(grammar, habits));
}

/** `habits` are all that the tool has, and `habit` is the one to blame: it hides a conflict, or changes this parse. */
export function byHabit(cause: Cause, habits: Habits, habit: keyof Habits): Diagnosis {
  const others = { ...habits, [habit]: undefined };
  return {
    ...cause,
    kinds: [...WRONG_ACTION, 'wrong-error', 'missed-refusal'],
    fits(grammar, { kind, input, grammar: { precedence = [], defaults } }) {
      if (input === null && kind !== 'missed-refusal') return false;
      const [own, without] = [tableOf(grammar, habits), tableOf(grammar, others)];
      if (!defaults && !own.hasConflict && without.hasConflict) return true;
      if (input === null || precedence.length === 0) return false;
      return parseBy(own, grammar, input) !== parseBy(without, grammar, input);
    },
    confirms: (seen, grammar, failing) => isAsModelled(seen, grammar, failing, habits),
  };
}
