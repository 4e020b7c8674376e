/** For tools that have a way to ignore case. Only ASCII letters count, as tools fold the others in different ways. */
import { type CharRange, isCharClass, type Pattern } from '../../grammar/lexer';

/** `q` for the class `[qQ]`. */
export function letterInAnyCase(chars: readonly CharRange[]): string | undefined {
  if (chars.length !== 2 || chars.some(([first, last]) => first !== last)) return undefined;
  const [upper, lower] = chars.map(([point]) => String.fromCodePoint(point)).sort();
  return /[a-z]/.test(lower) && upper === lower.toUpperCase() ? lower : undefined;
}

/** `utf8` for `[uU] [tT] [fF] "8"`. */
export function wordInAnyCase(sequence: readonly Pattern[]): string | undefined {
  const parts = sequence.map((pattern) => {
    if (typeof pattern === 'string') return /[a-zA-Z\P{ASCII}]/u.test(pattern) ? undefined : pattern;
    return isCharClass(pattern) ? letterInAnyCase(pattern.chars) : undefined;
  });
  return sequence.some(isCharClass) && !parts.includes(undefined) ? parts.join('') : undefined;
}
