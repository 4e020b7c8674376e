/** The notations that gramdiff can name, whether it reads them or not. */
import path from 'node:path';

export interface Notation {
  readonly name: string;
  /** Where gramdiff reads the notation, the first of these gives its format. */
  readonly extensions: readonly string[];
  /** What its files have, all of it, and those of the notations below it do not. */
  readonly look?: readonly RegExp[];
  /** What to do instead. */
  readonly advice?: string;
}

const ONLY_TOKENS = 'it describes tokens, so give the grammar that goes with it';

/** The first that fits is taken, so the more particular looks come first. */
// prettier-ignore
const NOTATIONS: readonly Notation[] = [
  { name: "tree-sitter's JSON", extensions: [], look: [/^\s*[{[]/, /"type" ?: ?"(?:SEQ|CHOICE|STRING|PATTERN|SYMBOL|BLANK|REPEAT1?)"/] },
  { name: "Jison's JSON", extensions: [], look: [/^\s*\{/, /"e?bnf" ?: ?\{/], advice: 'give its .jison file' },
  { name: "TextMate's JSON", extensions: ['.tmlanguage'], look: [/^\s*\{/, /"scopeName" ?:/] },
  { name: 'JSON Schema', extensions: [], look: [/^\s*\{/, /"\$schema" ?: ?"https?:\/\/json-schema\.org/] },
  { name: "gramdiff's JSON", extensions: ['.json'], look: [/^\s*\{/, /"terminals" ?:/] },
  { name: "tree-sitter's grammar.js", extensions: [], look: [/(?:exports ?=|export default)\s{0,9}grammar\(/] },
  { name: "nearley's compiled JavaScript", extensions: [], look: [/\bParserRules\b/, /\bParserStart\b/], advice: 'give its .ne file' },
  { name: 'Chevrotain', extensions: [], look: [/(?:\$|this)\.RULE\(/] },
  { name: 'JavaCC', extensions: ['.jj', '.jjt'], look: [/^[ \t]*PARSER_BEGIN ?\(|^(?:TOKEN|SKIP)\s{0,9}:\s{0,9}\{/m] },
  { name: 'Xtext', extensions: ['.xtext'], look: [/^grammar \w+\.[\w.]+(?: with | hidden|$)/m] },
  { name: 'Langium', extensions: ['.langium'], look: [/^grammar \w+$/m, /^(?:entry|terminal) \w+/m] },
  { name: 'LALRPOP', extensions: ['.lalrpop'], look: [/^grammar ?(?:[<(][^;]{0,400})?;/m] },
  { name: 'ANTLR 2', extensions: [], look: [/^class \w+ extends (?:Parser|Lexer|TreeParser) ?;/m] },
  { name: 'ANTLR 3', extensions: ['.g3'], look: [/^[ \t]*(?:\w+ )?grammar \w+ ?;/m, /^tree grammar|\b(?:output|backtrack|k) ?= ?(?:AST|template|true|\d)|\$channel ?=|-> ?\^\(|\)=>|greedy ?=|\{ ?skip\(\); ?\}|^tokens\s{0,9}\{\s{0,40}\w+ ?[=;]/m] },
  { name: 'ANTLR 4', extensions: ['.g4'], look: [/^[ \t]*(?:(?:lexer|parser) )?grammar \w+ ?;/m] },
  { name: 'ANTLR 3', extensions: [], look: [/^[ \t]*(?:\w+ )?grammar \w+ ?;/m] },
  { name: 'Happy', extensions: ['.ly'], look: [/^>? ?%tokentype\b|^>? ?%monad\b/m] },
  { name: 'Lemon', extensions: ['.lemon', '.lem'], look: [/^[ \t]*[a-z]\w*(?:\(\w+\))?[ \t]*::=[\w \t|()]{0,500}\.(?!\.)/m, /^%(?:token_\w+|type|name|include|left|right|nonassoc|syntax_error|start_symbol|extra_argument)\b|\w\([A-Z]\w{0,9}\) ?::=|::=[\w ]{0,200} [A-Z]{2}/m, /^(?![^]*::=[^\n{]{0,200}["'<])/] },
  { name: 'Menhir or ocamlyacc', extensions: ['.mly'], look: [/^%%/m, /^%(?:inline|public)\b|^%start ?<|^%\{\s{0,9}open [A-Z]|^\(\*|[:|] ?[a-z]\w* ?= ?\w|\b(?:separated_\w*list|option|list)\([a-zA-Z]\w*[,)][^\n]{0,80}\{/m, /^(?![^]*(?:\$\$|#include))/] },
  { name: 'Racc', extensions: ['.ry', '.racc'], look: [/^[ \t]*class [A-Z][\w:]*/m, /^[ \t]*rule$/m, /^(?![^]*\n%%)/] },
  { name: 'CUP', extensions: ['.cup'], look: [/^[ \t]*non ?terminal [\w.<>]/m, /::=/] },
  { name: 'Jison', extensions: ['.jison'], look: [/^%%/m, /^[ \t]*%(?:lex|ebnf|options)(?![\w-])|\w\\\[\w+\]/m] },
  { name: 'lex or flex', extensions: ['.l', '.ll', '.lex', '.flex', '.jflex', '.jisonlex'], look: [/^%%/m, /^%option\b|^%[xs] \w|^(?:<[\w,*]+>)?(?:\[[^\]\n]{1,200}\][+*]?|\\s\+|"[^"\n]{1,80}"|\.|<<EOF>>)[ \t]+(?:\{|return\b|;|\/[*/])/m], advice: ONLY_TOKENS },
  { name: 'Yacc', extensions: ['.y'], look: [/^%%/m] },
  { name: 'ocamllex', extensions: ['.mll'], look: [/^rule \w[\w ]{0,80}=\s{0,40}parse\b/m], advice: ONLY_TOKENS },
  { name: 'Lezer', extensions: [], look: [/^@top \w|^@tokens ?\{/m] },
  { name: 'TatSu', extensions: ['.tatsu'], look: [/^@@\w+ ?::/m] },
  { name: 'Grammar-Kit', extensions: [], look: [/^[ \t{]*(?:parserClass|psiPackage|elementTypeClass) ?=/m, /::=/] },
  { name: 'Coco/R', extensions: ['.atg'], look: [/^[ \t]*COMPILER \w/m, /^[ \t]*PRODUCTIONS\b/m] },
  { name: 'SableCC', extensions: ['.sablecc'], look: [/^Tokens\b/m, /^Productions\b/m] },
  { name: 'GOLD', extensions: [], look: [/^"Start Symbol"[ \t]*=/m] },
  { name: 'Treetop', extensions: ['.treetop', '.tt', '.citrus'], look: [/^[ \t]*grammar [A-Z]\w*$/m, /^[ \t]*rule \w/m] },
  { name: 'Ragel', extensions: ['.rl'], look: [/^[ \t]*%%\{/m] },
  { name: 'REx', extensions: [], look: [/^<\?TOKENS\?>/m, /\w\^\w|\s(?:<<|>>|\\\\|\/|==)\s|^<\?(?!TOKENS)|^\w+\?\s{0,40}::=/m] },
  { name: 'Ohm', extensions: ['.ohm'], look: [/^[ \t]*[A-Za-z]\w*(?: ?<: ?\w+)? ?\{\s{0,200}(?:\/\/.{0,200}\s{1,200}){0,9}\w+(?: ?\([^()\n]{0,80}\))?\s{0,80}[+:]?=/m] },
  { name: 'pest', extensions: ['.pest'], look: [/^[ \t]*\w+[ \t]*=[ \t]*[_@$!]?\{/m, /^[ \t]*\w+[ \t]*=[ \t]*[_@$!]\{| ~ |\bASCII_[A-Z]|\b[SE]OI\b/m] },
  { name: 'nearley', extensions: ['.ne'], look: [/^[ \t]*\w+\s{0,40}->/m, /\{%|^@(?:builtin|lexer|include)\b|:[?*+]/m] },
  { name: 'Lark', extensions: ['.lark'], look: [/^%(?:import|ignore|declare) |^\??start ?:[^=:]|^\?\w+ ?:|^[A-Z_]+ ?: ?\/[^/*]/m] },
  { name: 'PEG', extensions: ['.peg', '.leg'], look: [/^[ \t]*\w+[ \t]*(?:<-|←)/m] },
  { name: 'LBNF', extensions: ['.cf'], look: [/^\w+ ?\.[ \t]+\[?\w+\]?[ \t]*::=/m] },
  { name: 'PEG.js or Peggy', extensions: ['.pegjs', '.peggy'], look: [/^[ \t]*\w+(?: "[^"\n]{1,80}")?\s{0,80}=[^=>]/m, /^\{\{|\{\s{0,80}return\b|^\w+ "[^"\n]{1,80}"\s{0,80}=|[=/ ][a-z]\w*:[\w("[$]|\s\/\s[^]{0,2000}\[\w-\w[\w-]{0,40}\]|\[\w-\w[\w-]{0,40}\][^]{0,2000}\s\/\s/m] },
  { name: 'ABNF', extensions: ['.abnf'], look: [/^[ \t]*[A-Za-z][\w-]*[ \t]*=/m, /=\/|%[xdb][\dA-F]|%[si]"|[\s([=](?:\d*[*#]\d*|\d+)[A-Za-z(["]|\s\/\s|^[ \t]*;|\s; ?\w/m] },
  { name: 'BNF', extensions: ['.bnf'], look: [/^[ \t]*(?:\[\w+\]\s{0,80})?(?:<[^<>\n]{1,80}>|[\p{L}_][\p{L}\p{N}_' -]{0,80})\s{0,80}(?:::=|->|→|=)/mu] },
  { name: 'ANTLR 3', extensions: ['.g'] },
  { name: 'Lezer', extensions: ['.grammar'] },
];

/** A notation shows itself early, and a pattern must not be slow on a large file. */
const MOST_LOOKED_AT = 200_000;

/** The notations whose look a text has, the likeliest first. */
export function notationsLike(text: string): Notation[] {
  const head = text
    .slice(0, MOST_LOOKED_AT)
    .replace(/\r\n?/g, '\n')
    .replace(/^\ufeff/, '');
  return NOTATIONS.filter(({ look }) => look?.every((pattern) => pattern.test(head)));
}

/** `sure` is false for an extension that several tools use. */
export function notationNamedBy(file: string): { notation: Notation; sure: boolean } | undefined {
  const notation = NOTATIONS.find(({ extensions }) => extensions.includes(path.extname(file).toLowerCase()));
  return notation && { notation, sure: notation.look !== undefined };
}
