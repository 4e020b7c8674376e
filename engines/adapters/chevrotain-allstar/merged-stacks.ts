import { editsIn } from '../../kit/causes/fault';
import type { Edit } from '../../kit/runner';

export const [ATN, DFA, LOOKAHEAD] = ['atn', 'dfa', 'all-star-lookahead'].map(
  (name) => `chevrotain-allstar/lib/${name}.js`,
);

/** A node stands for a set of stacks: perhaps the empty one, and by top state those below it. Equal sets are one node. */
const NODES = `const nodes = new Map();
export const forgetStacks = () => nodes.clear();
let nodeCount = 0;
function node(hasEmpty, tops) {
  const key = hasEmpty + [...tops].map(([top, below]) => top.stateNumber + ">" + below.id).sort().join();
  if (!nodes.has(key)) nodes.set(key, { id: nodeCount++, hasEmpty, tops, unions: new Map(), pushes: new Map() });
  return nodes.get(key);
}
export const emptyStack = () => node(true, new Map());
export function pushed(below, top) {
  if (!below.pushes.has(top)) below.pushes.set(top, node(false, new Map([[top, below]])));
  return below.pushes.get(top);
}
function union(one, other) {
  if (one === other) return one;
  if (!one.unions.has(other)) {
    const tops = new Map(one.tops);
    for (const [top, below] of other.tops) tops.set(top, tops.has(top) ? union(tops.get(top), below) : below);
    one.unions.set(other, node(one.hasEmpty || other.hasEmpty, tops));
  }
  return one.unions.get(other);
}
`;

/** The graph-structured stack of the ALL(*) paper: one configuration for each state and alternative, with all its stacks. */
export const MERGED_STACKS: readonly Edit[] = [
  ...editsIn(
    DFA,
    ['export const DFA_ERROR', `${NODES}$&`],
    [
      'const key = getATNConfigKey(config);',
      `const key = config.alt + " " + config.state.stateNumber;
      const same = this.configs[this.map[key]];
      if (same) this.configs[this.map[key]] = { ...same, stack: union(same.stack, config.stack) };`,
    ],
    ['value += k + ":";', 'value += getATNConfigKey(this.configs[this.map[k]]) + ":";'],
    ['config.stack.map((e) => e.stateNumber.toString()).join("_")', 'config.stack.id'],
  ),
  ...editsIn(
    LOOKAHEAD,
    ['import { ATNConfigSet,', '$& emptyStack, forgetStacks, pushed,'],
    ['this.atn = createATN(', 'forgetStacks(); $&'],
    ['closure(config, configs);', 'closure({ ...config, stack: config.stack.reduce(pushed, emptyStack()) }, configs);'],
    ['[...config.stack, transition.followState]', 'pushed(config.stack, transition.followState)'],
    [
      'if (p.type === ATN_RULE_STOP) {',
      `const visit = getATNConfigKey(config);
      if ((configs.merged ??= new Set()).has(visit)) return;
      configs.merged.add(visit);
      if (p.type === ATN_RULE_STOP) {
        for (const [state, stack] of config.stack.tops) closure({ state, alt: config.alt, stack }, configs);
        if (config.stack.hasEmpty) configs.add({ ...config, stack: emptyStack() });
        return;
      }
      $&`,
    ],
  ),
];
