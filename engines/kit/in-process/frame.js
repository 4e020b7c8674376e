const { isMainThread, parentPort, Worker } = require('node:worker_threads');

/** Also gives a file that its package does not export. */
function load(name) {
  const { join, resolve } = require('node:path');
  const here = require('node:module').createRequire(resolve('index.js'));
  try {
    return here(name);
  } catch (error) {
    if (error.code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    const files = here.resolve.paths(name).map((modules) => join(modules, name));
    return here(files.find(require('node:fs').existsSync) ?? name);
  }
}

async function observe(glue, { source, history, input }) {
  const build = glue(load);
  parentPort.postMessage('loaded');
  const parser = await build(source);
  if (!parser.ok) return { outcome: 'refuses', detail: parser.reason };
  try {
    if (input === null) return { outcome: 'builds' };
    for (const earlier of history) await parser.parse(earlier);
    const { accepted, trees = [], errorAt, expected, spans, places } = await parser.parse(input);
    const said = { errorAt, expected, spans, places };
    const written = trees.map((tree) => JSON.stringify(tree));
    return { outcome: accepted ? 'accepts' : 'rejects', detail: written.join(' '), trees: written, said };
  } finally {
    await parser.dispose?.();
  }
}

/** A pair in `right` is the lowest and the highest position that is right. */
function isPlacedRightly(right, { errorAt, expected = [], spans = [], places = [] }) {
  const within = (position, [lowest, highest]) => position >= lowest && position <= highest;
  const sorted = (terminals) => JSON.stringify([...new Set(terminals)].sort());
  const isError = (error) =>
    (!error.at || within(errorAt, error.at)) && (!error.expected || sorted(error.expected) === sorted(expected));
  const isSpan = ({ start, end, empty }, span) =>
    span ? within(span[0], start) && within(span[1], end) && span[0] <= span[1] : empty;
  const isPlace = (place) => places.every((each) => each[0] !== place[0] || String(each) === String(place));
  return (
    (!right.errors || right.errors.some(isError)) &&
    (!right.spans || (spans.length === right.spans.length && right.spans.every((each, i) => isSpan(each, spans[i])))) &&
    (!right.places || right.places.every(isPlace))
  );
}

/** The tool runs in a thread, so that a hang can be seen and ended. */
function main(glue, test) {
  if (!isMainThread) return observe(glue, test).then((actual) => parentPort.postMessage(actual));
  const finish = ({ outcome, detail = '', trees, said = {} }) => {
    const { positions, treeCount } = test;
    const [right, given] = positions ? [positions, said].map((each) => JSON.stringify(each)) : ['', ''];
    console.log(`expected: ${test.outcomes.join(' or ')} ${test.trees.join(treeCount ? ' and ' : ' or ')}${right}`);
    console.log(`actual:   ${outcome} ${positions ? given : detail}`);
    // Only a few of the right trees are listed.
    const hasTrees = () =>
      treeCount
        ? new Set(trees).size === treeCount &&
          (!test.onceEach || trees.length === treeCount) &&
          test.trees.every((tree) => trees.includes(tree))
        : test.trees.includes(trees[0]);
    const rightTrees = outcome !== 'accepts' || test.trees.length === 0 || hasTrees();
    const rightPositions = !positions || outcome === 'refuses' || isPlacedRightly(positions, said);
    const isRight = test.outcomes.includes(outcome) && rightTrees && rightPositions;
    process.exit(isRight ? 0 : 1);
  };
  // On a busy machine, loading the tool alone can take as long as a hang is given.
  const onMessage = (message) =>
    message === 'loaded'
      ? setTimeout(finish, 5000, { outcome: 'hangs', detail: '(no answer in 5 s)' })
      : finish(message);
  new Worker(process.argv[1], { resourceLimits: { stackSizeMb: 16 } }).on('message', onMessage).on('error', (error) => {
    if (error.code !== 'MODULE_NOT_FOUND') finish({ outcome: 'crashes', detail: error.message });
    console.error(error.message);
    process.exit(2);
  });
}

module.exports = main;
