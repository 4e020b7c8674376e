import { type Item, type Operator, type RichGrammar } from '../../../grammar/grammar';
import { withAssociativities } from '../../../grammar/simplify';
import type { NameTest, Spelling } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { NO_LEVEL, yaccPrecedence, yaccRules } from '../../kit/yacc-rules';

const KEYWORDS = `and as assert asr begin class constraint do done downto else end exception external false for fun function
  functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module mutable new object of open
  or parser private rec sig struct then to true try type val virtual when while with`;

/** A rule with one of these names would take the place of the standard library's. */
const LIBRARY = 'option loption list nonempty_list separated_list separated_nonempty_list midrule endrule';

/** A token begins with a capital. */
const NO_LEVEL_TOKEN = NO_LEVEL.toUpperCase();

const RESERVED = new Set(`${KEYWORDS} ${LIBRARY} _ error Error ${NO_LEVEL} ${NO_LEVEL_TOKEN}`.split(/\s+/));

const spelling: Spelling = (name, isTerminal) =>
  name.replace(/^[a-z]/i, (first) => (isTerminal ? first.toUpperCase() : first.toLowerCase()));

const allows: NameTest = (name, isTerminal) =>
  (isTerminal ? /^[A-Z]\w*$/ : /^[a-z_]\w*$/).test(name) && !RESERVED.has(name);

/** Anything but a single item is an anonymous rule. */
function argument(of: Operator['of']): string {
  if (of.length === 1 && of[0].length === 1) return item(of[0][0], false);
  return of.map((side) => `${sequence(side)} {}`.trim()).join(' | ');
}

/** `endrule` is inlined, and copies the rule around it. Only a last group gets it, so that copies do not multiply. */
function item(each: Item, isLast: boolean): string {
  if (typeof each === 'string') return each;
  const { op, of, separator } = each;
  const body = argument(of);
  if (op === '()') return `${isLast ? 'endrule' : 'midrule'}(${body})`;
  if (separator !== undefined) return `separated_${op === '+' ? 'nonempty_' : ''}list(${separator}, ${body})`;
  if (/^\w+$/.test(body)) return body + op;
  return `${op === '?' ? 'option' : op === '+' ? 'nonempty_list' : 'list'}(${body})`;
}

const sequence = (items: readonly Item[]): string =>
  items.map((each, at) => item(each, at === items.length - 1)).join(' ');

function write(grammar: RichGrammar): string {
  const { declarations, markOf } = yaccPrecedence(withAssociativities(grammar));
  const rules = yaccRules(grammar, (rule) => `${sequence(rule.rhs)}${markOf(rule)} {}`.trim());
  return [`%token ${grammar.terminals.join(' ')}`, ...declarations, `%start <unit> ${grammar.start}`, '%%', rules]
    .join('\n')
    .replace(new RegExp(`\\b${NO_LEVEL}\\b`, 'g'), NO_LEVEL_TOKEN);
}

/** Menhir accepts a prefix of its input, so the start symbol must end with a token of its own. */
export const menhirNotation: Notation = { grammarFile: 'grammar.mly', endToken: true, spelling, allows, write };
