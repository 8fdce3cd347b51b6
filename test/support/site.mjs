// For the end-to-end tests: a real browser with a profile on disk, and a server for its pages.
import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/chromium.mjs';
import { files, root, serve, text } from '../../scripts/serve.mjs';
import { api } from './api.mjs';
import { temporaryFolder } from './folders.mjs';
import { route } from './route.mjs';

export { temporaryFolder, text };

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script src="/node_modules/jquery/dist/jquery.js"></script>
${['', '.fetch', '.crypto', '.live'].map((name) => `<script src="/dist/jquery.ajax-localcache${name}.js"></script>`).join('')}`;

async function launch({ profile = temporaryFolder(), flags = [], ...options } = {}) {
  return chromium.launchPersistentContext(profile, {
    ...launchOptions(...flags),
    ...options,
  });
}

/** The tests of a file share a browser. Each test's site is a new origin, so its storage is empty. */
let sharedBrowser;
after(async () => (await sharedBrowser)?.close());

async function resetSharedBrowser(browser) {
  // The first page stays, or the browser would quit.
  const [, ...pages] = browser.pages();
  await Promise.all(pages.map((page) => page.close()));
  await Promise.all([browser.clearCookies(), browser.setOffline(false)]);
}

/**
 * Returns a browser for one test. With `options`, even empty ones, the test gets a browser of its
 * own. An uncaught error in any page fails the test.
 */
export async function openBrowser(t, options) {
  const browser = await (options ? launch(options) : (sharedBrowser ??= launch()));
  const errors = [];
  const onError = (event) => errors.push(event.error());
  browser.on('weberror', onError);
  t.after(async () => {
    await (options ? browser.close() : resetSharedBrowser(browser));
    browser.off('weberror', onError);
    if (errors.length) throw errors[0];
  });
  return browser;
}

/** Ends a browser of the test's own with SIGKILL, and with it the processes that it has started. */
export async function kill(browser) {
  const devtools = await browser.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const closed = new Promise((resolve) => browser.once('close', resolve));
  // Playwright makes the browser the leader of a process group.
  process.kill(-processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
  await closed;
}

const usedOrigins = new Set();

/** The system can give out a port again, and the shared browser would still have its storage. */
async function serveAtNewOrigin(handlers) {
  const server = await serve(handlers);
  if (usedOrigins.has(server.origin)) return serveAtNewOrigin(handlers).finally(server.close);
  usedOrigins.add(server.origin);
  return server;
}

/** Serves the test API, the repository, and at / a page with the scripts. `handlers` come first. */
export async function openSite(t, ...handlers) {
  const { origin, close } = await serveAtNewOrigin([
    ...handlers,
    api,
    text('/', 'text/html', PAGE),
    files('/', root),
  ]);
  t.after(close);
  return {
    origin,
    route: (reply) => route(reply, origin),
    async tab(browser, path = '/') {
      const page = await browser.newPage();
      await page.goto(origin + path);
      return page;
    },
  };
}

/** Makes a cached request in a tab, and sums it up. A body that is not JSON is given as its SHA-256. */
export function ask(page, url, settings) {
  return page.evaluate(
    async (options) => {
      const jqXHR = $.ajax(options);
      const data = await Promise.resolve(jqXHR).catch(() => undefined);
      if (data === undefined) return `failed ${jqXHR.status}`;
      if (data.n) return `${jqXHR.cacheStatus} ${data.n}`;
      const digest = new Uint8Array(
        await crypto.subtle.digest('SHA-256', await new Blob([data]).arrayBuffer()),
      );
      return `${jqXHR.cacheStatus} ${data.constructor.name} ${btoa(String.fromCharCode(...digest))}`;
    },
    { url, localCache: true, ...settings },
  );
}

export const settled = (page) => page.evaluate(() => $.ajaxCache.settled());

/**
 * Stops all script in a tab, and gives the function that lets it go on. The debugger does that,
 * because Playwright keeps each tab visible, and Chromium freezes no visible tab.
 */
export async function halt(browser, page) {
  const devtools = await browser.newCDPSession(page);
  await devtools.send('Debugger.enable');
  const paused = new Promise((resolve) => devtools.once('Debugger.paused', resolve));
  await page.evaluate('void setTimeout(() => { debugger; }, 50)');
  await paused;
  return () => devtools.send('Debugger.disable');
}
