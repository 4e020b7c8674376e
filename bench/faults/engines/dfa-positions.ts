/** A lexer's position automaton (Glushkov, 1961): a state for each character or class that is written in it. */
import type { CharRange, Lexer, Pattern, PatternOperator } from '../../../grammar/lexer';

export interface Position {
  readonly ranges: readonly CharRange[];
  readonly follow: Set<number>;
  /** The entry that may end here. */
  accepts?: number;
}

interface Fragment {
  readonly nullable: boolean;
  readonly first: readonly number[];
  readonly last: readonly number[];
}

const NOTHING: Fragment = { nullable: true, first: [], last: [] };

/** Position 0 comes before every entry. */
export function positionsOf(lexer: Lexer): Position[] {
  const positions: Position[] = [{ ranges: [], follow: new Set() }];

  function link(from: readonly number[], to: readonly number[]): void {
    for (const source of from) for (const target of to) positions[source].follow.add(target);
  }

  function single(ranges: readonly CharRange[]): Fragment {
    const own = positions.push({ ranges, follow: new Set() }) - 1;
    return { nullable: false, first: [own], last: [own] };
  }

  function joined(left: Fragment, right: Fragment): Fragment {
    link(left.last, right.first);
    return {
      nullable: left.nullable && right.nullable,
      first: left.nullable ? [...left.first, ...right.first] : left.first,
      last: right.nullable ? [...left.last, ...right.last] : right.last,
    };
  }

  function operator({ op, of }: PatternOperator): Fragment {
    const sides = of.map(sequence);
    const [first, last] = [sides.flatMap((side) => side.first), sides.flatMap((side) => side.last)];
    if (op === '*' || op === '+') link(last, first);
    return { nullable: op === '?' || op === '*' || sides.some((side) => side.nullable), first, last };
  }

  function fragment(pattern: Pattern): Fragment {
    if (typeof pattern !== 'string') return 'chars' in pattern ? single(pattern.chars) : operator(pattern);
    const points = Array.from(pattern, (character) => character.codePointAt(0)!);
    return points.map((point) => single([[point, point]])).reduce(joined, NOTHING);
  }

  function sequence(patterns: readonly Pattern[]): Fragment {
    return patterns.map(fragment).reduce(joined, NOTHING);
  }

  lexer.forEach(({ match }, entry) => {
    const whole = sequence(match);
    link([0], whole.first);
    for (const position of whole.last) positions[position].accepts = entry;
  });
  return positions;
}
