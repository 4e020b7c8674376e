import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { settingsOf } from '../harness/common/settings';
import { indexGrammar } from '../grammar/indexed';
import { plainGrammarAt } from '../harness/plan/step';
import { scratch } from '../testing/cli';
import { describeWith } from '../testing/tools';
import { classify } from './classify';

describeWith(['bison'], 'the classifier against GNU Bison', () => {
  test('they agree on LALR(1) and LR(1) for sampled grammars', () => {
    const file = path.join(scratch(), 'grammar.y');
    const seen = new Set();
    for (let index = 0; index < 150; index++) {
      const grammar = indexGrammar(plainGrammarAt(settingsOf({ seed: 21, maxSize: 40 }), index));
      const { start, terminals, rules } = grammar.source;
      const body = rules.map(({ lhs, rhs }) => `${lhs}: ${rhs.join(' ') || '%empty'};`);
      writeFileSync(file, [`%token ${terminals.join(' ')}`, `%start ${start}`, '%expect 0', '%%', ...body].join('\n'));
      const answers = ['lalr', 'canonical-lr'].map((type) => {
        const { status, stderr } = spawnSync('bison', ['-fsyntax-only', `-Dlr.type=${type}`, file], {
          env: { ...process.env, LC_ALL: 'C' },
        });
        if (status !== 0) expect(String(stderr)).toMatch(/reduce conflicts: \d+ found/);
        return status === 0;
      });
      const { classes } = classify(grammar);
      expect([index, classes.includes('lalr1'), classes.includes('lr1')]).toEqual([index, ...answers]);
      seen.add(String(answers));
    }
    expect(seen).toEqual(new Set(['true,true', 'false,true', 'false,false']));
  });
});
