/** The right side of a rule as a parsing expression, with actions that collect its children. */
import type { Item } from '../../../grammar/grammar';

/** A parsing expression, and the code for its children, given the label that holds its value. */
interface Part {
  readonly expression: string;
  readonly children?: (label: string) => string;
  readonly before?: string;
}

export const EMPTY_ROUND = 'a loop went round without a token';

export interface Scope {
  /** A label may not hide one of a sequence around it, so each level of nesting has its own. */
  readonly depth: number;
  /** A loop throws `EMPTY_ROUND` where it would never end. */
  readonly watched: boolean;
  /** Stands before every symbol, so that a rule begins at its first token and ends at its last. Empty if nothing is skipped. */
  readonly skip: string;
  idOf(symbol: string): string;
}

/** The code of an action, from that of its sequence's children. */
type Action = (children: string[]) => string;

export function sequence(items: readonly Item[], scope: Scope, action: Action): string {
  const { depth } = scope;
  const parts = items.map((item) => partOf(item, { ...scope, depth: depth + 1 }));
  const label = (at: number): string => (depth === 0 ? `x${at}` : `x${depth}_${at}`);
  const written = parts.map(({ expression, children, before = '' }, at) =>
    children ? `${before}${label(at)}:${expression}` : expression,
  );
  const children = parts.flatMap((part, at) => part.children?.(label(at)) ?? []);
  return `${written.join(' ') || '""'} { ${action(children)} }`;
}

const listed: Action = (children) => `return [${children.join(', ')}];`;
const located: Action = (children) => `return { ...range(), children: [${children.join(', ')}] };`;
const checked: Action = (children) => `if (text() === "") throw new Error("${EMPTY_ROUND}"); ${listed(children)}`;

function partOf(item: Item, scope: Scope): Part {
  const { skip, idOf } = scope;
  if (typeof item === 'string') return { before: skip, expression: idOf(item), children: (label) => label };
  const { op, of, separator } = item;
  const choice = (action: Action): string => `(${of.map((side) => sequence(side, scope, action)).join(' / ')})`;
  if (separator !== undefined) {
    const expression = `${choice(located)}|${op === '+' ? 1 : ''}.., ${skip}${idOf(separator)}|`;
    return { expression, children: (label) => `...delimited(${label})` };
  }
  if (op === '()') return { expression: choice(listed), children: (label) => `...${label}` };
  const isWatched = scope.watched && (op === '*' || op === '+');
  // An operator on one symbol needs no action, and its value is then that symbol's child instead of a list of children.
  const [only] = of.flat();
  const isLone = !isWatched && !skip && of.length === 1 && of[0].length === 1 && typeof only === 'string';
  const body = isLone ? idOf(only) : choice(isWatched ? checked : listed);
  if (op === '&' || op === '!') return { expression: op + body };
  const children = (label: string): string => {
    if (op === '?') return isLone ? `...(${label} ? [${label}] : [])` : `...(${label} ?? [])`;
    return isLone ? `...${label}` : `...${label}.flat()`;
  };
  return { expression: body + op, children };
}
