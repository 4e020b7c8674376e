import { cyclicSymbols } from '../../../grammar/analysis';
import { expand } from '../../../grammar/expansion';
import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { allPatterns } from '../../../grammar/lexer';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { isInherited, type NameFault } from '../../kit/causes/renaming';
import { kindSeen } from '../../kit/causes/seen';
import type { NameTest } from '../../kit/names';
import { hasAstral } from './moo-lexer';
import { allows, nearleySource, treeAction } from './source';

const REACHED = 'completed a nonterminal on a cycle';

/**
 * The parser throws the first time that it completes a nonterminal on a cycle, after which it could not end. Operators
 * are written out, as a loop over something nullable is such a cycle too.
 */
function stoppingAtCycles(written: RichGrammar): string {
  const { grammar } = expand(written);
  const cyclic = new Set(cyclicSymbols(grammar).map((symbol) => grammar.names[symbol]));
  return nearleySource(grammar.source, (rule) =>
    cyclic.has(rule.lhs) ? `() => { throw new Error("${REACHED}"); }` : treeAction(rule, grammar.source),
  );
}

export const ENDLESS_CYCLE: Diagnosis = {
  id: 'cycle-never-ends',
  explanation: 'nearley builds every tree as it parses, so it never ends once it completes an A that derives A.',
  link: 'https://github.com/kach/nearley/issues/167',
  kinds: ['timeout', 'crash'],
  fits: (grammar, { kind, input, message }) =>
    input !== null && (kind === 'timeout' || /memory/i.test(message)) && cyclicSymbols(grammar).length > 0,
  notation: { grammarFile: 'grammar.ne', write: stoppingAtCycles },
  confirms: (seen) => seen.type === 'crashed' && seen.message === REACHED,
};

const INHERITED_NAME = {
  id: 'inherited-name-is-taken',
  explanation: 'Nonterminals are the keys of plain objects, so one such as constructor seems to be predicted already.',
  link: 'https://github.com/kach/nearley/issues/542',
  kinds: ['crash', 'false-reject'],
} as const;

const isInheritedRule: NameTest = (name, isTerminal) => !isTerminal && isInherited(name);

/** With a cycle the renamed copy might never end, so it stops where it would meet that other fault. */
export const INHERITED_NAME_BEFORE_CYCLE: Diagnosis = {
  ...INHERITED_NAME,
  kinds: [...INHERITED_NAME.kinds, 'wrong-error'],
  fits: (grammar, failing) => nonterminalsOf(failing.grammar).some(isInherited) && cyclicSymbols(grammar).length > 0,
  notation: {
    grammarFile: 'grammar.ne',
    allows: (name, isTerminal) => allows(name, isTerminal) && !isInheritedRule(name, isTerminal),
    write: stoppingAtCycles,
  },
  confirms(seen, grammar, failing) {
    if (seen.type === 'built') return true;
    // Its trees have nodes for the operators, so they are not compared.
    const isAccepted = seen.type === 'parsed' && seen.result.accepted;
    if (isAccepted) return failing.expectedTrees.length > 0;
    return ENDLESS_CYCLE.confirms(seen, grammar, failing) || (seen.type === 'parsed' && !kindSeen(seen, failing));
  },
};

const KEYWORDS = `break case catch class const continue debugger default delete do else enum export extends finally for
  function if import in instanceof new return super switch throw try typeof var void while with`.split(/\s+/);

export const NAME_FAULTS: readonly NameFault[] = [
  {
    ...INHERITED_NAME,
    breaksOn: isInheritedRule,
    needs: (grammar) => cyclicSymbols(expand(grammar).grammar).length === 0,
  },
  {
    id: 'token-type-is-a-keyword',
    explanation: "A token's type is also written as a variable, so %if gives a module with a syntax error.",
    link: 'https://github.com/kach/nearley/issues/409',
    kinds: ['crash'],
    breaksOn: (name, isTerminal) => isTerminal && KEYWORDS.includes(name),
    needs: ({ lexer }) => lexer !== undefined,
  },
];

const MOO = 'moo/moo.js';

export const MOO_CORRECTIONS: readonly Correction[] = [
  {
    id: 'checks-drop-unicode-flag',
    explanation:
      'moo checks each regular expression without its u flag, and a range beyond U+FFFF is then out of order.',
    link: 'https://github.com/no-context/moo/pull/181',
    kinds: ['crash'],
    fits: (_, { grammar: { lexer = [] }, input }) => input === null && hasAstral(lexer),
    edits: editsIn(
      MOO,
      ['new RegExp(pat)', "new RegExp(pat, unicodeFlag ? 'u' : '')"],
      ['reGroups(pat)', "new RegExp('|' + pat, regexp.flags).exec('').length - 1"],
    ),
  },
  {
    id: 'later-character-wins',
    explanation: 'Of two leading rules for the same single character, moo takes the later one.',
    kinds: ['false-reject', 'false-accept', 'wrong-tree'],
    fits(_, { grammar: { lexer = [] }, text = '' }) {
      const singles = lexer.flatMap(({ match }) => allPatterns(match)).filter((each) => typeof each === 'string');
      return singles.some((each, at) => each.length === 1 && singles.indexOf(each) < at && text.includes(each));
    },
    edits: editsIn(MOO, ['fast[word.charCodeAt(0)] =', 'fast[word.charCodeAt(0)] ??=']),
  },
];
