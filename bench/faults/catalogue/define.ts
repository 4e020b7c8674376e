import { readGrammar } from '../../../grammar/formats/read';
import type { RichGrammar } from '../../../grammar/grammar';
import { bnf, rich } from '../../../testing/grammars';
import type { Edit, Fault, Host, Witness } from '../fault';

export function fault(name: string, host: Host, witness: Witness, ...edits: Edit[]): Fault {
  return { name, host, edits, witness };
}

export function on(grammar: string | RichGrammar, ...inputs: string[]): Witness {
  return { grammar: typeof grammar === 'string' ? bnf(grammar) : grammar, inputs };
}

/** As `on`, for a grammar with operators or precedence. */
export function onRich(grammar: string, ...inputs: string[]): Witness {
  return on(rich(grammar), ...inputs);
}

/** For a grammar with a lexer, as it is printed, but with `; ` between its lines. A quoted terminal is its own text. */
export function inText(lines: string, ...texts: string[]): Witness {
  const { grammar, rich: written } = readGrammar(lines.replaceAll('; ', '\n'), 'bnf');
  const lexer = grammar.terminals.map((terminal) => ({ terminal, match: [terminal] }));
  return on(written ?? { ...grammar, lexer }, ...texts);
}

/** Puts `code` in front of `anchor`. */
export function before(anchor: string, code: string): Edit {
  return [anchor, `${code}\n${anchor}`];
}

export function series(count: number, part: (index: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

/** `t0 | t1 | …` */
export function choices(count: number): string {
  return series(count, (i) => `t${i}`, ' | ');
}

/** `N0 -> N1; N1 -> N2; …`, which ends in `last`. */
export function chain(links: number, last: string): string {
  return `${series(links, (i) => `N${i} -> N${i + 1}`, '; ')}; N${links} -> ${last}`;
}

export function nested(depth: number): Witness {
  return on('S -> a S b | c', `${'a '.repeat(depth)} c ${'b '.repeat(depth)}`);
}
