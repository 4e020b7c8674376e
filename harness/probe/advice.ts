/** What a probe says of each way in which an adapter goes wrong: the slip, and then how to mend it. */
import type { EngineInfo } from '../../engines/engine';
import { expand } from '../../grammar/expansion';
import { featuresOf } from '../../grammar/features';
import type { Input, RichGrammar } from '../../grammar/grammar';
import { tokensOf } from '../../grammar/indexed';
import { hasPlainNames } from '../../grammar/rename';
import { Auditor } from '../../reference/auditor';
import type { Divergence } from '../judge/divergence';
import { treeAdvice } from './tree-advice';

export const LEFT_BY_INPUTS =
  'An answer depends on the inputs before it. One parser gets many inputs, so reset its stack, its position and any ' +
  'error flag for each, and give the results in the order of the inputs.';

export const LEFT_BY_BUILDS =
  'An answer depends on the grammars that were built before. One process builds many, so make new tables for each, ' +
  'and load no generated file from a cache or from an earlier build.';

export const UNREPEATED =
  'A wrong answer did not come again in a fresh process. Look for state that outlasts a parser, for randomness, and ' +
  'for files that two builds share. On a busy machine, a timeout may only need a higher --timeout.';

function isSentence(written: RichGrammar, input: Input): boolean {
  const { grammar } = expand(written);
  return (new Auditor(grammar).audit(tokensOf(grammar, input))?.derivations ?? 0) > 0;
}

function acceptanceAdvice({ kind, grammar, input }: Divergence): string {
  const isValid = kind === 'false-reject';
  const slip = isValid ? 'A valid input is rejected.' : 'An invalid input is accepted.';
  const features = featuresOf(grammar);
  if (typeof input === 'string' || input === null || features.length > 0)
    return `${slip} Check how the adapter writes ${features.join(' and ')}, or take that out of "features".`;
  if (grammar.rules[0].lhs !== grammar.start)
    return `${slip} Start at the grammar's "start", which need not have the first rule, and keep a symbol's later rules.`;
  if (isValid && input.length === 0) return 'The empty input is rejected. Give it to the parser like any other.';
  if (isValid)
    return `${slip} Check that each token reaches the parser under the name that its grammar file has for it.`;
  return input.some((_, length) => isSentence(grammar, input.slice(0, length)))
    ? 'An input is accepted although tokens are left over. Make the parser read to the end, if need be with an end token.'
    : `${slip} Switch off error recovery, and count every reported error as a rejection.`;
}

function crashAdvice({ input, expected, actual }: Divergence): string {
  if (/recursion|call stack|stack overflow/i.test(actual.message ?? '') && input !== null && input.length > 100)
    return 'A deep tree overflows the stack. Raise the limit, as with sys.setrecursionlimit, or give diff a lower --max-depth.';
  if (input === null) {
    return expected.outcome === 'built'
      ? 'The build crashes on a grammar that it must take. Check the grammar file that the adapter writes.'
      : 'The build crashes on a grammar that it may turn down. Catch the tool\'s own error, and answer {"ok":false,"reason":"…"}.';
  }
  return expected.outcome === 'rejected'
    ? 'An invalid input crashes the parser. Catch the tool\'s syntax error, and answer {"accepted":false}.'
    : 'A valid input crashes the parser. Check the actions, and the code that turns their values into a tree.';
}

export function adviceFor(divergence: Divergence, engine: EngineInfo): string {
  const features = featuresOf(divergence.grammar).join(' and ');
  if (divergence.input === null && divergence.grammar.precedence?.some(({ assoc }) => assoc === 'precedence'))
    return 'A level without associativity is not taken. If the tool has no %precedence, declare "needsAssociativity": true.';
  // The same grammar has passed under plain names.
  if (!hasPlainNames(divergence.grammar))
    return 'A grammar goes wrong only under other names. Replace each name that the tool does not allow, or take names out of "features".';
  switch (divergence.kind) {
    case 'false-refusal':
      return features
        ? `A grammar with ${features} is refused. Write that in the tool's syntax, or take it out of "features".`
        : 'A grammar within the promise is refused. If the reason is a syntax error, mend the grammar file; if it is a conflict, promise less.';
    case 'missed-refusal':
      return 'A grammar beyond the promise is built. Answer {"ok":false} for every conflict that the tool reports, also as a warning; or promise less with "refuses".';
    case 'false-reject':
    case 'false-accept':
      return acceptanceAdvice(divergence);
    case 'wrong-tree':
      return treeAdvice(divergence, engine);
    case 'wrong-error':
      return 'An error is reported wrongly. "errorAt" counts tokens from 0, or is an offset in a text, and "expected" has null for the end. Mend that, or take the feature out of "features".';
    case 'wrong-span':
      return 'A span is wrong. "spans" has a [start, end] for each node in preorder, without the leaves; it counts from 0 and leaves out its end. Mend that, or take spans out of "features".';
    case 'crash':
      return crashAdvice(divergence);
    case 'timeout':
      return 'There is no answer in time. Answer each request with one line, and flush it. An engine that is only slow can declare its "slowness".';
  }
}

/** By the words of an error that ends a run, how to mend its cause. */
const BREACHES: readonly (readonly [RegExp, string])[] = [
  [/not a JSON object/, 'Print each answer as one line of JSON, and everything else to stderr.'],
  [/answers no request/, 'Print one line for each request. All the results of a parse go in one "results" list.'],
  [/did not answer hello/, 'Read stdin a line at a time, and end each answer with a line break and a flush.'],
  [/describes itself wrongly/, 'The least that an engine says is {"name":"mine","class":"lalr1","trees":"one"}.'],
  [/answered build without/, 'Answer a build with {"ok":true} or {"ok":false,"reason":"…"}.'],
  [
    /"results" array|results for \d+ inputs/,
    'Answer a parse with {"results":[…]}, which has one result for each input.',
  ],
  [/a true or false "accepted"/, 'A result is {"accepted":false} or {"accepted":true,"trees":[["S","a"]]}.'],
  [/did not start/, 'Run the command by itself. It must wait for lines on stdin, and exit only when that closes.'],
];

export function breachAdvice(message: string): string | undefined {
  return BREACHES.find(([words]) => words.test(message.split('\n')[0]))?.[1];
}
