/** Any text may name a token or a rule. Names are written only as strings and as properties. */
import type { NameTest } from '../../kit/names';

/** A rule becomes a member of the parser, so it cannot be named as Chevrotain names its own. */
const MEMBERS = [
  /^(input|_?errors|reset|consume|subrule|option|or|many)$/,
  /^(CONSUME|SUBRULE|OPTION|OR|MANY|AT_LEAST_ONE|LA|RULE|OVERRIDE|ACTION|BACKTRACK|SKIP|SAVE|TRACE|CST|RECORDING)(\d|_\w+)?$/,
  /^[a-z]+[A-Z]\w*$/,
];

export const allows: NameTest = (name, isTerminal) =>
  name !== 'EOF' && (isTerminal || name in Object.prototype || !MEMBERS.some((member) => member.test(name)));

export function property(object: string, name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `${object}.${name}` : `${object}[${JSON.stringify(name)}]`;
}
