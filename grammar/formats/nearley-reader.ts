import { createRequire } from 'node:module';
import { Draft } from './draft';
import type { Mention, Side } from './mention';
import { NearleyStructure } from './nearley-structure';
import type { Reading } from './reading';
import type { Source } from './source';
import type { Form } from './written-form';

interface Compiled {
  readonly rules: { name: string; symbols: (string | { literal: string })[] }[];
}

/** A postprocessor rejects by returning its third argument, whatever that is called. */
const TAKES_REJECT =
  /\breject\b|\.fail\b|\bfunction\s*[\w$]*\s*\((?:[^(),]+,){2}[^(),]+\)|\((?:[^(),]+,){2}[^(),]+\)\s*=>/;

/** Whether a postprocessor, or a function of the `@{% %}` blocks that it names, may reject. */
function rejectionTest(blocks: readonly string[]): (code: string) => boolean {
  const withoutLists = (code: string): string => code.replace(/\(\s*\[[^[\]]*\]/g, '(list');
  const mayReject = (code: string): boolean => TAKES_REJECT.test(withoutLists(code));
  const pieces = blocks
    .join('\n')
    .split(/^[ \t]{0,4}(?:export )?(?=function\s+[\w$]|(?:const|let|var)\s+[\w$]+\s*=[^\n]*(?:=>|function))/m);
  const rejecting = new Set(pieces.filter(mayReject).map((piece) => /^\w+\s+([\w$]+)/.exec(piece.trim())?.[1]));
  return (code) => mayReject(code) || (code.match(/[\w$]+/g) ?? []).some((word) => rejecting.has(word));
}

/** The operator that nearley's compiler made these rules for. */
function formOf(name: string, sides: readonly Side[]): Form | undefined {
  if (/\$subexpression\$\d+$/.test(name)) return { op: '()', of: sides };
  if (!/\$ebnf\$\d+$/.test(name)) return undefined;
  const [first, second] = sides;
  if (second.rhs.length === 0) return { op: '?', of: [first] };
  return first.rhs.length > 0 ? { op: '+', of: [first] } : { op: '*', of: [{ rhs: second.rhs.slice(1) }] };
}

/** Reads nearley's format with nearley's own parser and compiler, which are never given the embedded code to run. */
export function readNearley(source: Source): Reading {
  const structure = new NearleyStructure(source);
  const { uses, definitions, lexer } = structure;
  const { rules }: Compiled = createRequire(__filename)('nearley/lib/compile')(structure.productions, { args: [] });
  const draft = new Draft(source);
  const top = { source, at: 0 };
  const symbols = rules.flatMap((rule) => rule.symbols);
  const literals = new Set(symbols.flatMap((symbol) => (typeof symbol === 'string' ? [] : symbol.literal)));
  const tokens = [...uses.keys()].filter((name) => name[0] === '%');

  const tokenNames = new Map<string, string>();
  for (const token of tokens) {
    let name = token.slice(1);
    while (literals.has(name) || (name.length === 1 && structure.classes.match(name))) name = `%${name}`;
    if (name[0] === '%')
      draft.warn(
        uses.get(token)!,
        `${token} is spelt like a literal, so it is read as the terminal ${JSON.stringify(name)}`,
        token,
      );
    tokenNames.set(token, name);
  }
  if (lexer && tokens.length > 0 && literals.size > 0)
    draft.warn(lexer, 'the lexer is not modelled: a literal and a %token are read as never matching the same text');
  const mayReject = rejectionTest(structure.code);
  for (const [name, postprocessors] of structure.postprocessors) {
    if ([...postprocessors].some(mayReject))
      draft.warn(definitions.get(name)!, `a postprocessor of ${name} may reject a parse, which is not modelled`, name);
  }

  const mention = (symbol: string | { literal: string }): Mention => {
    if (typeof symbol !== 'string') return { ...top, name: symbol.literal, role: 'terminal' };
    const token = tokenNames.get(symbol);
    return { ...(uses.get(symbol) ?? top), name: token ?? symbol, role: token ? 'terminal' : 'nonterminal' };
  };
  const helpers = new Map<string, Side[]>();
  for (const { name, symbols } of rules) {
    const side = { rhs: symbols.map(mention), helper: name.includes('$') };
    draft.add(name, side, definitions.get(name.split('$')[0])!);
    if (!side.helper) continue;
    if (helpers.has(name)) helpers.get(name)!.push(side);
    else helpers.set(name, [side]);
  }
  // The compiler gives a group's rules before those that use it, which is the order that the draft needs.
  for (const [name, sides] of helpers) {
    const form = formOf(name, sides);
    if (form) draft.standsFor(name, form);
  }
  if (structure.start) draft.start = { ...top, name: structure.start, role: 'nonterminal' };
  const characters = structure.classes.define(draft, literals);
  const { grammar, rich, warnings } = draft.finish();
  return {
    grammar,
    ...(rich && { rich }),
    warnings,
    ...characters,
    ...(!lexer && tokens.length === 0 && { scannerless: true }),
  };
}
