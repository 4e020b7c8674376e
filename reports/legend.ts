import { featuresOf } from '../grammar/features';
import type { RichGrammar } from '../grammar/grammar';

const MEANINGS: Partial<Record<string, string>> = {
  separators: '`(a %sep b)+` is one or more `a` with `b` between them.',
  precedence: 'Precedence is as in Yacc, from the loosest level, but a rule without `%prec` has no level.',
  defaults: '`%defaults` means that a conflict that remains goes to the shift, or else to the earlier rule.',
  predicates: '`&` and `!` look ahead, as in a PEG.',
  text: '`%token` gives the text of a token, and `%skip` what the lexer skips.',
};

/** Markdown that explains what a grammar in gramdiff's notation has beyond plain BNF. */
export function legendOf(grammars: readonly RichGrammar[], written: string): string {
  const features = new Set(grammars.flatMap(featuresOf));
  return [
    ...(written.includes('ε') ? ['`ε` is the empty alternative.'] : []),
    ...(/^%token [^=\n]*$/m.test(written) ? ['A `%token` line without `=` only lists the tokens.'] : []),
    ...[...features].flatMap((feature) => MEANINGS[feature] ?? []),
  ].join(' ');
}
