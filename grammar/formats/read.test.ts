import fc from 'fast-check';
import { bnf, naiveGrammar } from '../../testing/grammars';
import { writeBnf } from './bnf-writer';
import { readGrammar } from './read';

test('a printed grammar pastes back with its start symbol and rules', () => {
  const name = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom('__proto__', 'ε', '\n', '→', 'é'));
  const property = fc.property(naiveGrammar, fc.uniqueArray(name, { minLength: 6, maxLength: 6 }), (plain, names) => {
    const to = (symbol: string): string => names['abcSAB'.indexOf(symbol)];
    const rules = plain.rules.map(({ lhs, rhs }) => ({ lhs: to(lhs), rhs: rhs.map(to) }));
    const text = writeBnf({ start: to('A'), terminals: plain.terminals.map(to), rules }).join('\n');
    expect(readGrammar(text, 'bnf').grammar).toMatchObject({ start: to('A'), rules });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('EBNF operators become rules, and a keyword may share the name of a rule', () => {
  expect(readGrammar('<S> ::= "S" [a] {b} c+ ; (* note *)', 'bnf').grammar).toEqual(
    bnf('S_ -> S S_1 S_2 S_3; S_1 -> a | ; S_2 -> | S_2 b; S_3 -> c | S_3 c'),
  );
});

test('Yacc code is skipped, aliases are resolved and precedence is named', () => {
  const text = `%{ } %}\n%token <n> N "number"\n%left '+'\n%%\ne: e[l] '+' "number" { "}"; /* } */ } | %empty\nf: N\n%% {`;
  expect(readGrammar(text, 'yacc', 'g.y')).toEqual({
    grammar: bnf('e -> e + N | ; f -> N'),
    warnings: ['g.y:3:1: precedence (%left) is not modelled'],
  });
});

test.each([
  ['bnf', '<list> ::= a\n | <lisp>', 'g:2:4: "lisp" has no rule (did you mean "list"?)'],
  ['bnf', `S = ${'('.repeat(999)}`, 'nest more than 200 deep'],
  ['yacc', '%%\na: { b', 'g:2:4: this { is never closed'],
] as const)('bad %s is refused with its place (%#)', (format, text, message) => {
  expect(() => readGrammar(text, format, 'g')).toThrow(message);
});

test('a nearley class shares its terminals with literals, and embedded code is not run', () => {
  const text = '@{% throw 1 %}\nS -> [ab] "a" %t {% (d, l, reject) => reject %}';
  expect(readGrammar(text, 'nearley', 'g.ne')).toEqual({
    grammar: bnf('S -> [ab] a t; [ab] -> a | b'),
    warnings: ['g.ne: the postprocessor of S may reject a parse, which is not modelled'],
  });
});
