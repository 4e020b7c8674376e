import { expand, type Expansion } from '../../../grammar/expansion';
import type { RichGrammar } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import type { FailingCase } from '../../engine';

let last: { key: string; grammar: RichGrammar; expansion: Expansion } | undefined;

/** Cases of one grammar come together, each with its own equal object. This lets them share its analyses. */
export function expansionOf({ grammar }: FailingCase<RichGrammar>): Expansion {
  if (last?.grammar !== grammar) {
    const key = JSON.stringify(grammar);
    last = { key, grammar, expansion: last?.key === key ? last.expansion : expand(grammar) };
  }
  return last.expansion;
}

/** With any operators written out. */
export function indexedGrammarOf(failing: FailingCase<RichGrammar>): IndexedGrammar {
  return expansionOf(failing).grammar;
}
