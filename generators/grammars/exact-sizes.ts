import { withoutUnusedTerminals } from '../../grammar/analysis';
import { type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { type Family, inEveryClass, persist, type SamplingContext } from './small';

const LEAST = 16;

function smallHost(context: SamplingContext): Grammar {
  return persist(() => {
    const host = withoutUnusedTerminals(inEveryClass({ ...context, size: 9 }));
    return host.rules.length < LEAST / 2 && host.terminals.length < LEAST / 2 ? host : undefined;
  });
}

/**
 * Grammars in every class that exactly fill a width, or will once an end marker or a start rule is added. Terminals,
 * nonterminals and the longest rule number a power of two or one less, and the rules likewise for the next power.
 */
export const exactFamily: Family = (context) => {
  const { maxSize, turn } = context;
  const powers = 1 + Math.max(0, Math.floor(Math.log2(maxSize / LEAST)));
  const power = LEAST * 2 ** (turn % powers);
  const size = power - (Math.floor(turn / powers) % 2);
  const host = smallHost(context);
  const fillers = Array.from({ length: size - host.terminals.length }, (_, i) => `filler${i}`);
  const parts = Array.from({ length: size - nonterminalsOf(host).length - 1 }, (_, i) => `Part${i}`);
  const spare = Array.from({ length: size - 1 - parts.length }, (_, i) => fillers.at(-1 - i)!);
  const rules: Rule[] = [
    { lhs: 'Whole', rhs: [fillers[0], ...spare, ...parts] },
    { lhs: 'Whole', rhs: [fillers[1], host.start] },
  ];
  for (let i = 0; rules.length + host.rules.length < power + size; i++) {
    const [part, round] = [i % parts.length, Math.floor(i / parts.length)];
    // The last part is optional, so that the end of input is a lookahead too.
    const isEmpty = round === 1 && part === parts.length - 1;
    rules.push({ lhs: parts[part], rhs: isEmpty ? [] : [fillers[(part + round) % fillers.length]] });
  }
  return { start: 'Whole', terminals: [...fillers, ...host.terminals], rules: [...rules, ...host.rules] };
};
