const hex = (character: string): string => character.codePointAt(0)!.toString(16);

const escapeWith = (special: RegExp, text: string, escape: (character: string) => string): string =>
  `"${text.replace(special, escape)}"`;

const ascii = (character: string): string =>
  '"\\'.includes(character) ? `\\${character}` : `\\x${hex(character).padStart(2, '0')}`;

/** A string in a grammar, where only ASCII has escapes. */
export const grammarString = (text: string): string => escapeWith(/["\\]|[^ -~\u0080-\uffff]/g, text, ascii);

/** A string in an action. LALRPOP replaces `<>` even there. */
export const rustString = (text: string): string =>
  escapeWith(/["\\<]|[^ -~]/gu, text, (each) => (each < '\x80' ? ascii(each) : `\\u{${hex(each)}}`));

/** A character in a regular expression, inside a class or outside, that stands in a string of the form `r"…"`. */
export const regexCharacter = (character: string): string =>
  /[\\.+*?()|[\]{}^$&~-]/.test(character)
    ? `\\${character}`
    : /"|(?! )[\p{C}\p{Z}\p{M}]/u.test(character)
      ? `\\x{${hex(character)}}`
      : character;
