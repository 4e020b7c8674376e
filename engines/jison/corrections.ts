import type { Correction } from '../corrections';

export const CORRECTIONS: Record<string, readonly Correction[]> = {
  slr: [],
  lalr: [
    {
      id: 'equal-right-sides-share-lookaheads',
      explanation: 'Rules with equal right-hand sides that end in one state share lookaheads, and seem to conflict.',
      link: 'https://github.com/zaach/jison/issues/205',
      edits: [['newg.nonterminals[symbol].follows.forEach(', 'if (self.terms_[symbol] === item.production.symbol) $&']],
    },
  ],
  lr: [
    {
      id: 'lookaheads-repeat',
      explanation: 'Lookahead lists are joined without dropping repeats, so the LR(1) closure finds ever more items.',
      link: 'https://github.com/zaach/jison/issues/398',
      edits: [['b = b.concat(item.follows);', 'b = b.concat(item.follows.filter((t) => !b.includes(t)));']],
    },
  ],
};
