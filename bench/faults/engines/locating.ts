/** Puts a lexer in front of a parser with positions, and gives its answers the protocol's form. */
import type { Engine, EngineInfo, ParseResult } from '../../../engines/engine';
import type { RichGrammar, RichInput, Tree } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';
import type { Span } from '../../../grammar/positions';
import { measureOf } from './measure';
import { type Core, type MatcherOf, type Node, type Parsed, textSource, type Token, tokenSource } from './source';

type Branch = [string, ...(Tree | string)[]];
type Reading = Pick<EngineInfo, 'lexing' | 'offsets' | 'lineEnds'>;

/** A node whose start is negative has no span. */
function shown(root: Node, hidden?: ReadonlySet<string>): { tree: Tree; spans: (Span | null)[] } {
  const top: Branch = [''];
  const spans: (Span | null)[] = [];
  for (const pending: [Node | Token, Branch][] = [[root, top]]; pending.length > 0;) {
    const [part, parent] = pending.pop()!;
    if (!('name' in part)) {
      parent.push(part.terminal!);
      continue;
    }
    const branch: Branch = hidden?.has(part.name) ? parent : [part.name];
    if (branch !== parent) {
      parent.push(branch);
      spans.push(part.start < 0 ? null : [part.start, part.end]);
    }
    for (let at = part.children.length - 1; at >= 0; at--) pending.push([part.children[at], branch]);
  }
  return { tree: top[1] as Tree, spans };
}

function resultOf(parsed: Parsed): ParseResult {
  if ('errorAt' in parsed) return { accepted: false, ...parsed };
  const all = parsed.roots.map((root) => shown(root, parsed.hidden));
  const trees = all.map(({ tree }) => tree);
  const distinct = trees.length > 1 ? [...new Map(trees.map((tree) => [toJson(tree), tree])).values()] : trees;
  return { accepted: true, trees: distinct, spans: all[0].spans };
}

function measured(result: ParseResult, text: string, reading: Reading): ParseResult {
  const { offsetAt, placeAt } = measureOf(text, reading);
  const indexes = result.accepted ? result.spans!.flatMap((span) => span ?? []) : [result.errorAt!];
  const places = reading.lineEnds && { places: [...new Set(indexes)].map(placeAt) };
  if (!result.accepted) return { ...result, ...places, errorAt: offsetAt(result.errorAt!) };
  const spans = result.spans!.map((span): Span | null => span && [offsetAt(span[0]), offsetAt(span[1])]);
  return { ...result, ...places, spans };
}

export function withText(core: Core, matcherOf: MatcherOf, reading: Reading): Engine<RichGrammar, RichInput> {
  return {
    ...core,
    ...reading,
    features: [...(core.features ?? []), 'text', 'names', 'error-position', 'expected', 'spans'],
    build(grammar) {
      const run = core.build(grammar);
      if ('ok' in run) return run;
      const matcher = grammar.lexer && matcherOf(grammar.lexer);
      const parse = (input: RichInput): ParseResult => {
        if (typeof input !== 'string') return resultOf(run(tokenSource(input)));
        return measured(resultOf(run(textSource(input, matcher!))), input, reading);
      };
      return { ok: true, parse };
    },
  };
}
