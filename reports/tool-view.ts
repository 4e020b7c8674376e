import type { Input, Tree } from '../grammar/grammar';
import { mapSymbols, renamed } from '../grammar/rename';
import type { Finding, Outcome } from './result';

const KIT_FRAME = /[/\\]engines[/\\]kit[/\\]/;

/** A finding as the tool saw it: with the names of its grammar file, and with any rule that its adapter added. */
export function toolView(finding: Finding): Finding {
  const { grammar, input, text, history, afterwards, reproduction: { names: pairs, wrapper } = {} } = finding;
  const names = new Map(pairs);
  const named = mapSymbols(grammar, (symbol) => names.get(symbol) ?? symbol);
  const inputOf = (tokens: Input): Input => [...renamed(tokens, names), ...(wrapper ? [wrapper.token] : [])];
  const treeOf = (original: Tree): Tree => {
    const tree = renamed(original, names);
    if (!wrapper) return tree;
    // A tree that did not come with the added rule at its root is kept whole under that rule's name.
    return tree[0] === wrapper.rule && typeof tree[1] === 'object' ? tree[1] : [wrapper.rule, tree, wrapper.token];
  };
  const outcomeOf = ({ trees, expected, spans, positions, stack, ...rest }: Outcome): Outcome => ({
    ...rest,
    stack: stack?.filter((frame) => !KIT_FRAME.test(frame)),
    trees: trees?.map(treeOf),
    expected: expected && renamed(expected, names).map((each) => each ?? wrapper?.token ?? null),
    // The added node's span is not judged.
    spans: wrapper && spans ? [null, ...spans] : spans,
    positions:
      wrapper && positions?.spans
        ? { ...positions, spans: [{ start: [0, 0], end: [0, 0] }, ...positions.spans] }
        : positions,
  });
  const wrong = afterwards?.wrong;
  return {
    ...finding,
    grammar: wrapper
      ? {
          ...named,
          start: wrapper.rule,
          terminals: [...named.terminals, wrapper.token],
          rules: [{ lhs: wrapper.rule, rhs: [named.start, wrapper.token] }, ...named.rules],
        }
      : named,
    input: input && (text === undefined ? inputOf(input) : renamed(input, names)),
    history: history?.map(inputOf),
    expected: outcomeOf(finding.expected),
    actual: outcomeOf(finding.actual),
    ...(wrong &&
      typeof wrong.input !== 'string' && {
        afterwards: { ...afterwards, wrong: { ...wrong, input: inputOf(wrong.input) } },
      }),
  };
}
