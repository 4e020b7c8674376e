import { lineIn } from '../text-file';
import type { Place } from './mention';

/** Each place that is shown costs a pass over the text. */
const MAX_WARNINGS = 200;
const MOST_SHOWN = 8;

const QUOTED = /"(?:[^"\\]|\\.)*"/g;

interface Kind {
  readonly message: string;
  readonly cases: { readonly place: Place; readonly subject: string }[];
  readonly seen: Set<string>;
}

/** A file's warnings. One that recurs is given once, at its first place, with a count and the next few places. */
export class Warnings {
  private readonly kinds = new Map<string, Kind>();

  /** Messages are of one kind if they differ only in quoted names and in `subject`, which is the first of those by default. */
  add(place: Place, message: string, subject: string = message.match(QUOTED)?.[0] ?? ''): void {
    const key = ` ${message}`.replace(` ${subject}`, ' ').replace(QUOTED, '');
    if (!this.kinds.has(key)) {
      if (this.kinds.size > MAX_WARNINGS) return;
      const overflow = `there are more than ${MAX_WARNINGS} warnings; the rest are left out`;
      this.kinds.set(key, { message: this.kinds.size < MAX_WARNINGS ? message : overflow, cases: [], seen: new Set() });
    }
    const { cases, seen } = this.kinds.get(key)!;
    const identity = `${place.at} ${place.source.file} ${subject}`;
    if (!seen.has(identity)) cases.push({ place, subject });
    seen.add(identity);
  }

  texts(): string[] {
    return [...this.kinds.values()].map(({ message, cases: [first, ...rest] }) => {
      const { source, at } = first.place;
      const alike = rest.every(({ subject }) => subject === first.subject);
      const shown = rest.slice(0, MOST_SHOWN).map(({ place, subject }) => {
        const line = `line ${lineIn(place.source.text, place.at)}`;
        return (alike ? line : `${subject} on ${line}`) + (place.source === source ? '' : ` of ${place.source.file}`);
      });
      const others = [...new Set(shown), ...(rest.length > MOST_SHOWN ? ['…'] : [])].join(', ');
      return source.describe(at, rest.length > 0 ? `${message} (and ${rest.length} more: ${others})` : message);
    });
  }
}
