import type { RichGrammar } from '../../../grammar/grammar';
import type { Notation } from '../../kit/notation';
import { allows, property } from './names';
import { type Call, definitionsOf, type Production, type Repetition, type Sequence } from './productions';
import { tokenSource } from './tokens';

/** An `EmbeddedActionsParser` builds its tree in its rules, with tokens as leaves, and a `CstParser` builds it by itself. */
export type Base = 'EmbeddedActionsParser' | 'CstParser';

const isCall = (production: Production): production is Call => 'name' in production;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function call({ method, index, name }: Call): string {
  return `$.${method}(${index}, ${property(method === 'consume' ? 'tokens' : '$', name)})`;
}

function list({ method, index, separator }: Repetition, body: readonly string[], base: Base): string[] {
  const name = `${method === 'many' ? 'MANY' : 'AT_LEAST_ONE'}_SEP${index || ''}`;
  const around = (lines: readonly string[]): string[] => [
    `$.${name}({ SEP: ${property('tokens', separator!)}, DEF: () => {`,
    ...indented(lines),
    '} });',
  ];
  if (base === 'CstParser') return around(body);
  // Chevrotain consumes the separator itself and does not return it. It is the token before each round but the first.
  return ['{', ...indented(['let rounds = 0;', ...around(['if (rounds++) node.push($.LA(0));', ...body])]), '}'];
}

function statements(sequence: Sequence, base: Base): string[] {
  return sequence.flatMap((production) => {
    if (isCall(production)) return base === 'CstParser' ? `${call(production)};` : `node.push(${call(production)});`;
    const { method, index } = production;
    if (method === 'or') {
      const alternative = (side: Sequence): string[] => ['{ ALT: () => {', ...indented(statements(side, base)), '} },'];
      return [`$.or(${index}, [`, ...indented(production.alternatives.flatMap(alternative)), ']);'];
    }
    const body = statements(production.body, base);
    if (production.separator !== undefined) return list(production, body, base);
    return [`$.${method}(${index}, () => {`, ...indented(body), '});'];
  });
}

/** The lines of a rule's function. Without operators, it can return its node as one expression. */
function implementation(name: string, definition: Sequence, base: Base): string[] {
  if (base === 'CstParser') return ['() => {', ...indented(statements(definition, base)), '}'];
  const [first] = definition;
  const sides = definition.length === 1 && first.method === 'or' ? first.alternatives : [definition];
  if (!sides.every((side) => side.every(isCall))) {
    return [
      '() => {',
      ...indented([`const node = [${JSON.stringify(name)}];`, ...statements(definition, base), 'return node;']),
      '}',
    ];
  }
  const bodies = sides.map((side) => `() => [${[JSON.stringify(name), ...side.map(call)].join(', ')}]`);
  return bodies.length === 1 ? bodies : ['() => $.OR([', ...bodies.map((body) => `  { ALT: ${body} },`), '])'];
}

/** The parser in Chevrotain's DSL, as the body of a function of `chevrotain`, the parser's `config`, and `load` for a plugin. */
function write(source: RichGrammar, base: Base, safeMode: boolean): string {
  const rules = [...definitionsOf(source)].map(
    ([name, definition]) =>
      `    $.RULE(${JSON.stringify(name)}, ${implementation(name, definition, base).join('\n    ')});\n`,
  );
  // A vocabulary may not be empty, and every parser has the end token anyway.
  const vocabulary = source.terminals.length > 0 ? 'Object.values(tokens)' : '[chevrotain.EOF]';
  return `${tokenSource(source, safeMode)}class Parser extends chevrotain.${base} {
  constructor() {
    super(${vocabulary}, config);
    const $ = this;
${rules.join('')}    $.performSelfAnalysis();
  }
}
return { tokens, lexer, parser: new Parser(), start: ${JSON.stringify(source.start)} };\n`;
}

export function notationFor(base: Base, safeMode: boolean = false): Notation {
  return { grammarFile: 'parser.js', allows, write: (grammar) => write(grammar, base, safeMode) };
}
