import { choiceOf, type Lexicon, literal, type Pattern } from '../../lexing/lexicon';
import { measure, sizeKeeper } from '../../lexing/measure';
import { suggestion } from '../../suggest';
import { errorAt } from '../cursor';
import type { Draft } from '../draft';
import { MAX_NESTING } from '../limits';
import type { Place } from '../mention';
import { readRegexp } from '../regexp';
import type { Module } from './modules';
import type { Choice, Definition, Expression, Literal } from './syntax';

/** A pattern, with about the length of the regular expression that Lark makes of it, by which Lark breaks ties. */
interface Compiled {
  readonly match: Pattern;
  readonly length: number;
  /** It is one string. */
  readonly keyword?: boolean;
}

interface Terminal extends Compiled {
  readonly name: string;
  readonly priority: number;
  readonly skipped: boolean;
}

const keyOf = ({ type, flags, text }: Literal): string => `${type} ${flags} ${text}`;
const total = (parts: readonly Compiled[], extra: number): number =>
  parts.reduce((sum, { length }) => sum + length, extra);
const wider = (a: Compiled, b: Compiled, end: 'least' | 'most'): number =>
  measure(b.match)[end] - measure(a.match)[end] || 0;

/** The terminals that a Lark grammar's rules use, with or without a name. */
export class Terminals {
  /** Those in use that are only declared. */
  readonly undefined = new Map<string, Place>();
  private readonly compiled = new Map<string, Compiled | undefined>();
  private readonly used = new Map<string, Terminal>();
  private readonly names = new Map<string, string>();
  private readonly keep = sizeKeeper();

  constructor(
    private readonly module: Module,
    private readonly draft: Draft,
    private readonly taken: Set<string>,
  ) {
    for (const { name, isTerminal, body = [] } of module.definitions.values()) {
      const [only] = body.length === 1 && body[0].length === 1 ? body[0] : [];
      if (isTerminal && only && 'text' in only) this.names.set(keyOf(only), name);
    }
  }

  /** Puts a named terminal into the lexer. */
  use(definition: Definition): string {
    const { name, body, priority } = definition;
    if (!body) this.undefined.set(name, definition);
    else if (!this.used.has(name))
      this.used.set(name, this.terminal(name, priority, this.named(name, definition, 0), definition));
    return name;
  }

  /** A literal means the terminal that is defined as just that. Otherwise a string is called by its text. */
  literal(each: Literal): string {
    if (!this.names.has(keyOf(each))) {
      let name = each.type === 'string' && !this.taken.has(each.text) ? each.text : each.written;
      while (this.taken.has(name)) name += "'";
      this.taken.add(name);
      this.names.set(keyOf(each), name);
      this.used.set(name, this.terminal(name, 0, this.expression(each, 0), each));
    }
    const name = this.names.get(keyOf(each))!;
    return this.used.has(name) ? name : this.use(this.module.definitions.get(name)!);
  }

  /** In the order in which Lark tries them: by priority, then the one that can be longer, then the longer pattern. */
  lexicon(): Lexicon {
    const ignored = this.module.ignored.map((place): Terminal => {
      const [[first]] = place.body;
      const { name = '%ignore', priority = 0 } =
        (first?.type === 'name' && this.module.definitions.get(first.name)) || {};
      return { ...this.terminal(name, priority, this.choice(place.body, 0), place), skipped: true };
    });
    const order = (a: Terminal, b: Terminal): number =>
      b.priority - a.priority ||
      wider(a, b, 'most') ||
      b.length - a.length ||
      (a.name < b.name ? -1 : Number(a.name > b.name));
    const rules = [...ignored, ...this.used.values()]
      .sort(order)
      .map(({ name, skipped, match, priority, keyword }) => ({
        terminal: skipped ? null : name,
        match,
        priority,
        ...(keyword && { keyword }),
      }));
    return { rules, choice: 'contextual', backtracks: true };
  }

  private terminal(name: string, priority: number, compiled: Compiled, place: Place): Terminal {
    if (measure(this.keep(compiled.match, (problem) => errorAt(place, problem))).least === 0)
      this.draft.warn(
        place,
        `${JSON.stringify(name)} can match nothing, which Lark refuses; here it needs a character`,
      );
    return { ...compiled, name, priority, skipped: false };
  }

  private named(name: string, place: Place, depth: number): Compiled {
    const { definitions } = this.module;
    const definition = definitions.get(name);
    if (!definition) throw errorAt(place, `"${name}" is not defined${suggestion(name, definitions.keys())}`);
    if (!definition.isTerminal || !definition.body)
      throw errorAt(place, `"${name}" has no pattern, so it cannot be part of a terminal`);
    if (!this.compiled.has(name)) {
      this.compiled.set(name, undefined);
      this.compiled.set(name, this.choice(definition.body, depth + 1));
    }
    const compiled = this.compiled.get(name);
    if (!compiled) throw errorAt(place, `the terminal "${name}" is part of itself, which only a rule can be`);
    return compiled;
  }

  /** Lark tries the alternatives that can be longer first. */
  private choice(body: Choice, depth: number): Compiled {
    const sides = body.map((side): Compiled => {
      const parts = side.map((each) => this.expression(each, depth));
      return parts.length === 1
        ? parts[0]
        : { match: parts.map(({ match }) => ({ of: [match], min: 1, max: 1 })), length: total(parts, 0) };
    });
    if (sides.length === 1) return sides[0];
    sides.sort((a, b) => wider(a, b, 'most') || wider(a, b, 'least') || b.length - a.length);
    return { match: choiceOf(sides.map(({ match }) => match)), length: total(sides, 3 + sides.length) };
  }

  private expression(each: Expression, depth: number): Compiled {
    if (depth > MAX_NESTING) throw errorAt(each, `terminals nest more than ${MAX_NESTING} deep`);
    if (each.type === 'name') return this.named(each.name, each, depth);
    if (each.type === 'repeat') {
      const { min, max } = each;
      const body = this.choice(each.of, depth + 1);
      return min === 1 && max === 1 ? body : { match: [{ of: [body.match], min, max }], length: body.length + 5 };
    }
    const { type, text, flags } = each;
    if (type === 'string') return { match: literal(text, flags === 'i'), length: text.length, keyword: true };
    const [from, to] = [...text.slice(0, 4)].map((end) => end.codePointAt(0)!);
    if (type === 'range') return { match: [{ chars: [[from, to]] }], length: 5 };
    const fail = (problem: string): Error => errorAt(each, `in this regular expression, ${problem}`);
    const warn = (message: string): void => this.draft.warn(each, message);
    return { match: readRegexp(text, { python: true, flags, fail, warn }), length: text.length };
  }
}
