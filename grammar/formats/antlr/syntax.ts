/** What one `.g4` file says, before its names are resolved. */
import type { CodeRanges } from '../code-ranges';
import type { Suffix } from '../draft';
import type { Place } from '../mention';

export interface Name extends Place {
  readonly name: string;
}

export type Element = Place &
  (
    | { readonly type: 'name'; readonly name: string }
    | { readonly type: 'literal'; readonly text: string }
    | { readonly type: 'set'; readonly chars: CodeRanges }
    /** The wildcard is `not` of nothing. */
    | { readonly type: 'not'; readonly of: readonly Element[] }
    | { readonly type: 'block'; readonly of: readonly Alternative[]; readonly op?: Suffix; readonly lazy?: boolean }
  );

export interface Alternative {
  readonly elements: readonly Element[];
  /** It has `<assoc=right>`. */
  readonly right?: boolean;
  readonly commands?: readonly (Name & { readonly argument?: string })[];
}

/** Something that is not modelled. */
export interface Remark extends Place {
  readonly about: 'predicate' | 'action' | 'property';
  readonly text?: string;
}

export interface RuleSyntax extends Name {
  readonly alternatives: readonly Alternative[];
  readonly fragment: boolean;
  readonly mode: string;
  readonly options: ReadonlyMap<string, Name>;
  readonly remarks: readonly Remark[];
}

export interface FileSyntax extends Name {
  readonly kind: 'lexer' | 'parser' | 'combined';
  readonly options: ReadonlyMap<string, Name>;
  readonly imports: readonly Name[];
  readonly tokens: readonly Name[];
  readonly modes: readonly string[];
  readonly rules: readonly RuleSyntax[];
}

export const DEFAULT_MODE = 'DEFAULT_MODE';

export const isTokenName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** Every element of some alternatives, each before what is in it. */
export function* elementsIn(alternatives: readonly Alternative[]): Generator<Element> {
  for (const { elements } of alternatives) {
    for (const element of elements) {
      yield element;
      if (element.type === 'block') yield* elementsIn(element.of);
      if (element.type === 'not') yield* element.of;
    }
  }
}
