/** Characters as a reader can tell them apart, and the columns that they take in a terminal. */

const NARROW = /^(?=[\0-\u22ff])[ -~¡-¬®-ÿ€←-⋿\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}](?<![\p{M}\p{Lm}])$/u;
const WIDE = /^(?:[ぁ-ゖァ-ヺ一-鿿가-힣]|(?![\p{Regional_Indicator}\p{Emoji_Modifier}])\p{Emoji_Presentation})$/u;

/** Greek and Cyrillic letters that look like Latin ones. */
const TWINS = /[ΑΒΕΖΗΙΚΜΝΟΡΤΥΧνοАВЕКМНОРСТХаеорсухЅІЈѕіј]/u;

const NAMED = new Map(Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

/** Whether a character has a glyph of its own, of a known width, which joins no neighbour and passes for no other. */
export function isPlain(character: string): boolean {
  if (character >= ' ' && character <= '~') return true;
  const hasGlyph = NARROW.test(character) || WIDE.test(character);
  return hasGlyph && !TWINS.test(character) && character.normalize('NFKC') === character;
}

/** One character, or its escape as in JavaScript. Those in `special` get a backslash. */
export function visible(character: string, special: string = '\\"'): string {
  if (isPlain(character)) return special.includes(character) ? `\\${character}` : character;
  const hex = character.codePointAt(0)!.toString(16);
  // Two escapes of surrogates without braces would read as one character.
  const braced = hex.length > 4 || /\p{Surrogate}/u.test(character);
  return NAMED.get(character) ?? (braced ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`);
}

export function quoted(text: string): string {
  return `"${Array.from(text, (character) => visible(character)).join('')}"`;
}

/** For a text that `visible` has made. */
export function columnsOf(shown: string): number {
  return [...shown].reduce((sum, character) => sum + (WIDE.test(character) ? 2 : 1), 0);
}
