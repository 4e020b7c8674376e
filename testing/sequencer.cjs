// Without timings from an earlier run, Jest starts the largest files first. These are small and take the longest, so they
// would otherwise run last, on one core.
const { default: Sequencer } = require('@jest/test-sequencer');

const isLong = ({ path }) => /(real-bugs|sampled-bugs|planted|hangs)\.slow\.test\.ts$/.test(path);

module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => Number(isLong(b)) - Number(isLong(a)));
  }
};
