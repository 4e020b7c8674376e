/** What the parsers with positions share. */
import type { RichGrammar } from '../../../grammar/grammar';
import { lower, type Manner } from './lowering';
import { type Model, stepBudget } from './model';
import type { Core, Source, Token } from './source';

/** What is no token gets a number that no table has. */
export function numberOf({ ids, end }: Model, { terminal }: Token): number {
  return terminal === null ? end : terminal === undefined ? -1 : ids.get(terminal)!;
}

export function namesOf({ names, end }: Model, terminals: readonly number[]): (string | null)[] {
  return terminals.map((terminal) => (terminal === end ? null : names[terminal]));
}

export function sourceBudget({ rules }: Model, { length }: Source): () => void {
  return stepBudget(6000 + 8 * (length + 1) * rules.length);
}

export function withHelpers(plain: Core<RichGrammar<string>>, manner: Manner): Core {
  return {
    ...plain,
    features: ['ebnf', 'separators', ...(plain.features ?? [])],
    build(written) {
      const { grammar, hidden } = lower(written, manner);
      const run = plain.build(grammar);
      if ('ok' in run) return run;
      return (source) => {
        const parsed = run(source);
        return 'roots' in parsed ? { ...parsed, hidden } : parsed;
      };
    },
  };
}
