import type { Dropped } from '../bug';

const CHEVROTAIN = 'https://github.com/Chevrotain/chevrotain';

/** They were chosen with the others, and failed to be confirmed before any campaign was run. */
export const DROPPED: readonly Dropped[] = [
  { link: `${CHEVROTAIN}/pull/934`, why: 'the adapter does not load Chevrotain 4.3.1' },
  { link: `${CHEVROTAIN}/issues/854`, why: 'the adapter does not load Chevrotain 4.1.0' },
  { link: `${CHEVROTAIN}/issues/391`, why: 'the adapter does not load Chevrotain 0.28.3' },
  {
    link: 'https://github.com/lezer-parser/lr/commit/70d39e8',
    why: 'no case was found on which @lezer/lr 1.3.0 and 1.3.1 differ',
  },
];
