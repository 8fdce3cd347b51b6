// Runs test/in-page/ in a browser. `npm test` calls Karma with this file, and so can you:
//
//   npx karma start --browsers firefox --file keys --name FormData
//
// test/run.mjs describes the options `file`, `name` and `all`.
module.exports = async (config) => {
  const { chromiumFlags, findChromium } = await import('./scripts/chromium.mjs');
  const { installExtras } = await import('./scripts/extras.mjs');
  const { serve } = await import('./scripts/serve.mjs');
  const { api } = await import('./test/support/api.mjs');
  const { bundleTests } = await import('./test/support/bundle.mjs');
  const { projectFiles, WebKit } = await import('./test/support/karma-plugins.mjs');
  const { toSourcePositions } = await import('./test/support/stack-traces.mjs');
  const { needsExtras } = await import('./test/support/test-files.mjs');

  if (!config.bundle && needsExtras(config)) installExtras();
  process.env.CHROME_BIN = findChromium({ preferHeadlessShell: true });
  const otherOrigin = await serve([api]);

  config.set({
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    singleRun: true,
    logLevel: 'WARN',
    frameworks: ['qunit'],
    reporters: ['dots'],
    formatError: toSourcePositions,
    files: [config.bundle ?? (await bundleTests(config))],
    beforeMiddleware: ['api', 'projectFiles'],
    plugins: [
      'karma-qunit',
      'karma-chrome-launcher',
      'karma-firefox-launcher',
      {
        'middleware:api': ['value', api],
        'middleware:projectFiles': ['value', projectFiles],
        'launcher:webkit': ['type', WebKit],
      },
    ],
    browsers: ['chromium'],
    customLaunchers: {
      chromium: { base: 'ChromeHeadless', flags: chromiumFlags },
      firefox: { base: 'FirefoxHeadless' },
    },
    // These limits only end a hang. On a busy machine, a long synchronous test keeps the browser
    // from answering Karma's ping for more than the default of five seconds.
    pingTimeout: 300_000,
    browserNoActivityTimeout: 300_000,
    browserSocketTimeout: 300_000,
    captureTimeout: 300_000,
    client: {
      otherOrigin: otherOrigin.origin,
      all: config.all,
      // More versions of jQuery, seeds and faults reach more of the plugin, and little more of a browser.
      inDepth: config.all && !config.isLaterBrowser,
      withAddOns: config.withAddOns,
      shard: config.shard,
      qunit: { testTimeout: 120_000, filter: config.name, failOnZeroTests: false },
    },
  });
};
