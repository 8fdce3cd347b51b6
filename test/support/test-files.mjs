// Which files a run takes. A test is named by its path from test/, without `.test.mjs`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/serve.mjs';

/** These need the packages in test/extras/. */
const WITH_EXTRAS = [
  'in-page/old-pages/old-libraries',
  'end-to-end/inspector/link-advice',
  'end-to-end/loading/install',
  'end-to-end/loading/old-bundlers',
  'end-to-end/loading/package',
  'end-to-end/loading/servers',
  'end-to-end/old-pages/pipelines',
  'end-to-end/old-pages/widgets',
  'end-to-end/react/react',
];

/** These run with `--all`, or by `--file`. */
const SLOW = [
  ...WITH_EXTRAS,
  // They open a page for each global, each fault or each library.
  'in-page/guard/differential',
  'in-page/old-pages/hostile-pages',
  'in-page/old-pages/injected-faults',
  // They play whole visits for the inspector's advice.
  'in-page/inspector/advice',
  'in-page/inspector/estimate',
  'in-page/inspector/link-advice',
  // They play long random runs against a model.
  'in-page/invalidation/model',
  'in-page/invalidation/model-tabs',
  'in-page/live/model',
  'end-to-end/invalidation/model',
  // They play every example of the manual, the demo, large packs or earlier releases.
  'end-to-end/loading/versions',
  'end-to-end/manual/demo',
  'end-to-end/manual/docs',
  'end-to-end/packs/packs',
  // They install the package, or run a linter.
  'end-to-end/loading/runners',
  'end-to-end/tooling/source',
  // They add real downloads, hidden tabs or a real pointer to what the in-page tests show.
  'end-to-end/binary/file-names',
  'end-to-end/live/live',
  'end-to-end/preload/pointer',
];

/** These run once more with all add-ons loaded and the guard on. */
const TESTS_OF_REQUESTS = [
  'binary/binary',
  'fetch/fetch',
  'invalidation/writes',
  'keys/echo',
  'keys/keys',
  'keys/legacy-encodings',
  'keys/scope',
  'lifetimes/lifetimes',
  'lifetimes/server-rules',
  'live/optimistic',
  'live/watch',
  'loading/good-guest',
  'old-pages/libraries',
  'options/options',
  'options/page-wide',
  'packs/answers',
  'packs/changes',
  'packs/downloads',
  'packs/storage',
  'preload/prefetch-on',
  'preload/preload',
  'requests/bypass',
  'requests/differential',
  'requests/hung-requests',
  'requests/queue',
  'requests/relative-urls',
  'requests/responses',
  'requests/scripts',
  'routes/parameters',
  'routes/routes',
  'strategies/network-timeout',
  'strategies/strategies',
  'tokens/newest-token',
].map((name) => `in-page/${name}`);

const SUFFIX = '.test.mjs';

const namesIn = (kind) =>
  readdirSync(join(root, 'test', kind), { recursive: true })
    .filter((path) => path.endsWith(SUFFIX))
    .map((path) => `${kind}/${path.slice(0, -SUFFIX.length).replaceAll('\\', '/')}`)
    .sort();

const NAMES = ['in-page', 'end-to-end'].flatMap(namesIn);

const unknown = [...SLOW, ...TESTS_OF_REQUESTS].filter((name) => !NAMES.includes(name));
if (unknown.length) throw new Error(`test-files.mjs lists tests that do not exist: ${unknown}`);

function select({ file = '', all, withAddOns }) {
  return NAMES.filter(
    (name) =>
      `test/${name}${SUFFIX}`.includes(file) &&
      (all || file || !SLOW.includes(name)) &&
      (!withAddOns || TESTS_OF_REQUESTS.includes(name)),
  );
}

/** Returns the paths of the chosen tests of one kind, which is `in-page` or `end-to-end`. */
export function testFiles(kind, options) {
  return select(options)
    .filter((name) => name.startsWith(kind))
    .map((name) => join(root, 'test', name + SUFFIX));
}

export const needsExtras = (options) => select(options).some((name) => WITH_EXTRAS.includes(name));
