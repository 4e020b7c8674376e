import { Speller } from '../../generators/lexers/speller';
import { Random } from '../../generators/random';
import type { Input, RichGrammar, RichInput } from '../../grammar/grammar';
import { cutText } from '../../reference/text/cuts';
import { matcherOf } from '../../reference/text/matches';
import type { Settings } from '../common/settings';

const SPELLINGS_TRIED = 8;

/**
 * The user's inputs for step `index`, as `form` of their grammar takes them: texts if it has kept its lexer, and
 * otherwise terminals. Those that cannot be turned into the other sort are left out, and counted in `lost`.
 */
export function ownInputs(settings: Settings, index: number, form: RichGrammar): { inputs: RichInput[]; lost: number } {
  const { given, givenInputs, seed } = settings;
  const own = givenInputs[index % given.length] ?? [];
  const lexer = own.length > 0 ? given[index % given.length].lexer : undefined;
  if (!lexer) return { inputs: [...own], lost: 0 };
  const cut = (text: string): Input | undefined => {
    const { terminals, stuckAt } = cutText(lexer, text);
    return stuckAt === undefined ? terminals : undefined;
  };
  const speller = new Speller(lexer, matcherOf(lexer), new Random(seed, index, 4));
  const spelled = (input: Input): string | undefined => {
    for (let left = SPELLINGS_TRIED; left > 0; left--) {
      const text = speller.spell(input).join('');
      if (JSON.stringify(cut(text)) === JSON.stringify(input)) return text;
    }
    return undefined;
  };
  const inputs = own
    .map((input) =>
      typeof input === 'string' ? (form.lexer ? input : cut(input)) : form.lexer ? spelled(input) : input,
    )
    .filter((input) => input !== undefined);
  return { inputs, lost: own.length - inputs.length };
}
