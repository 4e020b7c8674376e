import type { Runner } from '../runner';

/** What a table that is keyed by names reaches through a name such as `__proto__` or `constructor`. */
const INHERITED: readonly object[] = [
  Object.prototype,
  ...Object.values(Object.getOwnPropertyDescriptors(Object.prototype)).flatMap(({ value }) => value ?? []),
];

const OWN_KEYS = INHERITED.map((each) => new Set(Reflect.ownKeys(each)));

function removeAddedKeys(): void {
  INHERITED.forEach((each, at) => {
    for (const key of Reflect.ownKeys(each)) if (!OWN_KEYS[at].has(key)) Reflect.deleteProperty(each, key);
  });
}

/**
 * A user runs a tool on one grammar, and a campaign on thousands. A grammar whose text matches `sensitive` could
 * damage the tool for the next, or be damaged by the last, so it gets a copy of its own and is cleaned up after.
 */
export function buildingAlone(runner: Runner, sensitive: RegExp): Runner {
  return {
    ...runner,
    open(edits) {
      const usual = runner.open(edits);
      let isDirty = false;
      const clean = (): void => {
        if (isDirty) removeAddedKeys();
        isDirty = false;
      };
      return {
        build(source, ms) {
          // A build that was stopped from outside did not get to its `finally`.
          clean();
          if (!sensitive.test(source.text)) return usual.build(source, ms);
          isDirty = true;
          try {
            return runner.open(edits ?? []).build(source, ms);
          } finally {
            clean();
          }
        },
      };
    },
  };
}
