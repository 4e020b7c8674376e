import { Random } from './random';

const draws = (random) => Array.from({ length: 4 }, () => random.int(0, 1e9));

test('a path always gives the same stream, and no other path gives it', () => {
  const paths = [[1], [1, 0], [0, 1], [1, 1], [2 ** 32 + 1], [1, 2], [2, 1]];
  expect(draws(new Random(1, 2))).toEqual(draws(new Random(1, 2)));
  expect(new Set(paths.map((path) => draws(new Random(...path)).join())).size).toBe(paths.length);
});

test('the first draws of neighbouring streams follow the weights', () => {
  const seen = [0, 0, 0];
  for (let index = 0; index < 4000; index++) seen[new Random(7, index).weighted([1, 0, 3])]++;
  expect(seen[1]).toBe(0);
  expect(Math.abs(seen[0] - 1000)).toBeLessThan(90);
});
