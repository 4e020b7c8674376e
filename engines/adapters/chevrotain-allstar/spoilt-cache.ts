/**
 * States that share a number also spoil the cache of predictions, so a sentence may be rejected only after other inputs.
 * A known cause's test is not told of those, so they are noted here.
 */
import type { RichGrammar, RichInput } from '../../../grammar/grammar';
import type { Engine, FailingCase } from '../../engine';
import type { Correction } from '../../kit/causes/fault';
import { buildTranslated, type Notation } from '../../kit/notation';
import type { Instance, Runner } from '../../kit/runner';

type TextEngine = Engine<RichGrammar, RichInput>;

/** After the same inputs, the tool must reject the sentence again, and a copy with only this correction must accept it. */
export function withCauseAfterHistory(
  engine: TextEngine,
  runner: Runner,
  notation: Notation,
  { id, explanation, edits }: Correction,
): TextEngine {
  let last: { grammar: string; inputs: RichInput[] } | undefined;
  let corrected: Instance | undefined;

  async function acceptsLast(
    instance: Instance,
    grammar: RichGrammar,
    inputs: readonly RichInput[],
  ): Promise<boolean | undefined> {
    const parser = await buildTranslated(instance, notation, grammar);
    let accepted: boolean | undefined;
    try {
      if (parser.ok) for (const input of inputs) ({ accepted } = await parser.parse(input));
    } catch {
      // A copy that crashes on the way shows nothing.
      return undefined;
    }
    return accepted;
  }

  async function matches({ kind, grammar, input, text }: FailingCase<RichGrammar>): Promise<boolean> {
    if (kind !== 'false-reject' || last?.grammar !== JSON.stringify(grammar)) return false;
    const sent = JSON.stringify(text ?? input);
    const inputs = last.inputs.slice(0, 1 + last.inputs.findLastIndex((each) => JSON.stringify(each) === sent));
    return (
      inputs.length > 1 &&
      (await acceptsLast((corrected ??= runner.open(edits)), grammar, inputs)) === true &&
      (await acceptsLast(runner.open(), grammar, inputs)) === false
    );
  }

  return {
    ...engine,
    build(grammar) {
      const inputs: RichInput[] = [];
      last = { grammar: JSON.stringify(grammar), inputs };
      // The tool runs in this process, so its build is synchronous.
      const parser = engine.build(grammar) as Awaited<ReturnType<TextEngine['build']>>;
      if (!parser.ok || !('parse' in parser)) return parser;
      return {
        ...parser,
        parse(input: RichInput) {
          inputs.push(input);
          return parser.parse(input);
        },
      };
    },
    knownCauses: [...(engine.knownCauses ?? []), { id, explanation, matches }],
  };
}
