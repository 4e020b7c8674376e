/** A token's name for any text, such as `TEXT_3C_3D` for `<=`. The reader turns it back. */
export function encodeToken(text: string): string {
  return ['TEXT', ...[...text].map((each) => each.codePointAt(0)!.toString(16).toUpperCase().padStart(2, '0'))].join(
    '_',
  );
}

export function decodeToken(name: string): string {
  if (!/^TEXT(?:_(?:10|[\dA-F])?[\dA-F]{2,4})+$/.test(name)) return name;
  const codes = name.split('_').slice(1);
  const text = codes.map((code) => String.fromCodePoint(parseInt(code, 16))).join('');
  return encodeToken(text) === name ? text : name;
}
