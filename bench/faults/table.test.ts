import { FAULTS } from './catalogue';
import { passes, render, type Run } from './table';

const miss: Run = { fault: FAULTS[0], findings: 0, seconds: 3, baseline: { found: false, seconds: 3 } };
const hit = (grammars: number): Run => ({
  fault: FAULTS[1],
  findings: 1,
  seconds: 1,
  caught: { grammars, kind: 'false-reject', symbols: 4, tokens: 2, flaky: false },
  baseline: { found: grammars < 5, seconds: 2 },
});

test('the table keeps a miss, and gives medians, worst cases and totals', () => {
  const text = render([miss, hit(90), hit(2), hit(10)], false);
  expect(text).toContain(`| ${FAULTS[0].name} | tables | lalr1 | **0/1** | – | – | – | 3.00 | 0/1 |`);
  expect(text).toContain('| 3/3 | 10 (90) | 4 | 2 | 1.00 | 1/3 |');
  expect(text).toContain('| **all** | 2 | 3/4 (75.0%) | 6 | 1/4 (25.0%) | 9 |');
  expect(text).toContain('is not met');
});

test('exactly 95% passes, and less does not', () => {
  expect(passes([miss, ...Array(19).fill(hit(1))])).toBe(true);
  expect(passes([miss, ...Array(18).fill(hit(1))])).toBe(false);
});
