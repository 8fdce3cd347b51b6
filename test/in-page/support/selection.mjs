// Which tests this run takes. test/run.mjs sets the options.
const { all, inDepth, shard, withAddOns } = window.__karma__.config;

export const ALL = !!all;

/** Whether tests repeat for every jQuery, seed and fault. They do in the first browser of `--all`. */
export const IN_DEPTH = !!inDepth;

/** Returns the whole list in a run in depth, and else only its last item. */
export const lastUnlessInDepth = (list) => (inDepth ? list : list.slice(-1));

export const WITH_ADD_ONS = !!withAddOns;

export const JQUERY_VERSIONS = lastUnlessInDepth(['1.12', '2.2', '3.x', '4.x']);

/** The tests that the run with add-ons leaves out, because an add-on is meant to change their result. */
const CHANGED_BY_ADD_ONS = [
  // They show which entries a write spares, and the guard spares none.
  /^(PUT|PATCH|POST|DELETE) \S+, answered /,
  'a cached POST is a read: it removes nothing',
  'what a redirect has led to its URL',
  "a write takes the first route's cacheInvalidates",
  'the first route that matches and lists the method applies',
  'in a FormData, and for the cacheInvalidates of a write',
  "a write's response removes the groups that it names",
  'a response in flight is outdated by the server',
  'and it leaves alone the folder that the page has moved to',
  'a group that is invalidated during its first request',
  // The guard takes a redirected GET for a write.
  'a miss and a hit look like fetch: a redirect',
  'a log-in page is delivered, and not stored',
  'a background refresh stores neither',
  'other redirects are stored',
  // The jalc add-on keeps one marker for an explicit key, whatever the scope.
  'scopes never see each other, however they are spelt',
];

/** With packs, a call first looks for its copy. These tests need it sent in the task that made it. */
const SENT_IN_SAME_TASK = [
  'a flight that one caller has timed out on',
  'a timeout goes as without the cache',
  'shares a request, which outlives the caller that began it',
  'fifty calls make one request',
];

export const needsSameTask = () =>
  SENT_IN_SAME_TASK.some((name) => QUnit.config.current.testName.includes(name));

QUnit.config.testFilter = ({ testId, testName }) =>
  // Several browsers can share the tests. A test's id is a hash of its name.
  (!shard || parseInt(testId, 16) % shard.count === shard.index) &&
  !(withAddOns && CHANGED_BY_ADD_ONS.some((name) => testName.match(name)));
