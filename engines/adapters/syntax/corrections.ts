import { nullableOf, symbolGraph } from '../../../grammar/analysis';
import { nodesOnCycles } from '../../../grammar/graph';
import type { IndexedGrammar } from '../../../grammar/indexed';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { endsAnother, isLeftRecursive, WRONG_ACTION } from '../../kit/causes/shapes';
import type { Edit } from '../../kit/runner';
import { CONFLICT_CORRECTIONS, DIST } from './conflict-corrections';

/** Runs a method of the sets generator again for every nonterminal until no set grows, before its first answer. */
function toFixpoint(method: string, sets: string): Edit[] {
  const settled = `key: '${method}', value: function (symbol) {
    if (!this.${sets}Settled) {
      this.${sets}Settled = true;
      const names = this._grammar.getNonTerminals().map((each) => each.getSymbol());
      for (const name of names) this.${sets}[name] = {};
      for (let grew = true; grew;) {
        grew = false;
        for (const name of names) {
          const size = Object.keys((this.resumed = this.${sets}[name])).length;
          delete this.${sets}[name];
          if (Object.keys(this.${method}Once(name)).length > size) grew = true;
        }
      }
    }
    return this.${method}Once(symbol);
  } }, { key: '${method}Once',`;
  return editsIn(
    `${DIST}/sets-generator.js`,
    [`key: '${method}',`, settled],
    [`this.${sets}[symbol] = {};`, `this.${sets}[symbol] = this.resumed ?? {}; this.resumed = undefined;`],
  );
}

/** Whether two nonterminals can end each other, so that their FOLLOW sets depend on each other. */
function endEachOther(grammar: IndexedGrammar): boolean {
  const nullable = nullableOf(grammar);
  const ends = symbolGraph(grammar, ({ lhs, rhs }) => {
    const solid = rhs.findLastIndex((part) => !nullable[part]);
    return rhs.slice(Math.max(solid, 0)).filter((part) => part !== lhs);
  });
  return nodesOnCycles(ends).length > 0;
}

function hasNullableRuleWithSymbols(grammar: IndexedGrammar): boolean {
  const nullable = nullableOf(grammar);
  return grammar.rules.some(({ rhs }) => rhs.length > 0 && rhs.every((part) => nullable[part]));
}

/** What a missing entry of a table does: it hides a conflict, or stops a parse, which in LL mode may be a TypeError. */
const MISSING_ENTRY = ['false-reject', 'missed-refusal', 'crash'] as const;

const SETS: readonly Correction[] = [
  {
    id: 'first-sets-take-one-pass',
    explanation:
      'FIRST sets are built in one recursive pass, so a left-recursive symbol is read before it is complete.',
    link: 'https://github.com/DmitrySoshnikov/syntax/issues/138',
    kinds: [...MISSING_ENTRY, 'timeout'],
    settledKinds: WRONG_ACTION,
    fits: isLeftRecursive,
    edits: toFixpoint('firstOf', '_firstSets'),
  },
  {
    id: 'follow-sets-take-one-pass',
    explanation: 'FOLLOW sets are built in one recursive pass, so symbols that end each other miss some terminals.',
    link: 'https://github.com/DmitrySoshnikov/syntax/issues/73',
    kinds: [...MISSING_ENTRY, 'timeout'],
    settledKinds: WRONG_ACTION,
    fits: endEachOther,
    edits: toFixpoint('followOf', '_followSets'),
  },
];

export const CORRECTIONS: Record<'ll1' | 'lalr1', readonly Correction[]> = {
  ll1: [
    {
      id: 'mismatch-throws-type-error',
      explanation: 'When the next token is not the expected terminal, the LL parser throws a TypeError of its own.',
      kinds: ['crash'],
      onlyReports: true,
      fits: (_, { kind, input, message }) =>
        kind === 'wrong-error' || (input !== null && message.startsWith('TypeError')),
      edits: editsIn(`${DIST}/templates/ll.template.js`, ['tbl[to][tt];', 'tbl[to]?.[tt];']),
    },
    {
      id: 'nullable-rule-ignores-follow',
      explanation: 'A rule that derives both ε and something else is entered in the LL table without its FOLLOW set.',
      link: 'https://github.com/DmitrySoshnikov/syntax/issues/151',
      kinds: MISSING_ENTRY,
      fits: hasNullableRuleWithSymbols,
      edits: editsIn(
        `${DIST}/ll/ll-parsing-table.js`,
        ['keys.length === 1 && _grammarSymbol2.default.isEpsilon(keys[0])', "keys.includes('ε')"],
        [
          '  set = this._setsGenerator.followOf(lhs);',
          "set = { ...set, ...this._setsGenerator.followOf(lhs) }; delete set['ε'];",
        ],
      ),
    },
    ...SETS,
  ],
  lalr1: [
    ...SETS,
    {
      id: 'rules-of-one-symbol-share-lookaheads',
      explanation: 'Rules of one nonterminal that end in the same state share lookaheads, and seem to conflict.',
      kinds: ['false-refusal'],
      settledKinds: WRONG_ACTION,
      fits: ({ rules, rulesOf }) => rulesOf.some((own) => endsAnother(own.map((rule) => rules[rule]))),
      edits: editsIn(
        `${DIST}/lr/canonical-collection.js`,
        [
          'var originalLHS = LHS.getOrignialSymbol();',
          "var originalLHS = [LHS, ...RHS].map((each) => each.getOrignialSymbol()).join(' ');",
        ],
        [
          'var LHS = reduceItem.getProduction().getLHS().getSymbol();',
          "$& LHS = [LHS, ...reduceItem.getProduction().getRHSSymbols()].join(' ');",
        ],
      ),
    },
    ...CONFLICT_CORRECTIONS,
  ],
};
