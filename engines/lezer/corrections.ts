import type { Correction } from '../corrections';

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'merging-ignores-gotos',
    explanation:
      'When it merges states, the generator neither compares nor renumbers the gotos of a state that always ' +
      'reduces. After an empty rule they are used, and the parser goes on in the wrong state.',
    edits: [
      ['dThis.sameReduce(dOther)', '$& && eqSet(this.goto, other.goto)'],
      ['if (!state.defaultReduce) {\n                state.actions =', '{ state.actions ='],
    ],
  },
  {
    id: 'deep-stack-is-cut',
    explanation: 'At 2,800 stack entries the parser forces reductions on purpose, even in strict mode.',
    link: 'https://github.com/codemirror/dev/issues/630',
    edits: [['stack.stack.length >= 8400', 'false']],
  },
  {
    id: 'long-left-recursion-is-cut',
    explanation: 'After 300 reductions that each span 2,000 characters from one place, it forces more, on purpose.',
    link: 'https://github.com/codemirror/dev/issues/1030',
    edits: [['this.bigReductionCount > 300', 'false']],
  },
  {
    id: 'cycle-search-overflows',
    explanation: "The generator's search for cycles among forced reductions can itself recurse without end.",
    edits: [
      [
        'function createsCycle(term, startState, parents = null) {',
        'function createsCycle(...all) { try { return search(...all); } catch { return true; } } ' +
          'function search(term, startState, parents = null) {',
      ],
    ],
  },
  {
    id: 'accepting-state-always-reduces',
    explanation: 'An accepting state with one reduction makes it even at the end of the input, instead of accepting.',
    edits: [
      [
        'this.actions.every(a => a instanceof Reduce && a.rule.sameReduce(rule))',
        '$& && !this.set.some(p => p.rule.name.top && p.pos > 0)',
      ],
    ],
  },
  {
    id: 'merging-ignores-acceptance',
    explanation: 'The generator merges an accepting state with one that is not, so the parser accepts too early.',
    edits: [
      [
        'let dThis = this.defaultReduce, dOther = other.defaultReduce;',
        '$& const ends = s => s.set.some(p => p.rule.name.top && p.pos > 0); if (ends(this) != ends(other)) return false;',
      ],
    ],
  },
  {
    id: 'merging-loses-default-reduction',
    explanation:
      'Before an unproductive symbol a state has no action. Merged with one that always reduces, it gives a state ' +
      'that needs a token but has no tokenizer.',
    edits: [['state.tokenGroup == other.tokenGroup &&', '$& !state.defaultReduce == !other.defaultReduce &&']],
  },
  {
    id: 'conflict-with-accepting-is-silent',
    explanation: 'A reduction at the end of the input in the accepting state is not reported as a conflict.',
    edits: [
      [
        'let first = this.actions[0];',
        '$& if (this.set.some(p => p.rule.name.top && !p.next) && this.actions.some(a => a.term.eof)) ' +
          'throw new GenError("conflict");',
      ],
    ],
  },
];
