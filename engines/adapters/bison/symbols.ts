/** How names are written in Bison's grammars. */
import { hasLoneSurrogate } from '../../../grammar/lexer';
import { literal, type TokenCode } from '../../kit/c/source';
import type { NameTest } from '../../kit/names';
import { NO_LEVEL } from '../../kit/yacc-rules';

/** Bison keeps `error` and what begins with `yy` for itself. The others are this adapter's. */
const isFree = (name: string): boolean => !/^(error$|yy|YY|LITERAL_)/.test(name) && name !== NO_LEVEL;

/** A terminal that cannot be an identifier is a literal. One in single quotes would be reported like a character. */
export const allows: NameTest = (name, isTerminal) =>
  isTerminal
    ? name !== NO_LEVEL && !name.includes('\0') && !/^'.+'$/s.test(name) && !hasLoneSurrogate(name)
    : isFree(name) && /^[A-Za-z_.][\w.-]*$/.test(name);

export interface Token extends TokenCode {
  /** In the rules. */
  readonly written: string;
  /** What follows `%token`. */
  readonly declared: string;
}

export const TOKEN_PREFIX = 'TOKEN_';

/** `number` tells apart the identifiers of which strings are aliases. */
export function tokenOf(name: string, number: number): Token {
  if (isFree(name) && /^[A-Za-z_]\w*$/.test(name))
    return { written: name, declared: name, code: TOKEN_PREFIX + name, shown: name };
  if (Buffer.byteLength(name) === 1) {
    const written = literal(name, "'");
    return { written, declared: written, code: String(name.charCodeAt(0)), shown: written };
  }
  const [written, identifier] = [literal(name, '"'), `LITERAL_${number}`];
  return { written, declared: `${identifier} ${written}`, code: TOKEN_PREFIX + identifier, shown: name };
}
