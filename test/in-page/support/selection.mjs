// Which tests this run takes. test/run.mjs sets the options.
const { all, shard } = window.__karma__.config;

/** Returns the whole list under `--all`, and else only its last item. */
export const lastUnlessAll = (list) => (all ? list : list.slice(-1));

export const JQUERY_VERSIONS = lastUnlessAll(['1.12', '2.2', '3.x', '4.x']);

// Several browsers can share the tests. A test's id is a hash of its name.
if (shard) {
  QUnit.config.testFilter = ({ testId }) => parseInt(testId, 16) % shard.count === shard.index;
}
