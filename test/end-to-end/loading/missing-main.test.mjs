// The add-ons' modules in a page that has not imported the main module.
import assert from 'node:assert/strict';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../support/route.mjs';
import { openBrowser, openSite, text } from '../../support/site.mjs';

const imports = { jquery: '/node_modules/jquery/dist-module/jquery.module.js' };
const from = (name) => `from '/dist/esm/${name}.mjs';`;
const WARNING = /main module is missing; add import 'jquery-ajax-localcache'$/;

/** Runs a module that has `$` and a `url` to ask. Returns the page, and the console's warnings. */
async function run(t, code) {
  const html = `<!doctype html><link rel="icon" href="data:,"><a>link</a>
    <script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">
      import $ from 'jquery';
      const url = location.hash.slice(1);
      ${code}
      window.hasRun = true;
    </script>`;
  const site = await openSite(t, text('/', 'text/html', html));
  const page = await (await openBrowser(t)).newPage();
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  await page.goto(`${site.origin}/#${(await site.route()).url}`);
  await page.waitForFunction('window.hasRun');
  return { page, warnings };
}

const ASK_TWICE = 'await $.ajax({ url, localCache: true }); await $.get(url);';

const INCOMPLETE = {
  'the guard': `import { guard } ${from('guard')} guard();`,
  'the inspector': `import { inspect } ${from('inspector')} inspect();`,
  preloading: `import { preload } ${from('preload')} preload();`,
  'the guard and a route': `import { guard } ${from('guard')} import { cache } ${from('fetch')}
    guard(); cache.route(url);`,
};

for (const [name, code] of Object.entries(INCOMPLETE)) {
  test(`with only ${name}, the console says once what $.ajax lacks`, async (t) => {
    const { warnings } = await run(t, code + ASK_TWICE);
    assert.match(await until(() => warnings[0]), WARNING);
    await sleep(100);
    assert.equal(warnings.length, 1);
  });
}

test('with only prefetchOn, the first hover says so', async (t) => {
  const { page, warnings } = await run(
    t,
    `import { prefetchOn } ${from('preload')} prefetchOn('a', () => url);`,
  );
  await page.hover('a');
  assert.match(await until(() => warnings[0]), WARNING);
});

const COMPLETE = {
  'imports the main module later': `await import('/dist/esm/index.mjs'); ${ASK_TWICE}`,
  'caches only cachedFetch': `import { cachedFetch } ${from('fetch')} await cachedFetch(url); await $.get(url);`,
  'makes no XMLHttpRequest': 'await fetch(url);',
};

for (const [name, code] of Object.entries(COMPLETE)) {
  test(`a guarded page that ${name} gets no warning`, async (t) => {
    const { warnings } = await run(t, INCOMPLETE['the guard'] + code);
    await sleep(200);
    assert.deepEqual(warnings, []);
  });
}
