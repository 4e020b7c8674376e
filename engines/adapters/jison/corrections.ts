import { recursiveSymbols } from '../../../grammar/analysis';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { hasName } from '../../kit/causes/renaming';
import { WRONG_ACTION } from '../../kit/causes/shapes';
import { GENERATOR, hasNonassocLine } from './conflict-corrections';
import { NAME_FAULTS } from './text-corrections';

const OUT_OF_MEMORY = /memory|invalid (array length|size)/i;

/** The closure expands a nonterminal again only for new lookaheads, and then with all that it has had. */
const SKIP_KNOWN_LOOKAHEADS = `if (syms[symbol] && b.every((each) => syms[symbol].includes(each))) return;
  b = syms[symbol] = Set.union([...(syms[symbol] ?? [])], b);`;

/** Items that move to the same place in a rule become one. */
const MERGE_KERNEL_ITEMS = `const at = gotoSet._items.findIndex((each) => each.production === item.production && each.dotPosition === item.dotPosition + 1);
  if (at >= 0) gotoSet._items[at] = new self.Item(item.production, item.dotPosition + 1, Set.union([...gotoSet.item(at).follows], item.follows), n);
  else`;

/** A fault with a name may stop a build that would otherwise go on to outgrow them. */
const mayOutgrowLimits: Correction['fits'] = (_, { grammar, kind, input, message }) =>
  (input === null && (kind === 'timeout' || OUT_OF_MEMORY.test(message))) ||
  NAME_FAULTS.some((fault) => hasName(grammar, fault.breaksOn));

export const CORRECTIONS: Record<string, readonly Correction[]> = {
  slr: [],
  lalr: [
    {
      id: 'equal-right-sides-share-lookaheads',
      explanation: 'Rules with equal right-hand sides that end in one state share lookaheads, and seem to conflict.',
      link: 'https://github.com/zaach/jison/issues/205',
      kinds: ['false-refusal'],
      settledKinds: WRONG_ACTION,
      fits: ({ rules }) => new Set(rules.map(({ rhs }) => String(rhs))).size < rules.length,
      edits: editsIn(GENERATOR, [
        'newg.nonterminals[symbol].follows.forEach(',
        'if (self.terms_[symbol] === item.production.symbol) $&',
      ]),
    },
  ],
  lr: [
    {
      id: 'lookaheads-repeat',
      explanation: 'Lookahead lists are joined without dropping repeats, so the LR(1) closure finds ever more items.',
      link: 'https://github.com/zaach/jison/issues/398',
      kinds: ['timeout', 'crash'],
      fits: (grammar, failing) => mayOutgrowLimits(grammar, failing) && recursiveSymbols(grammar).length > 0,
      edits: editsIn(GENERATOR, [
        'b = b.concat(item.follows);',
        'b = b.concat(item.follows.filter((t) => !b.includes(t)));',
      ]),
    },
    {
      id: 'lookaheads-multiply-items',
      explanation:
        'An LR(1) state has an item for each list of lookaheads, and is closed again for each item that leads to it, ' +
        'so a dozen infix operators take many seconds.',
      kinds: ['timeout', 'crash'],
      fits: (grammar, failing) =>
        mayOutgrowLimits(grammar, failing) && grammar.rules.length >= 8 && recursiveSymbols(grammar).length > 0,
      edits: editsIn(
        GENERATOR,
        ['self.nonterminals[symbol].productions.forEach(function (production) {', `${SKIP_KNOWN_LOOKAHEADS} $&`],
        ['gotoSet.push(new self.Item(', `${MERGE_KERNEL_ITEMS} $&`],
        ['this.closureOperation(gotoSet)', '((this.closed ??= {})[gotoSet.valueOf()] ??= $&)'],
        ['item.markedSymbol !== self.EOF', '$& && !(item.markedSymbol in itemSet.edges)'],
      ),
    },
    {
      id: 'second-item-undoes-nonassoc',
      explanation:
        'Where a rule ends twice in one LR(1) state, its reduction overwrites the error that %nonassoc made.',
      kinds: ['false-accept', 'timeout', 'crash'],
      fits: hasNonassocLine,
      edits: editsIn(GENERATOR, [
        'var op = operators[stackSymbol];',
        'if (!action && self.symbols_[stackSymbol] in state) return; $&',
      ]),
    },
  ],
};
