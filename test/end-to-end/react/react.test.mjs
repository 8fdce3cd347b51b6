/* global app */
import assert from 'node:assert/strict';
import test from 'node:test';
import { join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { createElement } from 'react';
import { rollup } from 'rollup';
import { useStore } from '../../../dist/esm/react.mjs';
import { EXTRAS, requireExtra } from '../../../scripts/extras.mjs';
import { root } from '../../../scripts/serve.mjs';
import { until } from '../../support/route.mjs';
import { ONLY_WITH_ALL } from '../../support/selection.mjs';
import { openBrowser, openSite, text } from '../../support/site.mjs';

const commonjs = requireExtra('@rollup/plugin-commonjs');
const { renderToString } = requireExtra('react-dom/server');

/** React 18 is installed under other names, which end in 18. */
async function bundleWith(suffix) {
  const alias = {
    name: 'react-version',
    resolveId(id, importer, options) {
      const renamed = id.replace(/^react(-dom)?(?=\/|$)/, `$&${suffix}`);
      return renamed === id ? null : this.resolve(renamed, importer, options);
    },
  };
  const bundle = await rollup({
    input: join(root, 'test/fixtures/react-app.mjs'),
    treeshake: false,
    plugins: [alias, nodeResolve({ browser: true, modulePaths: [join(root, EXTRAS)] }), commonjs()],
  });
  const { output } = await bundle.generate({
    format: 'iife',
    intro: 'const process = { env: {} };',
  });
  return output[0].code;
}

const PAGE = `<!doctype html><link rel="icon" href="data:,"><div id="root"></div>
<script src="/node_modules/jquery/dist/jquery.js"></script>
<script src="/dist/jquery.ajax-localcache.min.js"></script><script src="/app.js"></script>`;

const probe = (name, storeKey = 'k', fallback = 0) => ({ name, storeKey, fallback });
const render = (page, ...probes) => page.evaluate((all) => app.render(...all), probes);
const commits = (page, name) => page.evaluate((each) => app.probes[each].commits, name);
const shows = (page, name, value) =>
  until(async () => (await page.textContent(`#${name}`)) === JSON.stringify(value));
const settle = (page) =>
  page.evaluate(() =>
    app.cache.settled().then(() => new Promise((resolve) => setTimeout(resolve, 100))),
  );

for (const [major, suffix] of [
  ['18', '18'],
  ['19', ''],
]) {
  test(
    `useStore under React ${major}, in StrictMode`,
    suffix ? ONLY_WITH_ALL : {},
    async (suite) => {
      const code = await bundleWith(suffix);
      const browser = await openBrowser(suite);

      /** Each gets an origin of its own. A warning of React's fails it. */
      const it = (name, body) =>
        suite.test(name, async (t) => {
          const site = await openSite(
            t,
            text('/', 'text/html', PAGE),
            text('/app.js', 'text/javascript', code),
          );
          const page = await site.tab(browser);
          const warnings = [];
          page.on(
            'console',
            (message) => /error|warning/.test(message.type()) && warnings.push(message.text()),
          );
          assert.equal(await page.evaluate(() => app.version.split('.')[0]), major);
          await body(page, () => site.tab(browser));
          assert.deepEqual(warnings, []);
          await page.close();
        });

      await it('a stored value is there on the first render, and never expires', async (page) => {
        await render(page, probe('a'));
        await page.evaluate(() => app.probes.a.set({ list: [null] }));
        await page.reload();
        await render(page, probe('a'));
        await settle(page);
        assert.deepEqual(await commits(page, 'a'), [{ list: [null] }]);
        assert.equal(await page.evaluate(() => app.cache.info('k').expiresAt), Infinity);
      });

      await it('components and tabs stay in step, and nothing else renders', async (page, openTab) => {
        const other = await openTab();
        await render(page, probe('a'), probe('b'), probe('c', 'other'));
        await render(other, probe('d'));
        const renders = () =>
          page.evaluate(() => Object.values(app.probes).map((each) => each.renders));
        const [first] = await renders();
        await page.evaluate(() => [1, 2].forEach(() => app.probes.a.set((n) => n + 1)));
        await shows(other, 'd', 2);
        await other.evaluate(() => app.probes.d.set([3]));
        await shows(page, 'b', [3]);
        await page.evaluate(() => app.probes.b.set([3]));
        await settle(page);
        assert.deepEqual(
          [await commits(page, 'a'), await commits(page, 'b')],
          Array(2).fill([0, 2, [3]]),
        );
        assert.deepEqual(await renders(), [3 * first, 3 * first, first]);
        assert.equal(await page.evaluate(() => app.probes.a.setters.size), 1);
      });

      await it('a value set, removed or scoped from $.ajaxCache shows', async (page) => {
        await render(page, probe('a'));
        const steps = [
          [() => $.ajaxCache.set('k', 1), 1],
          [() => $.ajaxCache.configure({ scope: 'bob' }), 0],
          [() => $.ajaxCache.configure({ scope: null }), 1],
          [() => $.ajaxCache.clear(), 0],
        ];
        for (const [step, value] of steps) {
          await page.evaluate(step).then(() => shows(page, 'a', value));
        }
        assert.deepEqual(await commits(page, 'a'), [0, 1, 0, 1, 0]);
      });

      await it("a changing key never shows the other key's value", async (page) => {
        await page.evaluate(() => Promise.all([app.cache.set('k', 1), app.cache.set('l', 2)]));
        for (const key of ['k', 'l', 'none']) await render(page, probe('a', key));
        await page.evaluate(() => app.cache.set('k', 9));
        await settle(page);
        assert.deepEqual(await commits(page, 'a'), [1, 2, 0]);
      });

      await it('a refused value gives the fallback, which keeps its identity', async (page) => {
        const result = await page.evaluate(async () => {
          const props = () => ({
            name: 'a',
            storeKey: 'k',
            fallback: [],
            validate: (value) => value.every(Number),
          });
          await app.cache.set('k', 'no array');
          app.render(props());
          app.render(props());
          await app.cache.set('k', ['still no']);
          const identities = app.probes.a.values.size;
          app.probes.a.set((list) => [...list, 1]);
          return identities;
        });
        await shows(page, 'a', [1]);
        assert.deepEqual([result, await commits(page, 'a')], [1, [[], [], [1]]]);
      });

      await it('a value too large for the index follows, and an updater waits for it', async (page) => {
        const large = ['x'.repeat(100_000)];
        await page.evaluate((value) => app.cache.set('k', value), large);
        await page.reload();
        await page.evaluate(() => {
          app.render({ name: 'a', storeKey: 'k', fallback: [] });
          for (const n of [1, 2]) app.probes.a.set((list) => [...list, n]);
        });
        await shows(page, 'a', [...large, 1, 2]);
        assert.deepEqual((await commits(page, 'a'))[0], []);
      });

      for (const [name, interrupt] of Object.entries({
        'a new scope': () => app.cache.configure({ scope: 'bob' }),
        'clear()': () => app.cache.clear(),
      })) {
        await it(`an updater that waits for its value is dropped by ${name}`, async (page) => {
          await page.evaluate(() => app.cache.set('k', ['x'.repeat(40_000)]));
          await page.reload();
          await page.evaluate(`app.render({ name: 'a', storeKey: 'k', fallback: [] });
          app.probes.a.set((list) => [...list, 'of ann']);
          (${interrupt})();`);
          await settle(page);
          assert.deepEqual(
            [await page.evaluate(() => app.cache.keys()), await commits(page, 'a')],
            [[], [[]]],
          );
        });
      }

      await it("a setter that is kept goes on with its own key's fallback", async (page) => {
        await render(page, probe('a', 'doc1', 10));
        await page.evaluate(() => void (window.kept = app.probes.a.set));
        await render(page, probe('a', 'doc2', 20));
        await page.evaluate(() => window.kept((n) => n + 1));
        assert.deepEqual(await page.evaluate(() => [app.cache.peek('doc1'), app.cache.keys()]), [
          11,
          ['doc1'],
        ]);
      });

      await it('an updater gets what is shown, also when that has expired', async (page) => {
        await page.evaluate(() => app.cache.set('k', 5));
        await render(page, probe('a'));
        await page.evaluate(() => {
          const later = Date.now() + 6 * 3_600_000;
          Date.now = () => later;
          app.probes.a.set((n) => n + 1);
        });
        await shows(page, 'a', 6);
      });

      await it('a set in the middle of a transition commits one version', async (page) => {
        await page.evaluate(() => app.cache.set('k', 1));
        await page.evaluate(() => app.renderSlowly(['a', 'b', 'c'], () => app.cache.set('k', 2)));
        await shows(page, 'c', 2);
        await settle(page);
        assert.deepEqual(await Promise.all([...'abc'].map((name) => commits(page, name))), [
          [2],
          [2],
          [2],
        ]);
      });

      await it("removing a value whose key looks like a URL leaves that URL's responses", async (page) => {
        const url = '/package.json';
        await page.evaluate((address) => $.ajax({ url: address, localCache: true }), url);
        await page.evaluate((key) => app.cache.set(key, 1), url);
        await render(page, probe('a', url));
        await page.evaluate(() => app.probes.a.set(undefined));
        await shows(page, 'a', 0);
        assert.deepEqual(await page.evaluate(() => app.cache.keys()), [
          `GET ${new URL(url, page.url())}`,
        ]);
      });

      await it('components share one object', async (page) => {
        await page.evaluate(() => app.cache.set('k', [1]));
        await render(page, probe('a'), probe('b'));
        assert.ok(await page.evaluate(() => app.probes.a.commits[0] === app.probes.b.commits[0]));
      });

      await it('a Blob renders once', async (page) => {
        await page.evaluate(() => app.cache.set('k', new Blob(['abc'])));
        await render(page, probe('a'));
        await page.evaluate(() => app.cache.set('k', new Blob(['abc'])));
        await settle(page);
        assert.deepEqual(
          await page.evaluate(() => app.probes.a.commits.map(({ size }) => size)),
          [3],
        );
      });

      await it('hydration begins with the fallback, as the server did', async (page) => {
        await page.evaluate(() => app.cache.set('k', 5));
        assert.equal(
          await page.evaluate((props) => app.hydrate(props), probe('a')),
          '<p id="a">0</p>',
        );
        await shows(page, 'a', 5);
        assert.deepEqual(await commits(page, 'a'), [0, 5]);
      });

      await it('a controlled input keeps its caret, and a bad value throws', async (page) => {
        await render(page, probe('a', 'k', 'ad'));
        await page.focus('#a');
        await page.evaluate(() => document.activeElement.setSelectionRange(1, 1));
        await page.keyboard.type('bc');
        await assert.rejects(
          page.evaluate(() => app.probes.a.set(new Date())),
          /must be JSON data/,
        );
        assert.deepEqual(
          [await page.inputValue('#a'), await page.evaluate(() => app.cache.peek('k'))],
          ['abcd', 'abcd'],
        );
      });
    },
  );
}

test('on a server useStore renders the fallback', () => {
  assert.equal(renderToString(createElement(() => useStore('k', 'fallback')[0])), 'fallback');
});
