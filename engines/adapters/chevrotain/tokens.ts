/** A grammar's token types and its `Lexer`. Chevrotain drops a pattern's `u` flag, so none has it. */
import type { RichGrammar } from '../../../grammar/grammar';
import type { Lexer, Pattern } from '../../../grammar/lexer';
import { wordInAnyCase } from '../../kit/any-case';
import { regExpSource } from '../../kit/regexp';
import { property } from './names';

const NEVER = 'chevrotain.Lexer.NA';

function regExpOf(match: readonly Pattern[]): string {
  const word = wordInAnyCase(match);
  return word === undefined ? `/${regExpSource(match)}/` : `/${regExpSource([word])}/i`;
}

/** Chevrotain refuses a literal that an earlier entry always takes, and a repeated pattern. Those are said never to match. */
function patternsOf(lexer: Lexer): string[] {
  const sources = lexer.map(({ match }) => regExpOf(match));
  const regExps = lexer.map(({ match }) => new RegExp(`^(?:${regExpSource(match)})`));
  return lexer.map(({ match }, at) => {
    const literal = match.every((part) => typeof part === 'string') ? match.join('') : undefined;
    const isHidden =
      literal === undefined ? sources.indexOf(sources[at]) < at : regExps.findIndex((each) => each.test(literal)) < at;
    // A literal can be a string too, which takes other paths in the tool.
    return isHidden ? NEVER : literal !== undefined && at % 2 === 1 ? JSON.stringify(literal) : sources[at];
  });
}

const created = (name: string, ...fields: string[]): string =>
  `chevrotain.createToken({ ${[`name: ${JSON.stringify(name)}`, ...fields].join(', ')} })`;

/** Statements that define `tokens` and `lexer`. `safeMode` turns the lexer's optimisations off. */
export function tokenSource({ terminals, lexer }: RichGrammar, safeMode: boolean): string {
  const patterns = patternsOf(lexer ?? []);
  const firsts = new Map(terminals.map((name) => [name, lexer?.findIndex(({ terminal }) => terminal === name) ?? -1]));
  const definitions = [...firsts].map(
    ([name, at]) =>
      `${property('tokens', name)} = ${at < 0 ? created(name) : created(name, `pattern: ${patterns[at]}`)};\n`,
  );
  const entries = lexer?.map(({ terminal }, at) => {
    if (terminal === null) return created('skipped', `pattern: ${patterns[at]}`, 'group: chevrotain.Lexer.SKIPPED');
    const type = property('tokens', terminal);
    return firsts.get(terminal) === at ? type : created(terminal, `pattern: ${patterns[at]}`, `categories: ${type}`);
  });
  const config = `{ recoveryEnabled: false${safeMode ? ', safeMode: true' : ''} }`;
  const made = entries && `new chevrotain.Lexer([\n${entries.map((entry) => `  ${entry},\n`).join('')}], ${config})`;
  return `const tokens = Object.create(null);\n${definitions.join('')}const lexer = ${made};\n`;
}
