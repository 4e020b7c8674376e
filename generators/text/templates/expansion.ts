import { UserError } from '../../../grammar/errors';
import type { Tree } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';
import type { Random } from '../../random';
import { Spelt } from '../spelt';
import { mapped } from './affix-table';
import { Draws } from './draws';
import type { Filter } from './modifiers';
import { type DataRecord, lookUp } from './record';
import type { Reference, TemplateRule } from './rules';

export interface TemplateResult {
  readonly text: string;
  /** `[rule, ...children]`. A modifier is a node `[".name", text]`, so the leaves always spell the text. */
  readonly tree: Tree;
}

interface Scope {
  readonly rule: (name: string) => TemplateRule | undefined;
  readonly modifiers: ReadonlyMap<string, Filter>;
  readonly random: Random;
  readonly lenient?: boolean;
  readonly record?: DataRecord;
}

/** Where the choices of the `{$rule}` being drawn are noted. */
interface Cursor {
  at: Draws;
}

/** Yields each rule that it needs expanded, which keeps deep grammars off the call stack. */
type Task = Generator<Task, TemplateResult, TemplateResult>;

const MAX_DEPTH = 10_000;
const MAX_EXPANSIONS = 1_000_000;
const MAX_CHARACTERS = 10_000_000;
/** A rule may spell a few values in endless ways, so this many repeats in a row also count as running out. */
const MAX_REPEATS = 200;

/** One generation, with what `{@rule}` and `{$rule}` remember during it. */
export class Expansion {
  private readonly path: string[] = [];
  private readonly memos = new Map<string, TemplateResult>();
  private readonly rounds = new Map<string, { draws: Draws; seen: Set<string> }>();
  private expansions = 0;

  constructor(private readonly scope: Scope) {}

  run(start: string): TemplateResult {
    const tasks = [this.expand(start)];
    let result!: TemplateResult;
    while (tasks.length > 0) {
      const step = tasks.at(-1)!.next(result);
      if (step.done) {
        result = step.value;
        tasks.pop();
      } else tasks.push(step.value);
    }
    return result;
  }

  private fail(problem: string): never {
    const { path } = this;
    const shown = path.length > 12 ? [...path.slice(0, 6), '…', ...path.slice(-5)] : path;
    throw new UserError(path.length > 0 ? `${problem}, at ${shown.join(' → ')}` : problem);
  }

  private unknown(kind: string, name: string): string {
    return this.scope.lenient ? '' : this.fail(`unknown ${kind} ${JSON.stringify(name)}`);
  }

  private *expand(name: string, cursor?: Cursor): Task {
    const rule = this.scope.rule(name);
    if (!rule) return { text: this.unknown('rule', name), tree: [name] };
    if ('table' in rule)
      this.fail(`"${name}" is a mapping, used as {rule>${name}}; for a rule, give its texts numbers without quotes`);
    if (this.path.push(name) > MAX_DEPTH) this.fail(`runaway recursion: rules nest more than ${MAX_DEPTH} deep`);
    if (++this.expansions > MAX_EXPANSIONS) this.fail(`runaway recursion: more than ${MAX_EXPANSIONS} expansions`);
    let index: number;
    if (cursor) [index, cursor.at] = cursor.at.choose(rule.weights, this.scope.random);
    else index = this.scope.random.weighted(rule.weights);

    let text = '';
    const children: (Tree | string)[] = [];
    for (const part of rule.choices[index]) {
      if (part.kind === 'reference') {
        const child = yield* this.refer(part, cursor);
        children.push(child.tree);
        text += child.text;
      } else {
        const leaf = part.kind === 'field' && this.scope.record ? this.field(this.scope.record, part.field) : part.text;
        children.push(leaf);
        text += leaf;
      }
      if (text.length > MAX_CHARACTERS) this.fail(`the text is longer than ${MAX_CHARACTERS} characters`);
    }
    this.path.pop();
    return { text, tree: [name, ...children] };
  }

  private field(record: DataRecord, name: string): string {
    const value = lookUp(record, name);
    if (value === undefined) return this.unknown('field', name);
    if (value === null) return '';
    return typeof value === 'object' && !(value instanceof Spelt) ? toJson(value) : String(value);
  }

  private *refer({ sigil, rule, modifiers }: Reference, cursor?: Cursor): Task {
    let result: TemplateResult;
    if (sigil === '$') result = yield* this.unique(rule);
    else if (sigil === '') result = yield this.expand(rule, cursor);
    else {
      result = this.memos.get(rule) ?? (yield this.expand(rule));
      if (!this.memos.has(rule)) this.memos.set(rule, result);
    }
    for (const modifier of modifiers) {
      const text = this.modified(result.text, modifier);
      if (text === undefined) return { text: '', tree: [rule] };
      if (text.length > MAX_CHARACTERS) this.fail(`the text is longer than ${MAX_CHARACTERS} characters`);
      result = { text, tree: [rule, [modifier, text]] };
    }
    return result;
  }

  /** Undefined where `lenient` lets it fail. */
  private modified(text: string, modifier: string): string | undefined {
    const [sign, name] = [modifier[0], modifier.slice(1)];
    const [filter, rule] = [this.scope.modifiers.get(name), this.scope.rule(name)];
    const table = rule && 'table' in rule ? rule.table : undefined;
    const result = sign === '.' ? filter && String(filter(text)) : table && mapped(table, sign, text);
    if (result !== undefined || this.scope.lenient) return result;
    if (sign === '.')
      return this.fail(`unknown modifier "${name}"${table ? `; a mapping is used as {rule>${name}}` : ''}`);
    if (!table) return this.fail(`unknown mapping "${name}"`);
    return this.fail(`the mapping "${name}" has no ${sign === '>' ? 'key' : 'value'} for ${JSON.stringify(text)}`);
  }

  private *unique(name: string): Task {
    // Within the rule itself the reference is part of the value being drawn, not a draw of its own.
    if (this.path.includes(name)) return yield this.expand(name);
    for (let repeats = 0; ; repeats++) {
      let round = this.rounds.get(name);
      if (!round || round.draws.spent || repeats === MAX_REPEATS) {
        round = { draws: new Draws(), seen: new Set() };
        this.rounds.set(name, round);
      }
      const cursor = { at: round.draws };
      const result = yield this.expand(name, cursor);
      cursor.at.finish();
      if (round.seen.has(result.text) && repeats < MAX_REPEATS) continue;
      round.seen.add(result.text);
      return result;
    }
  }
}
