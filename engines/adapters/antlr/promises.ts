import type { Tool } from '../../kit/adapter';

/**
 * What ANTLR and its port promise alike. Neither says at which token an error is reported, and a prediction that fails
 * may go on with an alternative that has ended, so `error-position` and `expected` are not listed.
 */
export const PROMISED = {
  promises: { class: 'cfg', refuses: 'indirect-left-recursion' },
  trees: 'one',
  features: ['ebnf', 'operators', 'text', 'names', 'spans'],
  offsets: 'code-points',
  lineEnds: ['\n'],
} as const satisfies Partial<Tool>;
