/** Names for a tool that reads only text. Without a lexer it is given each token as its name and a space. */

/** Such a name can be a literal and label a node, though only an identifier can name a rule. */
export const isWord = (name: string): boolean => /^[^\s\p{Surrogate}]+$/u.test(name);

/** `stem`, lengthened until none of the names begins with it. */
export function unusedStem(names: readonly string[], stem: string): string {
  return names.some((name) => name.startsWith(stem)) ? unusedStem(names, `${stem}_`) : stem;
}

/** Each UTF-16 unit as `\uXXXX`. */
export const escaped = (text: string): string =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A string as JavaScript writes it, with nothing invisible in it. */
export const quoted = (text: string): string => JSON.stringify(text).replace(/(?! )[\p{C}\p{Z}\p{M}]/gu, escaped);

/** Tools search the code of an action for words such as `$1`, `yytext`, `YYABORT`, `/lex` and `%}`, also inside strings. */
const UNSAFE_IN_ACTION = /[^\w !#&()*+,.:;<=>?[\]^|~-]|y(?=y)|Y(?=Y)/g;

/** A string that can stand in an action, whatever it holds. */
export const stringLiteral = (text: string): string => `'${text.replace(UNSAFE_IN_ACTION, escaped)}'`;
