import type { FeatureContext } from '../generators/grammars/context';
import { Steering } from '../generators/grammars/steering';
import { Random } from '../generators/random';
import { ORACLES } from '../harness/plan/step';

/** What a family is given for its grammar number `turn`, at the usual size. */
export function contextAt(seed: number, turn: number, maxSize: number = 40): FeatureContext {
  const random = new Random(seed, turn);
  return {
    random,
    steering: new Steering(ORACLES.findConflict, random),
    size: 36,
    maxSize,
    capacity: 1,
    turn,
    ...ORACLES,
  };
}
