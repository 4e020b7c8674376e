/** A text as one word of a POSIX shell. It is not for a command's first word, where `a=b` would be an assignment. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
