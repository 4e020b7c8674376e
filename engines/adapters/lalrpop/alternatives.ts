/** Rules with their operators and actions. driver.rs has the functions that the actions call. */
import type { Item, Operator, RichRule } from '../../../grammar/grammar';
import { grammarString, rustString } from './strings';

/** An item as it is written, the Rust pattern for its value, and the calls that add that value to a node. */
interface Part {
  readonly symbol: string;
  readonly pattern: string;
  readonly calls: string;
}

const LIST = `List<Item, Separator>: Vec<Item> = {
    Item => vec![<>],
    <list:List<Item, Separator>> Separator <item:Item> => { let mut list = list; list.push(item); list },
};`;

/** Each operator nests the type of a value, and rustc is very slow on deep types. So a deeper body is a nonterminal. */
const DEEPEST = 6;

export const definition = (head: string, alternatives: readonly string[]): string =>
  `${head}: Node = {\n${alternatives.map((each) => `    ${each},\n`).join('')}};`;

const bound = ({ symbol, pattern }: Part): string => (pattern === '_' ? symbol : `<${pattern}:${symbol}>`);
const callsOf = (parts: readonly Part[]): string => parts.map(({ calls }) => calls).join('');

export class Alternatives {
  /** By its alternatives, the name of each choice. LALRPOP has no `|`, so a choice is a nonterminal. */
  private readonly choices = new Map<string, string>();
  private hasList = false;

  constructor(
    private readonly terminals: ReadonlySet<string>,
    private readonly nonterminal: (name: string) => string,
  ) {}

  /** What the rules that have been written so far refer to. */
  get helpers(): string[] {
    const choices = [...this.choices].map(([alternatives, name]) => definition(name, alternatives.split('\n')));
    return [...choices, ...(this.hasList ? [LIST] : [])];
  }

  write({ lhs, rhs }: RichRule): string {
    const parts = this.partsOf(rhs);
    return `${['<l:@L>', ...parts.map(bound), '<r:@R>'].join(' ')} => node(${rustString(lhs)}, l, r)${callsOf(parts)}`;
  }

  private partsOf(items: readonly Item[], depth = 0): Part[] {
    return items.map((item, at) => {
      const pattern = `c${at + 1}`;
      if (typeof item !== 'string') return this.operator(item, pattern, depth + 1);
      return this.terminals.has(item)
        ? { symbol: grammarString(item), pattern: '_', calls: `.leaf(${rustString(item)})` }
        : { symbol: this.nonterminal(item), pattern, calls: `.add(${pattern})` };
    });
  }

  private operator({ op, of, separator }: Operator, pattern: string, depth: number): Part {
    const body = of.length === 1 && depth <= DEEPEST ? this.sequence(of[0], depth) : this.choice(of);
    const add = `|n, ${body.pattern}| n${body.calls}`;
    if (op === '()') return { symbol: body.symbol, pattern, calls: `.each(Some(${pattern}), ${add})` };
    if (separator === undefined) return { symbol: body.symbol + op, pattern, calls: `.each(${pattern}, ${add})` };
    this.hasList = true;
    const symbol = `List<${body.symbol}, ${grammarString(separator)}>`;
    const calls = `.separated(${pattern}, ${rustString(separator)}, ${add})`;
    return op === '+'
      ? { symbol, pattern, calls }
      : { symbol: `${symbol}?`, pattern, calls: `.each(${pattern}, |n, ${pattern}| n${calls})` };
  }

  private sequence(items: readonly Item[], depth: number): Part {
    const parts = this.partsOf(items, depth);
    if (parts.length === 1 && typeof items[0] === 'string') return parts[0];
    const patterns = parts.map(({ pattern }) => pattern).join(', ');
    return {
      symbol: `(${parts.map(({ symbol }) => symbol).join(' ')})`,
      pattern: parts.length === 1 ? patterns : `(${patterns})`,
      calls: callsOf(parts),
    };
  }

  private choice(of: Operator['of']): Part {
    const key = of
      .map((items) => this.partsOf(items))
      .map((parts) => [...parts.map(bound), `=> group()${callsOf(parts)}`].join(' '))
      .join('\n');
    if (!this.choices.has(key)) this.choices.set(key, `Choice${this.choices.size + 1}`);
    return { symbol: this.choices.get(key)!, pattern: 'c', calls: '.add(c)' };
  }
}
