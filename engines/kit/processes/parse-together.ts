import type { ParseResult } from '../../engine';
import type { LineProgram } from './line-program';

/** A line that is no answer. Those after it may be out of step with the questions. */
export class StrayLine extends Error {}

/** A program that dies on every input is not sent all the later ones each time. */
const MOST_AT_ONCE = 256;

/**
 * For each question, the result or the error that asking it alone would give. `read` makes a result of an answer, and
 * `revive` readies a program that is not running.
 */
export async function parseTogether(
  program: LineProgram,
  questions: readonly string[],
  read: (line: string) => ParseResult,
  revive?: () => Promise<unknown>,
): Promise<(ParseResult | Error)[]> {
  const results: (ParseResult | Error)[] = [];
  while (results.length < questions.length) {
    if (!program.isRunning) await revive?.();
    const { lines, loss } = await program.askAll(questions.slice(results.length, results.length + MOST_AT_ONCE));
    const isInStep = lines.every((line) => {
      try {
        results.push(read(line));
      } catch (error) {
        results.push(error as Error);
      }
      return !(results.at(-1) instanceof StrayLine);
    });
    if (!isInStep) program.stop();
    else if (loss) results.push(loss);
  }
  return results;
}
