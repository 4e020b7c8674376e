import type { Item } from '../../grammar';
import type { PreferredRule, Preferences, PreferringOperator } from '../../preferences';
import { errorAt } from '../cursor';
import type { Draft } from '../draft';
import { MAX_SYMBOLS } from '../limits';
import type { Mention, Place } from '../mention';
import { type Alternative, type Element, elementsIn, type RuleSyntax } from './syntax';

export interface Names {
  /** The symbol that a name or a literal means. */
  mentionOf(element: Element): Mention;
  /** What the wildcard matches. */
  readonly wildcard: readonly string[];
}

/** An element in the draft's form and in that of the preferences. */
type Both = readonly [Mention, Item];

/**
 * ANTLR's order for the alternatives of a left-recursive rule. An earlier one binds tighter. An operator is to the left
 * unless it says otherwise, and a binary one is tried before a suffix.
 */
function withLevels(rules: readonly PreferredRule[], { name, alternatives }: RuleSyntax): readonly PreferredRule[] {
  const isSelf = (element: Element | undefined): boolean => element?.type === 'name' && element.name === name;
  if (!alternatives.some(({ elements }) => isSelf(elements[0]))) return rules;
  const levelled = rules.map((rule, at) => {
    const { elements, right } = alternatives[at];
    const [level, begins] = [rules.length - at, isSelf(elements[0])];
    const ends = elements.length > 1 && isSelf(elements.at(-1));
    return { ...rule, ...(begins && { level }), ...(ends && { operand: begins && !right ? level + 1 : level }) };
  });
  const isSuffix = ({ level, operand }: PreferredRule): number => Number(level !== undefined && operand === undefined);
  return levelled.sort((a, b) => isSuffix(a) - isSuffix(b));
}

/** Adds the rules to the draft, and gives them again with what decides between trees. */
export function addParserRules(
  draft: Draft,
  rules: readonly RuleSyntax[],
  { mentionOf, wildcard }: Names,
): Preferences {
  let [owner, matched] = ['', 0];

  function operator(place: Place, sides: readonly Both[][], op: PreferringOperator['op'], lazy?: boolean): Both {
    const item: PreferringOperator = {
      op,
      of: sides.map((side) => side.map(([, each]) => each)),
      ...(lazy && { lazy }),
    };
    const of = sides.map((side) => ({ rhs: side.map(([mention]) => mention) }));
    if (op !== '?' && op !== '*' && op !== '+') return [draft.group(owner, place, of), item];
    const body = of.some(({ rhs }) => rhs.length === 0) ? [{ rhs: [draft.group(owner, place, of)] }] : of;
    return [draft.suffixed(owner, place, body, op), item];
  }

  function read(element: Element): Both[] {
    const { source, at } = element;
    if (element.type === 'block') {
      const sides = element.of.map(sequence);
      return !element.op && sides.length === 1
        ? sides[0]
        : [operator({ source, at }, sides, element.op ?? '()', element.lazy)];
    }
    if (element.type !== 'not') {
      const mention = mentionOf(element);
      return [[mention, mention.name]];
    }
    const excluded = element.of.map(mentionOf);
    if (excluded.some(({ role }) => role !== 'terminal')) throw errorAt(element, '~ takes tokens, not rules');
    const unwanted = new Set(excluded.map(({ name }) => name));
    const names = wildcard.filter((name) => !unwanted.has(name));
    if (names.length === 0) throw errorAt(element, 'there is no token that this could match');
    if ((matched += names.length) > MAX_SYMBOLS)
      throw errorAt(element, `the rules have more than ${MAX_SYMBOLS} symbols`);
    const sides = names.map((name): Both[] => [[{ source, at, name, role: 'terminal' }, name]]);
    return [operator({ source, at }, sides, '()')];
  }

  const sequence = ({ elements }: Alternative): Both[] => elements.flatMap(read);

  const preferred = rules.flatMap((rule) => {
    owner = rule.name;
    const sides = rule.alternatives.map(sequence);
    for (const side of sides) draft.add(owner, { rhs: side.map(([mention]) => mention) }, rule);
    return withLevels(
      sides.map((side) => ({ lhs: owner, rhs: side.map(([, item]) => item) })),
      rule,
    );
  });
  const isLazy = (element: Element): boolean => element.type === 'block' && element.lazy === true;
  const declared =
    preferred.some(({ operand }) => operand !== undefined) ||
    rules.some(({ alternatives }) => [...elementsIn(alternatives)].some(isLazy));
  return { rules: preferred, declared };
}
