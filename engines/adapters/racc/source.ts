import type { Item, Operator, RichGrammar } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import { mapSymbols } from '../../../grammar/rename';
import { withAssociativities } from '../../../grammar/simplify';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { NO_LEVEL, yaccPrecedence, yaccRules } from '../../kit/yacc-rules';

/** `end` closes the rules, and `error` is Racc's own token. */
const isBare = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) && name !== 'end' && name !== 'error';

/** Any other terminal is a string. */
const allows: NameTest = (name, isTerminal) =>
  name !== NO_LEVEL && (isTerminal ? !hasLoneSurrogate(name) : isBare(name));

/** Racc evaluates a string as Ruby, so nothing in it may end it or be interpolated. */
const rubyString = (text: string): string =>
  `"${text.replace(/[^ !$-[\]-~]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)}"`;

/** An operator's value is nil, that of its item, or an array of those. `Node` keeps a tree from being taken for one. */
const METHODS = `Node = Struct.new(:tree)
Token = Struct.new(:tree, :at)

def node(name, val)
  Node.new([name, *val.flatten.compact.map(&:tree)])
end

def next_token
  name = @names[@at += 1]
  [name && (STRINGS.include?(name) ? name : name.to_sym), Token.new(name, @at)]
end

def on_error(_id, token, _values)
  throw :result, { accepted: false, errorAt: token.at }
end

def parse(names)
  @names, @at = names, -1
  catch(:result) { { accepted: true, trees: [do_parse.tree] } }
end`;

/** Such an operator is written without brackets, as in `a*`. */
export const isLone = ({ op, of }: Operator): boolean =>
  op !== '()' && of.length === 1 && of[0].length === 1 && typeof of[0][0] === 'string';

/** What follows a sequence to give it a level, or none. */
type Marker = (rhs: readonly Item[], prec?: string) => string;

function sequence(items: readonly Item[], mark: Marker, prec?: string): string {
  const written = items.map((item) => {
    if (typeof item === 'string') return item;
    const { op, of } = item;
    if (isLone(item)) return `${of[0][0]}${op}`;
    return `(${of.map((side) => sequence(side, mark)).join(' | ')})${op === '()' ? '' : op}`;
  });
  return (written.join(' ') + mark(items, prec)).trim();
}

function write(named: RichGrammar): string {
  const grammar = mapSymbols(named, (name) => (isBare(name) ? name : rubyString(name)));
  const { declarations, markOf } = yaccPrecedence(withAssociativities(grammar));
  const levels = declarations.filter((line) => !line.startsWith('%token')).map((line) => `    ${line.slice(1)}`);
  const tokens = new Set(grammar.terminals);
  const mark: Marker = (rhs, prec) => {
    const written = markOf({ lhs: '', rhs, prec }).replace('%prec ', '=');
    if (written === ` =${NO_LEVEL}`) tokens.add(NO_LEVEL);
    return written;
  };
  const rules = yaccRules(grammar, ({ lhs, rhs, prec }) =>
    `${sequence(rhs, mark, prec)} { result = node('${lhs}', val) }`.trim(),
  );
  return [
    // Racc's `expect` covers no reduce/reduce conflict. The glue reads this line instead.
    ...(grammar.defaults ? ['# Conflicts are expected.'] : []),
    'class Parser',
    ...(levels.length > 0 ? ['  preclow', ...levels, '  prechigh'] : []),
    ...(tokens.size > 0 ? [`  token ${[...tokens].join(' ')}`] : []),
    `  start ${grammar.start}`,
    'rule',
    `${rules}end`,
    '---- inner',
    `STRINGS = [${grammar.terminals.filter((written) => !isBare(written)).join(', ')}]`,
    `${METHODS}\n`,
  ].join('\n');
}

export const raccNotation: Notation = { grammarFile: 'grammar.y', allows, write };
