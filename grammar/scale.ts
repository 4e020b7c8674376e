import { grammarSize, inputSize, type RichGrammar, type RichInput } from './grammar';
import { lexerSize } from './lexer';

const ofGrammars = new WeakMap<RichGrammar, number>();

/** How many times as long as a small case it may take to build a grammar, or to parse `inputs` with it. */
export function caseScale(grammar: RichGrammar, inputs: readonly RichInput[] = []): number {
  const tokens = inputs.reduce<number>((sum, input) => sum + inputSize(input), 0);
  if (!ofGrammars.has(grammar)) ofGrammars.set(grammar, (grammarSize(grammar) + lexerSize(grammar.lexer) / 4) / 250);
  return 1 + ofGrammars.get(grammar)! + tokens / 2000;
}
