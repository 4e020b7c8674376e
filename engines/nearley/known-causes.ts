import type * as Nearley from 'nearley';
import { cyclicSymbols } from '../../grammar/analysis';
import { indexGrammar, tokensOf } from '../../grammar/indexed';
import { bounded } from '../bounded';
import type { FailingCase, KnownCause } from '../engine';

/** Runs nearley up to the first time that it completes a nonterminal on a cycle, after which it cannot end. */
function completesCycle(library: typeof Nearley, { kind, grammar: source, input, message }: FailingCase): boolean {
  if (input === null || !(kind === 'timeout' || (kind === 'crash' && /memory/i.test(message)))) return false;
  const grammar = indexGrammar(source);
  const cyclic = new Set(cyclicSymbols(grammar));
  if (cyclic.size === 0) return false;
  const reached = new Error('cycle');
  const stop = (): never => {
    throw reached;
  };
  const ParserRules = grammar.rules.map(({ lhs, rhs }) => ({
    name: `n${lhs}`,
    symbols: rhs.map((part) => (part < grammar.terminalCount ? { literal: `t${part}` } : `n${part}`)),
    postprocess: cyclic.has(lhs) ? stop : undefined,
  }));
  const completes = bounded(2000, () => {
    try {
      const parser = new library.Parser(
        library.Grammar.fromCompiled({ ParserRules, ParserStart: `n${grammar.start}` }),
      );
      // Its default lexer takes an array too, which its types leave out.
      parser.feed(tokensOf(grammar, input).map((token) => `t${token}`) as unknown as string);
      return false;
    } catch (error) {
      return error === reached;
    }
  });
  return completes === true;
}

export function knownCauses(library: typeof Nearley): KnownCause[] {
  return [
    {
      id: 'cycle-never-ends',
      explanation: 'nearley builds every tree as it parses, so it never ends once it completes an A that derives A.',
      link: 'https://github.com/kach/nearley/issues/167',
      matches: (failing) => completesCycle(library, failing),
    },
  ];
}
