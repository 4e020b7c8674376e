/** What the action of a lexer's rule does, as far as its text shows that. It is never run. */
import type { ModeChange, TokenRule } from '../../lexing/lexicon';
import type { Cursor } from '../cursor';
import { unquote } from '../source';

const CODE =
  /\/\/.*|\/\*|"(?:[^"\\\n]|\\.){0,1000}"|'(?:[^'\\\n]|\\.){0,1000}'|(?<=[(,=] ?)\/(?:[^/\\\n]|\\.){1,200}\/|[\w$]+|%[{}]|[-=]>|[^]/y;

/** The action's tokens, without blanks and comments. It is the rest of the line, or a block and the rest of its last line. */
export function takeAction(cursor: Cursor): string[] {
  const { source, at: first } = cursor;
  const isBlock = source.match(first, /[ \t]*%?\{/y) !== undefined;
  const tokens: string[] = [];
  for (let depth = 0; ;) {
    const { at } = cursor;
    const text = source.match(at, CODE);
    if (text === undefined && depth > 0) throw source.error(first, 'this action is never closed');
    if (text === undefined || (text === '\n' && depth <= 0)) return tokens;
    cursor.at = text === '/*' ? source.after({ kind: 'comment', text, at }, '*/') : at + text.length;
    if (isBlock) depth += /^%?\{$/.test(text) ? 1 : /^%?\}$/.test(text) ? -1 : 0;
    if (text === '\n') tokens.push(';');
    else if (!/^(?:\s|\/[/*])/.test(text)) tokens.push(text);
  }
}

export interface Effect extends Pick<TokenRule, 'terminal' | 'changes' | 'more' | 'spelt'> {
  /** The action may do more, or something else. */
  readonly unsure: boolean;
}

const BRANCHES = new Set(['if', 'switch', 'while', 'for', 'function', '=>', '?']);
const MOVES_INPUT = new Set(['unput', 'less', 'input', 'reject', 'setInput']);
const SPELT = new Map<string, TokenRule['spelt']>([
  ['yytext', 'exactly'],
  ['yytext.toUpperCase', 'upper'],
  ['yytext.toLowerCase', 'lower'],
]);

const isString = (token: string | undefined): boolean => token !== undefined && /^["']./.test(token);

/** Where there are several returns, the last is taken: it is usually the one for the ordinary case. */
export function effectOf(tokens: readonly string[], terminals: ReadonlySet<string>): Effect {
  const calls = tokens.flatMap((name, at) =>
    tokens[at - 1] === '.' && tokens[at + 1] === '(' ? { name, argument: tokens[at + 2] } : [],
  );
  const pushes = ({ name }: { name: string }): boolean => name === 'begin' || name === 'pushState';
  const changes = calls.flatMap((call): ModeChange[] =>
    call.name === 'popState'
      ? ['pop']
      : pushes(call) && isString(call.argument)
        ? [{ push: unquote(call.argument) }]
        : [],
  );
  const last = tokens[0] === '->' ? 0 : tokens.lastIndexOf('return');
  const rest = last < 0 ? [] : tokens.slice(last + 1);
  const stop = rest.findIndex((token) => [';', '}', '%}'].includes(token));
  const value = (stop < 0 ? rest : rest.slice(0, stop)).filter((token) => token !== '(' && token !== ')');
  const spelt = SPELT.get(value.join('').replace(/^(?:this|yy_)\./, ''));
  const quoted = value.findLast(isString);
  const name = quoted && (terminals.has(quoted.slice(1, -1)) ? quoted.slice(1, -1) : unquote(quoted));
  const more = value.length === 0 && calls.some((call) => call.name === 'more');
  // A return inside a branch follows a condition, or stands in a block besides the action's own.
  const blocks = rest.filter((token) => /^%?\}$/.test(token)).length - Number(/^%?\{$/.test(tokens[0]));
  const mayDiffer = changes.length > 0 || tokens.indexOf('return') < last || tokens[last - 1] === ')' || blocks > 0;
  return {
    terminal: spelt ? null : (name ?? value.at(-1) ?? null),
    ...(changes.length > 0 && { changes }),
    ...(more && { more }),
    ...(spelt && { spelt }),
    unsure:
      (mayDiffer && tokens.some((token) => BRANCHES.has(token))) ||
      (!spelt && value.length > Number(quoted !== undefined)) ||
      calls.some((call) => MOVES_INPUT.has(call.name) || (pushes(call) && !isString(call.argument))),
  };
}
