/** The last touches to a shrunk case. They make it easier to read, and each stays only if the fault does not mind. */
import { type RichGrammar, type RichInput, symbolsIn } from '../../grammar/grammar';
import { plainNames, renameSymbols } from '../../grammar/rename';
import type { Case } from '../judge/divergence';
import type { Descent } from './descent';
import { oddCharacters, withLexerInOrder, withoutCharacter } from './plain-spelling';

const MOST_RENAMED_ALONE = 12;

async function keep(descent: Descent, change: (subject: Case) => Case): Promise<void> {
  const { grammar, input, history, afterwards } = descent.best;
  const subject = { grammar, input, history, afterwards };
  const changed = change(subject);
  if (descent.isLate || JSON.stringify(changed) === JSON.stringify(subject)) return;
  const tidied = await descent.exactly(changed);
  if (tidied) descent.trail.push(tidied);
}

function renamedCase({ grammar, input, history, afterwards }: Case, names: ReadonlyMap<string, string>): Case {
  const carry = (old: RichInput): RichInput =>
    typeof old === 'string' ? old : old.map((terminal) => names.get(terminal) ?? terminal);
  const wrong = afterwards?.wrong && { ...afterwards.wrong, input: carry(afterwards.wrong.input) };
  if ([...names].every(([old, name]) => old === name)) return { grammar, input, history, afterwards };
  return {
    grammar: renameSymbols(grammar, names),
    input: input && carry(input),
    history: history.map(carry),
    afterwards: afterwards && { ...afterwards, wrong },
  };
}

/** With the start symbol first, and each nonterminal's rules together. */
function inOrder(grammar: RichGrammar): RichGrammar {
  const { start, terminals, rules } = grammar;
  const order = [...new Set([start, ...rules.flatMap(({ lhs, rhs }) => [lhs, ...symbolsIn(rhs)]), ...terminals])];
  const byOrder = (a: string, b: string): number => order.indexOf(a) - order.indexOf(b);
  return { ...grammar, terminals: terminals.toSorted(byOrder), rules: rules.toSorted((a, b) => byOrder(a.lhs, b.lhs)) };
}

/** Steps leave every grammar one terminal. A tool that fails for lack of any has another fault, so those kinds keep it. */
async function dropLastTerminal(descent: Descent): Promise<void> {
  const { kind, grammar, input, history, afterwards } = descent.best;
  const isUnused = grammar.rules.every(({ rhs }) => !symbolsIn(rhs).includes(grammar.terminals[0]));
  const isUnread = [input, afterwards?.wrong?.input, ...history].every((each) => !each?.length);
  if (grammar.terminals.length !== 1 || grammar.lexer || grammar.precedence || !isUnused || !isUnread) return;
  if (kind === 'false-refusal' || kind === 'crash' || kind === 'timeout') return;
  await keep(descent, (subject) => ({ ...subject, grammar: { ...grammar, terminals: [] } }));
}

export async function tidy(descent: Descent, rename: boolean): Promise<void> {
  await dropLastTerminal(descent);
  await keep(descent, (subject) => ({ ...subject, grammar: inOrder(subject.grammar) }));
  if (!rename) return;
  const odds = oddCharacters(descent.best);
  await keep(descent, withLexerInOrder);
  for (const odd of odds) await keep(descent, (subject) => withoutCharacter(subject, odd));
  const names = plainNames(descent.best.grammar);
  await keep(descent, (subject) => renamedCase(subject, names));
  // Where the fault needs one of the names, the others can still go.
  for (const [old, plain] of names.size <= MOST_RENAMED_ALONE ? plainNames(descent.best.grammar) : []) {
    if (!plainNames(descent.best.grammar).has(plain))
      await keep(descent, (subject) => renamedCase(subject, new Map([[old, plain]])));
  }
}
