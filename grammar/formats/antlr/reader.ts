import { listed } from '../../listed';
import { suggestion } from '../../suggest';
import { errorAt } from '../cursor';
import { Draft } from '../draft';
import type { Mention } from '../mention';
import type { Reading } from '../reading';
import type { Source } from '../source';
import { withLexicon } from '../with-lexicon';
import { startOf, withoutFinalEof } from './ends';
import { findGrammar, loadGrammar } from './files';
import { lexiconOf, literalTokens } from './lexer-rules';
import { addParserRules } from './parser-rules';
import { type Element, elementsIn, type FileSyntax, isTokenName, type Remark, type RuleSyntax } from './syntax';

const EOF = 'EOF';

const REMARKS: Record<Remark['about'], (names: string) => string> = {
  predicate: (names) => `predicates are not modelled, and count as true: in ${names}`,
  action: (names) => `actions are never run, so any change that they make to tokens is not modelled: in ${names}`,
  property: (names) => `these Unicode properties are not known, and match nothing: ${names}`,
};

function warnOfCode(draft: Draft, rules: readonly RuleSyntax[], lexer: FileSyntax | undefined): void {
  for (const [about, message] of Object.entries(REMARKS)) {
    const found = rules.flatMap(({ name, remarks }) =>
      remarks.filter((remark) => remark.about === about).map((remark) => ({ ...remark, name: remark.text ?? name })),
    );
    if (found.length > 0) draft.warn(found[0], message(listed(found.map(({ name }) => name))));
  }
  const base = lexer?.kind === 'lexer' && lexer.options.get('superClass');
  if (base) draft.warn(base, `the lexer's superClass ${base.name} is not modelled, nor are any tokens that it adds`);
}

/** A combined grammar is its own lexer, and a parser grammar names one. */
function lexerOf(file: FileSyntax): FileSyntax | undefined {
  if (file.kind === 'combined') return file;
  const vocabulary = file.options.get('tokenVocab');
  const source =
    vocabulary &&
    (findGrammar(vocabulary) ?? findGrammar({ ...vocabulary, name: vocabulary.name.replace(/Lexer$/, '') }));
  return source && loadGrammar(source);
}

/** Reads ANTLR 4. */
export function readAntlr(source: Source): Reading {
  const file = loadGrammar(source);
  const written = file.rules.filter(({ name }) => !isTokenName(name));
  if (file.kind === 'lexer')
    throw errorAt(file, `${file.name} is only a lexer; give the parser grammar that names it as its tokenVocab`);
  if (written.length === 0) throw errorAt(file, 'there is no parser rule');
  const lexer = lexerOf(file);
  const lexerRules = lexer?.rules.filter(({ name }) => isTokenName(name)) ?? [];
  const rules = withoutFinalEof(written);
  const elements = rules.flatMap(({ alternatives }) => [...elementsIn(alternatives)]);
  const defined = new Set(rules.map(({ name }) => name));
  const declared = [...file.tokens, ...(lexer?.tokens ?? [])].map(({ name }) => name);
  const tokens = new Set([...lexerRules.filter(({ fragment }) => !fragment).map(({ name }) => name), ...declared]);
  const named = elements.flatMap((element) => (element.type === 'name' ? element : []));
  const taken = new Set([EOF, ...defined, ...tokens, ...named.map(({ name }) => name)]);
  const draft = new Draft(source, taken);

  const aliased = lexer ? literalTokens(lexer) : new Map<string, string>();
  const literals = elements.flatMap((element) =>
    element.type === 'literal' && !aliased.has(element.text) ? element : [],
  );
  const implicit = new Map<string, string>();
  for (const { text } of literals) {
    let name = text;
    while (!implicit.has(text) && taken.has(name)) name = `'${name}'`;
    if (!implicit.has(text)) implicit.set(text, name);
    taken.add(name);
  }
  const lexicon = lexer && { ...lexiconOf(lexer, implicit), end: EOF };
  const given = (lexicon?.rules.flatMap(({ terminal }) => terminal ?? []) ?? [...implicit.values()]).filter(
    (name) => name !== EOF,
  );
  const undefinedTokens = named.filter(({ name }) => isTokenName(name) && name !== EOF && !tokens.has(name));
  for (const name of [...given, ...declared]) draft.declared.add(name);

  const vocabulary = file.options.get('tokenVocab');
  if (!lexer) {
    const cause = vocabulary ? `cannot find ${vocabulary.name}.g4 beside this file` : 'there is no tokenVocab';
    draft.warn(vocabulary ?? file, `${cause}, so the grammar is read without a lexer`);
  } else if (undefinedTokens.length > 0) {
    const [{ name }] = undefinedTokens;
    const names = listed(undefinedTokens.map((each) => each.name));
    draft.warn(undefinedTokens[0], `no lexer rule gives ${names}${names === name ? suggestion(name, tokens) : ''}`);
  }
  if (lexer && lexer !== file && literals.length > 0)
    draft.warn(
      literals[0],
      `ANTLR needs a lexer rule for each literal; one is made for ${listed(literals.map(({ text }) => `'${text}'`))}`,
    );
  const early = named.find(({ name }) => name === EOF);
  if (early)
    draft.warn(early, 'more may follow this EOF, so it is an ordinary terminal except to parse and sample --text');
  warnOfCode(draft, [...written, ...lexerRules], lexer);

  const mentionOf = (element: Element): Mention => {
    const name =
      element.type === 'name'
        ? element.name
        : element.type === 'literal'
          ? (aliased.get(element.text) ?? implicit.get(element.text)!)
          : '';
    const isRule = element.type === 'name' && !isTokenName(name);
    if (isRule && !defined.has(name)) throw errorAt(element, `"${name}" has no rule${suggestion(name, defined)}`);
    return { source: element.source, at: element.at, name, role: isRule ? 'nonterminal' : 'terminal' };
  };
  const wildcard = [...new Set([...draft.declared, ...undefinedTokens.map(({ name }) => name)])];
  const preferences = addParserRules(draft, rules, { mentionOf, wildcard });
  const { name, at, source: home } = startOf(written);
  draft.start = { source: home, at, name, role: 'nonterminal' };
  const reading = { ...draft.finish(), preferences };
  return lexicon
    ? withLexicon(reading, lexicon)
    : { ...reading, aliases: new Map([[EOF, ''], ...[...implicit].map(([text, name]) => [name, text] as const)]) };
}
