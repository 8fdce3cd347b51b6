// Runs the in-page tests through Karma, and the end-to-end tests through Node.js's test runner.
//
//   --file text       only the files whose path contains the text
//   --name text       only the tests whose name contains the text
//   --browsers a,b    for the in-page tests: any of chromium, firefox and webkit
//   --with-add-ons    the in-page tests of requests, with all add-ons loaded and the guard on
//   --all             Chromium, Firefox and WebKit, the slow tests, and the run with add-ons. The first browser
//                     also takes older jQuery, more seeds and more faults.
import { execSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { parseArgs } from 'node:util';
import karma from 'karma';
import { findChromium } from '../scripts/chromium.mjs';
import { installExtras } from '../scripts/extras.mjs';
import { isBuildCurrent } from '../scripts/fingerprint.mjs';
import { root } from '../scripts/serve.mjs';
import { bundleTests } from './support/bundle.mjs';
import { needsExtras, testFiles } from './support/test-files.mjs';

const { values: options } = parseArgs({
  options: {
    file: { type: 'string', default: '' },
    name: { type: 'string' },
    browsers: { type: 'string' },
    'with-add-ons': { type: 'boolean' },
    all: { type: 'boolean' },
  },
});
const { file, name, all } = options;

/** One more than there are cores, because the tests spend part of their time waiting. */
const PARALLEL_JOBS = Math.min(availableParallelism() + 1, 8);

let passed = 0;
const failed = [];

async function runKarma(browser, settings) {
  const config = await karma.config.parseConfig(
    join(root, 'karma.conf.js'),
    { browsers: [browser], name, ...settings },
    { promiseConfig: true, throwErrors: true },
  );
  const label = settings.withAddOns ? `${browser}, with add-ons` : browser;
  const failures = [];
  const exitCode = await new Promise((resolve) => {
    const server = new karma.Server(config, resolve);
    server.on('spec_complete', (_, { success, skipped, suite, description }) => {
      if (skipped) return;
      if (success) passed++;
      else failures.push(`${label}: ${suite.join(' ')} ${description}`);
    });
    server.start();
  });
  if (exitCode && !failures.length) failures.push(`${label} has crashed, or never started`);
  failed.push(...failures);
}

async function inPageJobs(browsers, settings) {
  const bundle = await bundleTests({ file, ...settings });
  if (!bundle) return [];
  const count = file || name ? 1 : PARALLEL_JOBS;
  // A name can match end-to-end tests alone.
  const shared = { ...settings, bundle, failOnEmptyTestSuite: !name };
  return browsers.flatMap((browser, position) =>
    Array.from(
      { length: count },
      (_, index) => () =>
        runKarma(browser, { ...shared, isLaterBrowser: position > 0, shard: { index, count } }),
    ),
  );
}

async function runEndToEnd(path) {
  const testNamePatterns = name?.replace(/\W/g, '\\$&');
  const report = run({ files: [path], timeout: 900_000, testNamePatterns })
    .on('test:pass', ({ skip }) => skip || passed++)
    .on('test:fail', (test) => failed.push(`end-to-end: ${test.name}`))
    .compose(spec);
  // At once, so that the reports of two files do not mix. The totals come at the end of the run.
  process.stdout.write(`\n${(await text(report)).replace(/^.*ℹ.*\n/gm, '')}`);
}

if (!isBuildCurrent(root)) {
  console.log('dist/ is older than the source, so it is built first.');
  execSync('npm run compile', { cwd: root, stdio: 'inherit' });
}

if (needsExtras({ file, all })) installExtras();

process.env.CHROME_BIN = findChromium({ preferHeadlessShell: true });
if (all) process.env.ALL_TESTS = 'true';
// Each Karma server adds listeners to the process.
process.setMaxListeners(0);

const browsers = (options.browsers ?? (all ? 'chromium,firefox,webkit' : 'chromium')).split(',');
const withAddOns = options['with-add-ons'];
const endToEndJobs = testFiles('end-to-end', { file, all }).map((path) => () => runEndToEnd(path));
const jobs = [
  ...(withAddOns ? [] : await inPageJobs(browsers, { all })),
  ...(withAddOns || all ? await inPageJobs(browsers.slice(0, 1), { withAddOns: true }) : []),
  ...(withAddOns ? [] : endToEndJobs),
];
// Karma catches these signals and closes its browser, so the next job would start.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    jobs.length = 0;
    failed.push(`The run was stopped by ${signal}`);
  });
}
await Promise.all(
  Array.from({ length: PARALLEL_JOBS }, async () => {
    while (jobs.length) await jobs.shift()();
  }),
);

// The failures come once more, since they are far apart in a long log.
const summary = [...failed, `${passed} passed, ${failed.length} failed`].join('\n');
process.stdout.write(`\n${summary}\n`, () => process.exit(failed.length || !passed ? 1 : 0));
