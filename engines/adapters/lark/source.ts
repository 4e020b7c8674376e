import type { RichGrammar } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { Notation } from '../../kit/notation';
import { pythonString } from '../../kit/python/literals';
import { earleyRules, isOwnRuleName, lalrRules } from './rules';
import { stringsOf, terminalSource } from './terminals';

export type Algorithm = 'lalr' | 'earley';

/** A leading underscore would take the symbol out of the tree, and `ENTRY_` begins this adapter's own names. */
const isTerminalName = (name: string): boolean => /^(?!ENTRY_)[A-Z][A-Z0-9_]*$/.test(name);

/** Without a lexer, a terminal is its name and a semicolon, which keeps one from being a prefix of another. */
function write(grammar: RichGrammar, algorithm: Algorithm): string {
  const { terminals, lexer } = grammar;
  const given = lexer ?? terminals.map((terminal) => ({ terminal, match: undefined }));
  const entries = given.map(({ terminal, match }, at) => {
    const isNamed =
      terminal !== null && isTerminalName(terminal) && given.findIndex((each) => each.terminal === terminal) === at;
    const name = isNamed ? terminal : `ENTRY_${at}`;
    // The lexer of the LALR parser tries the highest priority first. Earley's tries every terminal.
    const priority = lexer && algorithm === 'lalr' ? `.${lexer.length - at}` : '';
    const pattern = match ? terminalSource(match) : pythonString(`${terminal};`);
    return { terminal, name, line: `${name}${priority}: ${pattern}${terminal === null ? `\n%ignore ${name}` : ''}` };
  });
  // A terminal with several entries is a rule that makes no node.
  const choices: string[] = [];
  const written = new Map<string, string>();
  terminals.forEach((terminal, at) => {
    const names = entries.filter((entry) => entry.terminal === terminal).map(({ name }) => name);
    written.set(terminal, names.length > 1 ? `_entries_${at}` : names[0]);
    if (names.length > 1) choices.push(`_entries_${at}: ${names.join(' | ')}`);
  });
  const symbols = { nameOf: (symbol: string) => written.get(symbol) ?? symbol, strings: stringsOf(lexer) };
  const { lines: rules, options } = (algorithm === 'lalr' ? lalrRules : earleyRules)(grammar, symbols);
  const renamed = entries.flatMap(({ terminal, name }) =>
    terminal === null || terminal === name ? [] : [[name, terminal]],
  );
  const header = JSON.stringify({
    parser: algorithm,
    start: grammar.start,
    ...options,
    ...(renamed.length > 0 && { terminals: Object.fromEntries(renamed) }),
  });
  return [`// ${header}`, ...rules, ...choices, ...entries.map(({ line }) => line), ''].join('\n');
}

export function larkNotation(algorithm: Algorithm): Notation {
  return {
    grammarFile: 'grammar.lark',
    spelling: (name, isTerminal) =>
      !/^[A-Za-z]\w*$/.test(name) ? name : isTerminal ? name.toUpperCase() : name.toLowerCase(),
    // A terminal that cannot be an identifier still reaches Lark in a string.
    allows: (name, isTerminal) =>
      isTerminal
        ? !name.includes(';') && !hasLoneSurrogate(name)
        : /^[a-z][a-z0-9_]*$/.test(name) && !isOwnRuleName(name),
    write: (grammar) => write(grammar, algorithm),
  };
}
