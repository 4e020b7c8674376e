/** The faults of the plugin's own prediction. Each edit is a repair, and works with or without the others. */
import { isNullable } from '../../../grammar/expansion';
import { mapItems, operatorsOf } from '../../../grammar/grammar';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { expansionOf } from '../../kit/causes/last-grammar';
import type { Notation } from '../../kit/notation';
import { spelledOut } from '../chevrotain/productions';
import { ATN, LOOKAHEAD, MERGED_STACKS } from './merged-stacks';
import { hasEmptyLoop, hasNullable, inParseOf, mayReadOn, needsLookahead, separatorMayFollowList } from './shapes';

/** The states that the parser will go on from as its rules end, outermost first. */
const CALLERS = `function callersOf(parser, atn) {
  const keyOf = (caller, called, index) => caller + "\\0" + called + "\\0" + index;
  atn.returns ??= new Map(atn.states.flatMap(({ rule, production, transitions: [call] }) =>
    call instanceof RuleTransition ? [[keyOf(rule.name, call.rule.name, production.idx), call.followState]] : []));
  const names = parser.getHumanReadableRuleStack();
  return names.slice(1).map((name, at) => atn.returns.get(keyOf(names[at], name, parser.RULE_OCCURRENCE_STACK[at + 1])));
}
`;

/** Whether the search for a production's first tokens meets an empty alternative. Only then is its result wrong. */
const MEETS_EMPTY = `function meetsEmptyAlternative(production) {
  let met = false;
  function canBeEmpty(each) {
    if (each instanceof Terminal) return false;
    if (each instanceof Alternation) {
      met ||= each.definition.some(({ definition }) => definition.length === 0);
      return each.definition.map(canBeEmpty).includes(true);
    }
    return each.definition.every(canBeEmpty) || [Option, Repetition, RepetitionWithSeparator].includes(each.constructor);
  }
  canBeEmpty(production);
  return met;
}
`;

