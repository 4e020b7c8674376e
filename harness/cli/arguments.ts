import { randomInt } from 'node:crypto';
import { InvalidArgumentError } from 'commander';

/** A parser for a flag that takes a whole number. */
export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER && Number(text) <= max ? `${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

/** A parser for a flag that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The given seed, or a fresh one, which is printed so that the run can be repeated. */
export function seedOrFresh(
  seed: number | undefined,
  tell: (line: string) => void = (line) => process.stderr.write(line),
): number {
  if (seed !== undefined) return seed;
  const fresh = randomInt(1, 2 ** 31);
  tell(`seed ${fresh}\n`);
  return fresh;
}

/** The closing section of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  gramdiff ${command}`).join('\n')}`;
}
