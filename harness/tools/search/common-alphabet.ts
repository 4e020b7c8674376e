import { LAST_CODE_POINT } from '../../../grammar/lexer';
import { redundantTerminals, withoutTerminals } from '../../../grammar/alphabet';
import { spokesman } from '../../../grammar/formats/characters';
import { codeOf, LAST_UNIT } from '../../../grammar/formats/code-ranges';
import type { Reading } from '../../../grammar/formats/reading';
import { Speller } from '../../../grammar/formats/spelling';
import type { Grammar } from '../../../grammar/grammar';
import { apartFrom, asCharacters } from './spelt-out';

/** One character of each kind that the readings, taken together, tell apart among those that have a stand-in. */
function distinctCharacters(readings: readonly Reading[], spellers: readonly Speller[]): string[] {
  const narrow = readings.flatMap(({ standIns }) => [...(standIns?.values() ?? [])]).join('');
  // Beyond U+FFFF, a new kind can begin only at the end of a range or at a terminal.
  const wide = readings
    .flatMap(({ grammar, wideStandIns }) => [
      ...[...(wideStandIns?.values() ?? [])].flat().flatMap(([low, high]) => [low, high + 1]),
      ...grammar.terminals.flatMap((terminal) => [codeOf(terminal) ?? 0, (codeOf(terminal) ?? 0) + 1]),
    ])
    .filter((code) => code > LAST_UNIT && code <= LAST_CODE_POINT)
    .map((code) => String.fromCodePoint(code));
  const kinds = new Map<string, string[]>();
  for (const character of new Set([...narrow.split(''), ...wide])) {
    const terminals = spellers.map((speller) => speller.terminal(character));
    if (!readings.some(({ standIns }, side) => standIns?.has(terminals[side] ?? ''))) continue;
    const kind = JSON.stringify(terminals);
    if (kinds.has(kind)) kinds.get(kind)!.push(character);
    else kinds.set(kind, [character]);
  }
  return [...kinds.values()].map(spokesman);
}

export interface CommonAlphabet {
  readonly grammars: readonly Grammar[];
  /** Terminals are characters, since a grammar is scannerless. */
  readonly characters: boolean;
  /** How many terminals were dropped because each grammar treats them just as it does another. */
  readonly redundant: number;
}

/** The grammars over one list of terminals, so that an input means the same to each. */
export function commonAlphabet(given: readonly Reading[]): CommonAlphabet {
  const characters = given.some(({ scannerless }) => scannerless);
  const readings = characters ? asCharacters(given) : given;
  const spellers = readings.map((reading) => new Speller(reading));
  const extra = distinctCharacters(readings, spellers);
  const terminals = [...new Set([...readings.flatMap(({ grammar }) => grammar.terminals), ...extra])];
  const grammars = readings.map(({ grammar, standIns }, side): Grammar => {
    const { start, rules } = apartFrom(grammar, terminals);
    // A stand-in gives way to those of the characters behind it that either grammar tells apart.
    const split = rules.flatMap((rule) => {
      if (rule.rhs.length !== 1 || !standIns?.has(rule.rhs[0])) return rule;
      const behind = extra.filter((each) => spellers[side].terminal(each) === rule.rhs[0]);
      return behind.map((each) => ({ ...rule, rhs: [each] }));
    });
    return { start, terminals, rules: split };
  });
  const redundant = redundantTerminals(grammars);
  return { grammars: grammars.map((each) => withoutTerminals(each, redundant)), characters, redundant: redundant.size };
}
