import {
  choiceOf,
  END_OF_TEXT,
  FIRST_MODE,
  type Lexicon,
  literal,
  type ModeChange,
  type Pattern,
  type TokenRule,
} from '../../lexing/lexicon';
import { complement, type CodeRanges, merged } from '../code-ranges';
import { bothCases, rangesOf } from '../../lexing/ranges';
import { sizeKeeper } from '../../lexing/measure';
import { suggestion } from '../../suggest';
import { errorAt } from '../cursor';
import {
  type Alternative,
  DEFAULT_MODE,
  type Element,
  type FileSyntax,
  isTokenName,
  type Name,
  type RuleSyntax,
} from './syntax';

const VISIBLE = ['0', 'DEFAULT_TOKEN_CHANNEL'];

/** By text, the token whose rule is that literal and nothing else. A parser's literal means that token. */
export function literalTokens({ rules }: FileSyntax): Map<string, string> {
  const tokens = new Map<string, string>();
  for (const { name, fragment, alternatives } of rules) {
    const [only, ...more] = alternatives[0].elements;
    if (!isTokenName(name) || fragment || alternatives.length + more.length > 1) continue;
    if (only?.type === 'literal' && !tokens.has(only.text)) tokens.set(only.text, name);
  }
  return tokens;
}

/** ANTLR's modes can have any name, that of the lexicon's first mode too. */
const modeName = (name: string): string =>
  name === DEFAULT_MODE ? FIRST_MODE : name.startsWith(FIRST_MODE) ? `${name}_` : name;

function effectsOf({ modes }: FileSyntax, token: string, { commands = [] }: Alternative): Omit<TokenRule, 'match'> {
  const changes: ModeChange[] = [];
  let [terminal, more, hidden]: [string | null, boolean, boolean] = [token, false, false];
  for (const command of commands) {
    const { argument } = command;
    const name = command.name.replace(/^./, (first) => first.toLowerCase());
    const mode = (): string => {
      const named = /^\d+$/.test(argument!) ? modes[Number(argument)] : argument!;
      if (!modes.includes(named)) throw errorAt(command, `there is no mode ${argument}${suggestion(argument!, modes)}`);
      return modeName(named);
    };
    if (name === 'skip') [terminal, more] = [null, false];
    else if (name === 'more') more = true;
    else if (name === 'popMode') changes.push('pop');
    else if (!['type', 'channel', 'mode', 'pushMode'].includes(name))
      throw errorAt(command, `${name} is no command of a lexer`);
    else if (argument === undefined) throw errorAt(command, `${name} needs a name in brackets`);
    else if (name === 'type') [terminal, more] = [argument, false];
    else if (name === 'channel') hidden = !VISIBLE.includes(argument);
    else changes.push(name === 'mode' ? { set: mode() } : { push: mode() });
  }
  return { terminal: hidden || more ? null : terminal, ...(more && { more }), ...(changes.length > 0 && { changes }) };
}

/** `implicit` has, by text, the terminals of the parser's literals that have no rule. They go before every rule. */
export function lexiconOf(file: FileSyntax, implicit: ReadonlyMap<string, string>): Lexicon {
  const byName = new Map(file.rules.filter(({ name }) => isTokenName(name)).map((rule) => [rule.name, rule]));
  const isCaseless = (options: ReadonlyMap<string, Name>): boolean =>
    (options.get('caseInsensitive') ?? file.options.get('caseInsensitive'))?.name === 'true';
  const keep = sizeKeeper();
  const called = new Set<string>();

  function sidesOf({ alternatives, options }: RuleSyntax): Pattern[] {
    const caseless = isCaseless(options);
    const charsOf = (element: Element): CodeRanges => {
      const isOne = element.type === 'literal' && [...element.text].length === 1;
      const chars = element.type === 'set' ? element.chars : isOne ? rangesOf(element.text) : undefined;
      if (!chars) throw errorAt(element, '~ takes single characters and sets');
      return caseless ? bothCases(chars) : chars;
    };
    const sequence = ({ elements }: Alternative): Pattern => elements.flatMap(patternOf);
    const patternOf = (element: Element): Pattern => {
      if (element.type === 'literal') return literal(element.text, caseless);
      if (element.type === 'set') return [{ chars: charsOf(element) }];
      if (element.type === 'not') return [{ chars: complement(merged(element.of.flatMap(charsOf))) }];
      if (element.type === 'block') {
        const { op, lazy } = element;
        const of = element.of.map(sequence);
        return op
          ? [{ of, min: Number(op === '+'), max: op === '?' ? 1 : Infinity, ...(lazy && { lazy }) }]
          : choiceOf(of);
      }
      const { name } = element;
      if (name === 'EOF' && !byName.has(name)) return [{ chars: [[END_OF_TEXT, END_OF_TEXT]] }];
      if (!byName.has(name)) throw errorAt(element, `"${name}" is no lexer rule${suggestion(name, byName.keys())}`);
      called.add(name);
      return [{ fragment: name }];
    };
    return alternatives.map(sequence);
  }

  const sides = new Map(
    [...byName].map(([name, rule]) => [
      name,
      sidesOf(rule).map((side) => keep(side, (problem) => errorAt(rule, problem))),
    ]),
  );
  const written = [...byName.values()].flatMap(({ name, fragment, alternatives, mode }): TokenRule[] => {
    const own = mode === DEFAULT_MODE ? {} : { modes: [modeName(mode)] };
    if (fragment) return [];
    if (alternatives.every(({ commands }) => !commands))
      return [{ terminal: name, match: choiceOf(sides.get(name)!), ...own }];
    return alternatives.map((each, at) => ({
      ...effectsOf(file, name, each),
      match: sides.get(name)![at],
      ...own,
      ...(at > 0 && { continues: true }),
    }));
  });
  const literals = [...implicit].map(([text, terminal]) => ({
    terminal,
    match: literal(text, isCaseless(file.options)),
  }));
  const fragments = new Map([...called].map((name) => [name, choiceOf(sides.get(name)!)]));
  return { rules: [...literals, ...written], choice: 'longest', fragments };
}
