/** In ANTLR the first letter of a name says whether it is a token's or a rule's. */
import type { NameTest, Spelling } from '../../kit/names';

const START = String.raw`A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff`;
const IDENTIFIER = new RegExp(String.raw`^[${START}][\u0300-\u036f\w${START}]*$`);

/** The keywords of the notation, and the constants that it refuses as names. */
const RESERVED = new Set(
  `import fragment lexer parser grammar returns locals throws catch finally mode options tokens channels rule
  public private protected EOF SKIP MORE HIDDEN DEFAULT_MODE DEFAULT_TOKEN_CHANNEL MIN_CHAR_VALUE MAX_CHAR_VALUE`.split(
    /\s+/,
  ),
);

const JAVA_KEYWORDS = new Set(
  `abstract assert boolean break byte case char class const continue default do double else enum extends false final float for
  goto if implements instanceof int interface long native new null package return short static strictfp super switch
  synchronized this throw transient true try void volatile while parserRule`.split(/\s+/),
);

export const spelling: Spelling = (name, isTerminal) =>
  name.replace(/^./u, (first) => (isTerminal ? first.toUpperCase() : first.toLowerCase()));

export const allows: NameTest = (name, isTerminal) =>
  IDENTIFIER.test(name) && /^\p{Uppercase}/u.test(name) === isTerminal && !RESERVED.has(name);

/** For a release that refuses Java's keywords instead of escaping them. */
export const allowsUnescaped: NameTest = (name, isTerminal) => allows(name, isTerminal) && !JAVA_KEYWORDS.has(name);