export const correctionsOf = (notation: Notation): Correction[] => [
  {
    id: 'closure-follows-empty-loop',
    explanation: 'A loop whose body can be empty is built, and a prediction goes round it until the stack overflows.',
    link: 'https://github.com/TypeFox/chevrotain-allstar/issues/6',
    kinds: ['crash', 'timeout'],
    fits: inParseOf(hasEmptyLoop),
    edits: editsIn(LOOKAHEAD, [
      'const p = config.state;',
      `$&
      if ((configs.seen ??= new Set()).has(getATNConfigKey(config))) return;
      configs.seen.add(getATNConfigKey(config));`,
    ]),
  },
  {
    id: 'start-state-never-accepts',
    explanation:
      'Where every way of a choice ends the rule without a token, the state that settles it is taken for the equal ' +
      'start state, which does not accept. The prediction then reads past the end of the input for ever.',
    kinds: ['timeout', 'crash'],
    fits: inParseOf((grammar, written) =>
      operatorsOf(written).some(({ of }) => of.some((side) => isNullable(grammar, side))),
    ),
    edits: editsIn(LOOKAHEAD, ['const mapKey = state.configs.key', '$& + state.isAcceptState']),
  },
  {
    id: 'empty-rule-is-dead-end',
    explanation:
      'A rule with an empty body gets no way from its start to its end, so no prediction gets past a call of it.',
    kinds: ['false-reject'],
    fits: inParseOf(({ rules, rulesOf }) =>
      rules.some(({ lhs, rhs }) => rhs.length === 0 && rulesOf[lhs].length === 1),
    ),
    edits: editsIn(ATN, [
      'if (ruleBlock === undefined) {',
      '$& epsilon(atn.ruleToStartState.get(rule), atn.ruleToStopState.get(rule));',
    ]),
  },
  {
    id: 'states-share-numbers',
    explanation:
      'A state is numbered by how many there are, and some are removed, so two can have one number. A prediction then ' +
      'takes them for the same, and drops one or sees an ambiguity.',
    kinds: ['false-reject'],
    fits: mayReadOn,
    edits: editsIn(ATN, ['stateNumber: atn.states.length', 'stateNumber: (atn.made = (atn.made ?? 0) + 1)']),
  },
  {
    id: 'lookahead-skips-empty-alternative',
    explanation:
      "A choice that one token seems to decide is made from Chevrotain's own lookahead, which leaves out the empty " +
      'alternative of a called rule or a group.',
    kinds: ['false-reject'],
    fits: inParseOf(hasNullable),
    edits: editsIn(
      LOOKAHEAD,
      ['function isLL1Sequence(', `${MEETS_EMPTY}$&`],
      ['if (isLL1Sequence(partialAlts, false)', '$& && !meetsEmptyAlternative(decisionState.production)'],
      ['if (isLL1Sequence(alts)', '$& && !meetsEmptyAlternative(decisionState.production)'],
    ),
  },
  {
    id: 'list-entered-by-its-exit',
    explanation:
      'Chevrotain asks whether an AT_LEAST_ONE_SEP can begin, and the plugin answers whether it can end. Unless one ' +
      'token decides, the list is entered only on what can follow it.',
    kinds: ['false-reject'],
    fits: inParseOf((_, written) =>
      operatorsOf(written).some(({ op, separator }) => op === '+' && separator !== undefined),
    ),
    edits: editsIn(LOOKAHEAD, [
      'const result = adaptivePredict.call(this, dfas, decisionIndex, EMPTY_PREDICATES, logging, incomplete);\n            return typeof result === "object"',
      'if (prodType === "RepetitionMandatoryWithSeparator") return true; $&',
    ]),
  },
  {
    id: 'empty-body-is-never-entered',
    explanation:
      'Where one token seems to decide, a loop that must go round once is entered only on a first token of its body, ' +
      'even if the body can be empty.',
    kinds: ['false-reject'],
    fits: inParseOf((grammar, written) =>
      operatorsOf(written).some(
        (each) => each.op !== '?' && each.op !== '()' && each.of.some((side) => isNullable(grammar, side)),
      ),
    ),
    edits: editsIn(LOOKAHEAD, ['&& alts[0][0] &&', '&& alts[0].every(Boolean) $&']),
  },
  {
    id: 'ambiguity-settled-too-early',
    explanation:
      'A prediction stops when each of its states belongs to several alternatives, and takes the first of all. That ' +
      'one need not be in the state that goes on to fit the input.',
    kinds: ['false-reject'],
    fits: (_, failing) => failing.input !== null && (!failing.classes.includes('lr1') || expansionOf(failing).repeats),
    edits: editsIn(LOOKAHEAD, [
      '!hasStateAssociatedWithOneAlt(altSets)',
      '$& && new Set([...altSets.values()].map((alts) => Object.keys(alts)[0])).size === 1',
    ]),
  },
  {
    id: 'stacks-are-not-merged',
    explanation:
      'A prediction keeps each stack of calls apart, where ALL(*) merges them. Their number can double with each token.',
    kinds: ['timeout', 'crash'],
    fits: mayReadOn,
    edits: MERGED_STACKS,
  },
  // It comes after the merging of stacks, without which it would hang where the tool itself gives up early.
  {
    id: 'prediction-ignores-callers',
    explanation:
      'A prediction stops at the end of the current rule, and takes the way with which that rule matches most. ALL(*) ' +
      'goes on into the rules that called it.',
    link: 'https://github.com/TypeFox/chevrotain-allstar/issues/1',
    kinds: ['false-reject'],
    fits: (grammar, failing) =>
      needsLookahead(grammar, failing) &&
      failing.expectedTrees.some((tree) => tree.slice(1).some((child) => typeof child !== 'string')),
    edits: editsIn(
      LOOKAHEAD,
      ['function adaptivePredict(', `${CALLERS}$&`],
      ['dfaCaches[decision](predicateSet)', '{ ...$&, states: {} }'],
      ['computeStartState(dfa.atnStartState', '$&, callersOf(this, dfa.atnStartState.atn)'],
      ['function computeStartState(atnState', '$&, callers'],
      ['stack: []', 'stack: callers'],
      ['skippedStopStates.push(c);', 'if (tokenMatcher(token, EOF)) $&'],
      ['firstSet(enterTransition.target', '$&, callers'],
    ),
  },
  {
    id: 'separator-alone-continues-list',
    explanation: 'As Chevrotain documents, a list goes on whenever its separator comes next. The plugin is not asked.',
    link: 'https://github.com/Chevrotain/chevrotain/issues/828',
    kinds: ['false-reject'],
    fits: inParseOf(separatorMayFollowList),
    notation: {
      ...notation,
      write: (grammar) =>
        notation.write(
          mapItems(grammar, (item) => [
            typeof item === 'string' || item.separator === undefined ? item : spelledOut(item, item.separator),
          ]),
        ),
    },
  },
];
