/** The terminals of the libraries that come with Lark, by what they match. */

const DIGITS = '[0-9]+';
const DECIMAL = `(?:${DIGITS}\\.[0-9]*|\\.${DIGITS})`;
const EXPONENT = `[eE][+-]?${DIGITS}`;
const FLOAT = `(?:${DIGITS}${EXPONENT}|${DECIMAL}(?:${EXPONENT})?)`;

const COMMON = {
  DIGIT: '[0-9]',
  HEXDIGIT: '[0-9a-fA-F]',
  INT: DIGITS,
  SIGNED_INT: `[+-]?${DIGITS}`,
  DECIMAL,
  _EXP: EXPONENT,
  FLOAT,
  SIGNED_FLOAT: `[+-]?${FLOAT}`,
  NUMBER: `(?:${FLOAT}|${DIGITS})`,
  SIGNED_NUMBER: `[+-]?(?:${FLOAT}|${DIGITS})`,
  _STRING_INNER: '.*?',
  _STRING_ESC_INNER: '(?:[^\\\\\\n]|\\\\.)*?',
  ESCAPED_STRING: '"(?:[^"\\\\\\n]|\\\\.)*"',
  LCASE_LETTER: '[a-z]',
  UCASE_LETTER: '[A-Z]',
  LETTER: '[A-Za-z]',
  WORD: '[A-Za-z]+',
  CNAME: '[A-Za-z_][A-Za-z0-9_]*',
  WS_INLINE: '[ \\t]+',
  WS: '[ \\t\\n\\f\\r]+',
  CR: '\\r',
  LF: '\\n',
  NEWLINE: '(?:\\r?\\n)+',
  SH_COMMENT: '#.*',
  CPP_COMMENT: '\\/\\/.*',
  C_COMMENT: '\\/\\*(?s:.*?)\\*\\/',
  SQL_COMMENT: '--.*',
};

const UNICODE = { WS_INLINE: '[ \\t\\xa0]+', WS: '[ \\t\\n\\f\\r\\xa0]+' };

const GROUPED = '[0-9](?:_?[0-9])*';
const POINTED = `(?:\\.${GROUPED}|${GROUPED}\\.(?:${GROUPED})?)`;
const PYTHON_FLOAT = `(?:${GROUPED}[eE][+-]?${GROUPED}|${POINTED}(?:[eE][+-]?${GROUPED})?)`;
const PREFIX = '(?i:r[ubf]|[ubf]?r?)';

const PYTHON = {
  NAME: '[^\\W\\d]\\w*',
  COMMENT: '#.*',
  STRING: `${PREFIX}(?:"(?!"")(?:[^"\\\\\\n]|\\\\.)*"|'(?!'')(?:[^'\\\\\\n]|\\\\.)*')`,
  LONG_STRING: `${PREFIX}(?s:"""(?:[^\\\\]|\\\\.)*?"""|'''(?:[^\\\\]|\\\\.)*?''')`,
  DEC_NUMBER: '(?:[1-9](?:_?[0-9])*|0(?:_?0)*(?![1-9]))',
  HEX_NUMBER: '0[xX](?:_?[0-9a-fA-F])+',
  OCT_NUMBER: '0[oO](?:_?[0-7])+',
  BIN_NUMBER: '0[bB](?:_?[01])+',
  DECIMAL: POINTED,
  FLOAT_NUMBER: PYTHON_FLOAT,
  IMAG_NUMBER: `(?:${PYTHON_FLOAT}|${GROUPED})[jJ]`,
};

/** Those that go before the terminals that match a beginning of theirs. */
const PREFERRED = /^(?:HEX|OCT|BIN|FLOAT|IMAG)_NUMBER$/;

/** By name, as the text of a file. */
export const LIBRARIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ common: COMMON, unicode: UNICODE, python: PYTHON }).map(([library, terminals]) => [
    library,
    Object.entries(terminals)
      .map(([name, regexp]) => `${name}${PREFERRED.test(name) ? '.2' : ''}: /${regexp}/`)
      .join('\n'),
  ]),
);
