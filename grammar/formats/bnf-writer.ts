import type { Grammar } from '../grammar';

/** Control and invisible characters as escapes, so that no text can act on a terminal or hide. */
export function inert(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (each) => each.split('').map(escaped).join(''));
}

/** A name, quoted unless it is a plain word. */
export function writeSymbol(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && name !== 'ε' ? name : inert(JSON.stringify(name));
}

/** A line for each run of rules with one left-hand side. The start symbol is named only when it is not first. */
export function writeBnf({ start, rules }: Grammar): string[] {
  const lines = rules[0]?.lhs === start ? [] : [`%start ${writeSymbol(start)}`];
  rules.forEach(({ lhs, rhs }, at) => {
    const side = rhs.map(writeSymbol).join(' ') || 'ε';
    if (rules[at - 1]?.lhs === lhs) lines[lines.length - 1] += ` | ${side}`;
    else lines.push(`${writeSymbol(lhs)} → ${side}`);
  });
  return lines;
}
