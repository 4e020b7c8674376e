import type { Correction } from '../corrections';
import type { Edit } from '../corrections/private-copy';

/** Runs a method of the sets generator again for every nonterminal until no set grows, before its first answer. */
function toFixpoint(method: string, sets: string): Edit {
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
  return [`key: '${method}',`, settled];
}

const resuming = (sets: string): Edit => [
  `this.${sets}[symbol] = {};`,
  `this.${sets}[symbol] = this.resumed ?? {}; this.resumed = undefined;`,
];

const inLlTemplate = (before: string, after: string): Edit => [
  'setTemplate(LL_PARSER_TEMPLATE',
  `$&.replace(${JSON.stringify(before)}, ${JSON.stringify(after)})`,
];

const SETS: readonly Correction[] = [
  {
    id: 'first-sets-take-one-pass',
    explanation:
      'FIRST sets are built in one recursive pass, so a left-recursive symbol is read before it is complete.',
    link: 'https://github.com/DmitrySoshnikov/syntax/issues/138',
    edits: [toFixpoint('firstOf', '_firstSets'), resuming('_firstSets')],
  },
  {
    id: 'follow-sets-take-one-pass',
    explanation: 'FOLLOW sets are built in one recursive pass, so symbols that end each other miss some terminals.',
    link: 'https://github.com/DmitrySoshnikov/syntax/issues/73',
    edits: [toFixpoint('followOf', '_followSets'), resuming('_followSets')],
  },
];

export const CORRECTIONS: Record<'ll1' | 'lalr1', readonly Correction[]> = {
  ll1: [
    {
      id: 'mismatch-throws-type-error',
      explanation: 'When the next token is not the expected terminal, the LL parser throws a TypeError of its own.',
      edits: [inLlTemplate('tbl[to][tt];', 'tbl[to]?.[tt];')],
    },
    {
      id: 'nullable-rule-ignores-follow',
      explanation: 'A rule that derives both ε and something else is entered in the LL table without its FOLLOW set.',
      link: 'https://github.com/DmitrySoshnikov/syntax/issues/151',
      edits: [
        ['keys.length === 1 && _grammarSymbol2.default.isEpsilon(keys[0])', "keys.includes('ε')"],
        [
          '  set = this._setsGenerator.followOf(lhs);',
          "set = { ...set, ...this._setsGenerator.followOf(lhs) }; delete set['ε'];",
        ],
      ],
    },
    ...SETS,
  ],
  lalr1: [
    ...SETS,
    {
      id: 'rules-of-one-symbol-share-lookaheads',
      explanation: 'Rules of one nonterminal that end in the same state share lookaheads, and seem to conflict.',
      edits: [
        [
          'var originalLHS = LHS.getOrignialSymbol();',
          "var originalLHS = [LHS, ...RHS].map((each) => each.getOrignialSymbol()).join(' ');",
        ],
        [
          'var LHS = reduceItem.getProduction().getLHS().getSymbol();',
          "$& LHS = [LHS, ...reduceItem.getProduction().getRHSSymbols()].join(' ');",
        ],
      ],
    },
  ],
};
