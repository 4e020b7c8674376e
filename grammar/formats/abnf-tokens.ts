import type { Patterns, Source, Token } from './source';

const PATTERNS: Patterns = Object.entries({
  // A page of an RFC ends with its number, and the next begins with the RFC's.
  ignored: /^[^\s;=][^\n;=]{0,200}\[Page \d+\][ \t]*$|(?<=^|\f)(?:RFC \d+|Internet-Draft) {2}.*\d{4}[ \t]*$|;.*/my,
  blank: /[^\S\n]+|[\n\u200b\ufeff]/y,
  name: /\p{L}[\p{L}\p{M}\p{N}_-]*/uy,
  defines: /=\/?/y,
  string: /(?:%[si])?"[^"\n]*"/iy,
  value: /%[bdx][\w.-]*/iy,
  prose: /<[^<>]{0,2000}>/y,
  repeat: /\d*[*#]\d*|\d+/y,
  mark: /[^"]/uy,
});

export interface AbnfRule {
  readonly name: Token;
  /** It is defined with `=/`. */
  readonly adds: boolean;
  /** Its last token is of the kind `end`. */
  readonly body: Token[];
}

const widthOf = (indent: string): number =>
  [...indent].reduce((width, each) => (each === '\t' ? width + 8 - (width % 8) : width + 1), 0);

/** Each token, with its indentation if it begins a line. */
function tokensOf(source: Source): (Token & { readonly indent?: number })[] {
  const tokens: (Token & { indent?: number })[] = [];
  for (let at = 0, lineAt: number | undefined = 0; at < source.text.length;) {
    const token = source.tokenAt(at, PATTERNS);
    if (token.text === '\n') lineAt = at + 1;
    else if (token.kind !== 'ignored' && token.kind !== 'blank') {
      source.keep(tokens, lineAt === undefined ? token : { ...token, indent: widthOf(source.text.slice(lineAt, at)) });
      lineAt = undefined;
    }
    at += token.text.length;
  }
  return tokens;
}

/**
 * Cuts a file into rules. Only a rule's name is followed by `=`, so rules may be indented in any way, as they are in an
 * RFC. Text between them would pass for names, so a line that could stand alone must be indented to go on with a rule.
 */
export function abnfRules(source: Source): AbnfRule[] {
  const tokens = tokensOf(source);
  const rules: AbnfRule[] = [];
  for (let at = 0, margin = 0, depth = 0; at < tokens.length; at++) {
    const { kind, text, indent } = tokens[at];
    const named = kind === 'name' || (kind === 'prose' && /^<[\p{L}\p{N}_-]+>$/u.test(text));
    if (named && indent !== undefined && tokens[at + 1]?.kind === 'defines') {
      const name = { ...tokens[at], text: text.replace(/[<>]/g, '') };
      rules.push({ name, adds: tokens[++at].text === '=/', body: [] });
      [margin, depth] = [indent, 0];
      continue;
    }
    // RFC 2812 leaves out the name where it adds to the rule above.
    if (text === '=/' && indent !== undefined && rules.length > 0) {
      rules.push({ name: rules.at(-1)!.name, adds: true, body: [] });
      continue;
    }
    const body = rules.at(-1)?.body;
    const unfinished = depth > 0 || text === '/' || body?.length === 0 || body?.at(-1)!.text === '/';
    if (!body || (indent !== undefined && indent <= margin && !unfinished)) {
      const hint = body ? '; indent a line that goes on with a rule, and begin a comment with ;' : '';
      throw source.error(tokens[at].at, `expected a rule such as list = item *("," item), found ${text}${hint}`);
    }
    if (kind === 'mark') depth += '(['.includes(text) ? 1 : ')]'.includes(text) ? -1 : 0;
    body.push(tokens[at]);
  }
  for (const { name, body } of rules) {
    const last = body.at(-1) ?? name;
    body.push({ kind: 'end', text: 'the end of the rule', at: last.at + last.text.length });
  }
  return rules;
}
