import { describeWith } from '../../testing/tools';
import { lexerCheck } from './lexer';

describeWith(['flex', 'gcc'], 'the reference lexer against flex', () => {
  test('they agree on sampled lexers', async () => {
    const { disagreements, met } = await lexerCheck().run(7, 40);
    expect(disagreements).toEqual([]);
    expect([...met.values()].filter((count) => count > 100)).toHaveLength(4);
  });

  test('a reference that takes the first match is caught', async () => {
    const { disagreements } = await lexerCheck('first').run(7, 20);
    expect(disagreements.join('\n')).toMatch(/the oracle has ".+", flex ".+"/);
  });
});
