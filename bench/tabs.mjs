import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { launchOptions } from '../scripts/chromium.mjs';
import { EXTRAS, installExtras } from '../scripts/extras.mjs';
import { files, root, serve } from '../scripts/serve.mjs';
import { data } from './data.mjs';

const script = (path) => `<script src="/${path}"></script>`;
const mark = (name) => `<script>performance.mark('${name}')</script>`;

const addOn = (name, start = `${name}()`) =>
  `${script(`dist/jquery.ajax-localcache.${name}.min.js`)}<script>ajaxLocalCache.cache.${start}</script>`;

const prefetchingOn = (on) =>
  addOn(
    'preload',
    `prefetchOn('a', ({ href }) => ({ url: href, dataType: 'json', localCache: true }), { on: '${on}' })`,
  );

const JQUERY = script('node_modules/jquery/dist/jquery.min.js');
const PLUGIN =
  mark('before-plugin') + script('dist/jquery.ajax-localcache.min.js') + mark('after-plugin');

/** The contenders that are this plugin, by their heads. AGAINST names the main script of another build. */
export const HEADS = {
  plugin: JQUERY + PLUGIN,
  preloading: PLUGIN + addOn('guard') + addOn('preload') + JQUERY,
  hover: PLUGIN + addOn('guard') + prefetchingOn('hover') + JQUERY,
  press: PLUGIN + addOn('guard') + prefetchingOn('press') + JQUERY,
  guarded: PLUGIN + addOn('guard') + JQUERY,
  inspected: PLUGIN + addOn('inspector', 'inspect()') + JQUERY,
  offline: `${JQUERY}${PLUGIN}${script('dist/jquery.ajax-localcache.offline.min.js')}
    <script>window.packs = ajaxLocalCache.cache.offline({ user: 'ann' })</script>`,
  against: JQUERY + mark('before-plugin') + script('against.js') + mark('after-plugin'),
};

/** Holds back a page's own script, and data that is marked as slow, by 100 ms. A click's data takes 200. */
async function delays(request, response, next) {
  if (request.url.endsWith('clicked')) await sleep(200);
  if (request.url.endsWith('slow')) await sleep(100);
  if (request.url !== '/against.js') return next();
  return cacheable(request, response, () => response.end(readFileSync(process.env.AGAINST)));
}

/** Scripts are cached as a site would have them cached, which lets the browser keep their bytecode. */
function cacheable(request, response, next) {
  response.setHeader('Cache-Control', request.url.endsWith('slow') ? 'no-cache' : 'max-age=3600');
  return next();
}

const LIBRARIES = {
  lscache: script(`${EXTRAS}/lscache/lscache.min.js`),
  localForage: script(`${EXTRAS}/localforage/dist/localforage.min.js`),
  axios:
    script(`${EXTRAS}/axios/dist/axios.min.js`) +
    script(`${EXTRAS}/axios-cache-interceptor/dist/index.bundle.js`),
};

/** Cross-origin isolation gives `performance.now()` its finest steps. */
export const HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Starts Chromium with a new profile on disk. Each tab that it opens has an origin of its own. */
export async function startBrowser() {
  installExtras();
  const profile = mkdtempSync(join(tmpdir(), 'localcache-bench-'));
  const browser = await chromium.launchPersistentContext(profile, launchOptions());
  const servers = [];
  return {
    machine: `Chromium ${browser.browser().version()}, ${cpus().length} cores of ${cpus()[0].model}`,
    /** With `isLate`, the page's own script arrives 100 ms after its head. */
    async open(contender, withPlugin, isLate) {
      const head = HEADS[contender];
      const bench = `<script src="/bench/page.js${isLate ? '?slow' : ''}" data-contender="${head ? 'plugin' : contender}"></script>`;
      // Beside another contender the plugin comes last, so that its transport is asked first.
      const scripts =
        (head ?? JQUERY + (LIBRARIES[contender] ?? '')) + bench + (withPlugin ? PLUGIN : '');
      const html = `<!doctype html><link rel="icon" href="data:,">${scripts}`;
      const home = (request, response, next) =>
        request.url === '/' ? response.writeHead(200, HEADERS).end(html) : next();
      const server = await serve([home, delays, data, cacheable, files('/', root)]);
      servers.push(server);
      const page = await browser.newPage();
      await page.goto(server.origin);
      const call = (name, ...parameters) =>
        page.evaluate(([method, rest]) => window.bench[method](...rest), [name, parameters]);
      const devtools = await browser.newCDPSession(page);
      /** Only the tab in front is drawn, which takes time, so each has to be there for its turn. */
      async function toFront() {
        await page.bringToFront();
        await sleep(100);
      }
      const collectGarbage = () => devtools.send('HeapProfiler.collectGarbage');
      const slowDown = (rate) => devtools.send('Emulation.setCPUThrottlingRate', { rate });
      const heapSize = async () => (
        await collectGarbage(),
        (await devtools.send('Runtime.getHeapUsage')).usedSize
      );
      return { page, call, toFront, collectGarbage, heapSize, slowDown };
    },
    // The first page stays, or the browser would quit.
    closeTabs: () =>
      Promise.all(
        browser
          .pages()
          .slice(1)
          .map((page) => page.close()),
      ),
    async close() {
      await browser.close();
      servers.forEach((server) => server.close());
      rmSync(profile, { recursive: true, force: true });
    },
  };
}
