import type { Bug } from '../bug';
import { hasEmptyChoiceAndEmptyLoop } from '../shapes';
import { INHERITED_NAME, inMessage, inSource } from '../signs';

const ISSUES = 'https://github.com/Chevrotain/chevrotain/issues';

export const CHEVROTAIN: readonly Bug[] = [
  {
    name: 'chevrotain-inherited-name',
    engine: 'chevrotain-cst',
    link: `${ISSUES}/1724`,
    what: 'A token named like a member of every object breaks the tree',
    old: 'chevrotain@9.1.0',
    fixed: 'chevrotain@10.0.0',
    case: { grammar: 'S → constructor', input: ['constructor'] },
    kinds: ['crash'],
    needs: inSource(INHERITED_NAME),
    tunedFor: true,
  },
  {
    name: 'chevrotain-empty-choice-in-loops',
    engine: 'chevrotain',
    link: `${ISSUES}/1200`,
    what: 'An empty alternative inside nested loops overflows the stack',
    old: 'chevrotain@7.0.1',
    fixed: 'chevrotain@7.0.2',
    case: { grammar: 'S → A*\nA → B*\nB → a | ε' },
    kinds: ['crash'],
    needs: hasEmptyChoiceAndEmptyLoop,
    sign: inMessage(/call stack/),
  },
  {
    name: 'chevrotain-one-letter-in-any-case',
    engine: 'chevrotain',
    link: `${ISSUES}/1141`,
    what: 'A pattern of one letter loses its flag to ignore case',
    old: 'chevrotain@6.5.0',
    fixed: 'chevrotain@7.0.0',
    case: {
      script: `const { createToken, Lexer } = require('chevrotain');
        const lexer = new Lexer([createToken({ name: 'Q', pattern: /q/i })], { positionTracking: 'onlyOffset' });
        process.exit(lexer.tokenize('Q').errors.length);`,
    },
    kinds: ['false-reject'],
    needs: inSource(/\/\w\/i/),
    reachedBy: 'words in any case, written with the flag `i`',
  },
];
