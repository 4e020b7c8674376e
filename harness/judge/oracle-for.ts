import type { EngineInfo } from '../../engines/engine';
import { expand, TOP_DOWN } from '../../grammar/expansion';
import { settlesConflicts } from '../../grammar/features';
import { GRAMMAR_CLASSES } from '../../grammar/grammar';
import { classify } from '../../reference/classify';
import { contextFree, type Oracle, type Semantics, soundnessOnly } from '../../reference/oracle';
import { orderedChoice } from '../../reference/ordered-choice';
import { resolvedBy } from '../../reference/precedence/semantics';
import type { Reference } from '../../reference/reference';
import { inText } from '../../reference/text/semantics';
import { treeFormOf } from '../../reference/tree-forms';
import { tablesFor } from './precedence-duties';

function semanticsFor(engine: EngineInfo, reference: Reference): Semantics {
  const { expansion, grammar } = reference;
  const { written, helpers } = expansion;
  if (settlesConflicts(written)) return resolvedBy(tablesFor(engine, expansion), engine.features?.includes('expected'));
  if (engine.class !== 'peg') return contextFree(reference);
  if (engine.features?.includes('ordered-choice')) return orderedChoice(written, engine);
  const { reduced, classes } = classify(helpers.size > 0 ? expand(written, TOP_DOWN).grammar : grammar);
  return reduced && classes.includes('ll1')
    ? contextFree(reference)
    : soundnessOnly('valid inputs rejected outside LL(1), as a PEG without "ordered-choice" may');
}

/** How a grammar is to be read for an engine, by its class and its features. */
export function oracleFor(engine: EngineInfo, reference: Reference): Oracle {
  const ofTokens = semanticsFor(engine, reference);
  const deterministic = GRAMMAR_CLASSES.some((each) => each === engine.class);
  return {
    reference,
    rule: reference.expansion.written.lexer
      ? inText(ofTokens, reference, engine.lexing ?? 'longest', deterministic)
      : ofTokens,
    form: treeFormOf(reference.expansion, engine.omitsEmptySubtrees),
  };
}
