import type { RichGrammar, RichInput } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import type { FailingCase, Reproduction } from '../engine';
import { type Notation, translate } from './notation';
import type { Runner, ScriptTest } from './runner';

function rightOutcomes(failing: FailingCase<RichGrammar>): ScriptTest['outcomes'] {
  const { kind, input, expectedTrees, mayRefuse, mayReject } = failing;
  if (kind === 'false-refusal') return ['builds'];
  if (kind === 'missed-refusal') return ['refuses'];
  if (input === null) return ['builds', 'refuses'];
  return [
    expectedTrees.length > 0 ? 'accepts' : 'rejects',
    ...(mayReject ? (['rejects'] as const) : []),
    ...(mayRefuse ? (['refuses'] as const) : []),
  ];
}

export function reproductionOf(
  runner: Runner,
  notation: Notation,
  failing: FailingCase<RichGrammar>,
  history: readonly RichInput[],
): Reproduction {
  const { source, changes, input, tree, positions } = translate(notation, failing.grammar);
  const script = runner.script(source, {
    history: history.map(input),
    input: failing.input && input(failing.text ?? failing.input),
    outcomes: rightOutcomes(failing),
    trees: failing.kind === 'wrong-tree' ? failing.expectedTrees.map(tree).map(toJson) : [],
    ...(failing.kind === 'wrong-tree' && failing.allTrees && { treeCount: failing.treeCount }),
    ...(failing.repeatsTree && { onceEach: true }),
    ...(failing.positions && { positions: positions(failing.positions) }),
  });
  const { name, text, lexer } = source;
  return { grammar: { name, text }, script, ...(lexer && { lexer }), ...changes() };
}
