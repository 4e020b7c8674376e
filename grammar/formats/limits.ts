/** What a grammar file may hold. Rules and symbols are counted after macros, classes and EBNF have been expanded. */
export const MAX_MEGABYTES = 16;
export const MAX_TOKENS = 2_000_000;
export const MAX_RULES = 200_000;
export const MAX_SYMBOLS = 1_000_000;
/** For brackets, macro calls and includes. */
export const MAX_NESTING = 200;
