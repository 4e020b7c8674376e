import fc from 'fast-check';
import { Random } from '../../generators/random';

export interface Domain<T> {
  draw(random: Random): T;
  /** Values that are strictly smaller, the boldest first. They need not be members. */
  smaller(value: T): Iterable<T>;
  has(value: unknown): value is T;
}

/** A value shrinks by its content alone, so fast-check can shrink a user's `examples` too. */
export class DomainArbitrary<T> extends fc.Arbitrary<T> {
  constructor(private readonly domain: Domain<T>) {
    super();
  }

  generate(source: fc.Random): fc.Value<T> {
    const word = (): number => source.nextInt(0, 2 ** 31 - 1);
    return new fc.Value(this.domain.draw(new Random(word(), word())), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.domain.has(value);
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    return new fc.Stream(this.members(this.domain.smaller(value)));
  }

  private *members(candidates: Iterable<T>): Generator<fc.Value<T>> {
    const seen = new Set<string>();
    for (const candidate of candidates) {
      const key = JSON.stringify(candidate);
      if (!seen.has(key) && this.domain.has(candidate)) yield new fc.Value(candidate, undefined);
      seen.add(key);
    }
  }
}
