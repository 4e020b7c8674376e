import { type AbnfRule, abnfRules } from './abnf-tokens';
import { Source } from './source';

/** RFC 5234's core rules. None names another, so a file that defines one of the names changes only that one. */
const CORE = `
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
`;

/** By name in lower case. */
export const CORE_RULES: ReadonlyMap<string, AbnfRule> = new Map(
  abnfRules(new Source(CORE, 'the core rules')).map((rule) => [rule.name.text.toLowerCase(), rule]),
);
