/** The parser that a grammar asks for: its precedence's table, its PEG, or else the general one. */
import { treeOf } from '../../../grammar/derivation';
import { UserError } from '../../../grammar/errors';
import type { Expansion } from '../../../grammar/expansion';
import type { Reading } from '../../../grammar/formats/reading';
import type { Tree } from '../../../grammar/grammar';
import type { Tokens } from '../../../grammar/indexed';
import type { Expected } from '../../../grammar/positions';
import { Failures } from '../../../reference/farthest-failure';
import { expectedOf } from '../../../reference/oracle';
import { parseInOrder } from '../../../reference/peg-parser';
import { parseResolved, takenAfter } from '../../../reference/precedence/parse';
import type { Resolution } from '../../../reference/precedence/resolve';
import { decidingResolution, pegOf, withSilentDefaults } from '../language';

/** The tree, or the position of the token that cannot be taken. */
export type TokenOutcome = { readonly tree: Tree } | { readonly at: number; readonly expected: Expected };

/** Unless the tokens are the `whole` input, what follows them is no terminal. */
export type TokenParser = (tokens: Tokens, whole: boolean) => TokenOutcome;

function tableParser(resolution: Resolution): TokenParser {
  const { grammar } = resolution;
  return (tokens, whole) => {
    const outcome = parseResolved(resolution, tokens);
    if (outcome.type === 'loops') throw new UserError("the grammar's parser would loop on this text");
    if (outcome.type === 'accepted' && whole) return { tree: treeOf(grammar, outcome.derivation) };
    const at = outcome.type === 'rejected' ? outcome.at : tokens.length;
    return { at, expected: expectedOf(grammar, takenAfter(resolution, tokens.slice(0, at)) ?? []) };
  };
}

function pegParser(peg: Expansion): TokenParser {
  return (tokens, whole) => {
    const failures = new Failures(peg.grammar);
    const { tree } = parseInOrder(peg, whole ? tokens : [...tokens, -1], failures);
    if (tree) return { tree };
    const [stop] = failures.stops();
    return { at: stop.at as number, expected: stop.expected?.() ?? [] };
  };
}

/** Undefined where the rules alone say what is accepted. `splits`: what it rejects, a GLR parser may still accept. */
export function tokenParserOf(
  reading: Reading,
  yacc: boolean = false,
): { parse: TokenParser; splits?: boolean } | undefined {
  const peg = pegOf(reading);
  if (peg) return { parse: pegParser(peg) };
  const resolution = decidingResolution((yacc && withSilentDefaults(reading)) || reading);
  return (
    resolution && { parse: tableParser(resolution), splits: reading.expected?.glr && resolution.remaining.length > 0 }
  );
}
