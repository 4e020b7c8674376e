import type { Input } from '../grammar';
import { suggestion } from '../suggest';
import { codeOf, hasCode, LAST_UNIT } from './code-ranges';
import type { Reading } from './reading';

/** What goes between terminals in a text: nothing where the grammar spells its own spaces. */
export function separatorOf({ grammar, scannerless }: Reading): string {
  return scannerless || grammar.terminals.includes(' ') ? '' : ' ';
}

/** Turns text into terminals. */
export class Speller {
  private readonly terminals = new Map<string, string>();
  private readonly lengths: number[];

  constructor(private readonly reading: Reading) {
    for (const terminal of reading.grammar.terminals) this.terminals.set(terminal, terminal);
    this.lengths = [...new Set(reading.grammar.terminals.map(({ length }) => length))].sort((a, b) => b - a);
    for (const [terminal, characters] of reading.standIns ?? []) {
      for (const character of characters.split('')) this.terminals.set(character, terminal);
    }
  }

  /** The terminal of that name, or the one that stands in for that character. */
  terminal(name: string): string | undefined {
    const code = codeOf(name) ?? 0;
    if (code <= LAST_UNIT || this.terminals.has(name)) return this.terminals.get(name);
    return [...(this.reading.wideStandIns ?? [])].find(([, ranges]) => hasCode(ranges, code))?.[0];
  }

  unknown(name: string): string {
    return `${JSON.stringify(name)} is not a terminal of the grammar${suggestion(name, this.reading.grammar.terminals)}`;
  }

  /** Takes the longest terminal at each place, and skips white space that begins none. */
  split(text: string, fail: (at: number, problem: string) => Error): Input {
    const input: string[] = [];
    for (let at = 0, word = 0; at < text.length;) {
      const isWide = this.reading.wideStandIns !== undefined && text.codePointAt(at)! > LAST_UNIT;
      const length = (isWide ? [...this.lengths.filter((each) => each > 2), 2] : this.lengths).find(
        (each) => at + each <= text.length && this.terminal(text.slice(at, at + each)) !== undefined,
      );
      if (length !== undefined) input.push(this.terminal(text.slice(at, (at += length)))!);
      else if (/\s/.test(text[at])) word = ++at;
      else {
        const isWordy = (place: number): boolean => /[\p{L}\p{N}_]/u.test(text[place] ?? '');
        let [from, to] = [at, at + String.fromCodePoint(text.codePointAt(at)!).length];
        if (isWordy(at) && this.lengths[0] > 1) {
          while (from > word && isWordy(from - 1)) from--;
          while (isWordy(to)) to++;
        }
        throw fail(from, this.unknown(text.slice(from, to)));
      }
    }
    return input;
  }
}
