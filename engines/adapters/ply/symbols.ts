import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { NameTest } from '../../kit/names';
import { pythonEscape } from '../../kit/python/literals';
import { NO_LEVEL } from '../../kit/yacc-rules';

export const isToken = (name: string): boolean => /^\w+$/.test(name);

/** A terminal is a token, or else a literal of one character. */
export const allows: NameTest = (name, isTerminal) =>
  !['error', NO_LEVEL].includes(name) &&
  (isTerminal ? isToken(name) || (/^.$/su.test(name) && !hasLoneSurrogate(name)) : /^\w[\w-]*$/.test(name));

/** A terminal or a marker in a rule, which is in a raw string and is split at white space. */
export const inRule = (name: string): string =>
  isToken(name) ? name : `"${name.replace(/['"\\\p{C}\p{Z}\p{M}]/u, pythonEscape)}"`;
