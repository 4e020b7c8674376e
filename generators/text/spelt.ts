/** A YAML scalar such as `1.50`, `007` or `True`. It is its spelling where a text is wanted, and its value elsewhere. */
export class Spelt {
  readonly [Symbol.toStringTag] = 'Spelt';

  constructor(
    readonly value: number | boolean | null,
    private readonly spelling: string,
  ) {}

  toString(): string {
    return this.spelling;
  }

  toJSON(): unknown {
    return this.value;
  }
}

export const asValue = (item: unknown): unknown => (item instanceof Spelt ? item.value : item);
export const asText = (item: unknown): unknown => (item instanceof Spelt ? String(item) : item);
