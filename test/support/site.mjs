// For the system tests: a real browser with a profile on disk, and a server for its pages.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/chromium.mjs';
import { files, root, serve } from '../../scripts/serve.mjs';
import { api } from './api.mjs';
import { route } from './route.mjs';

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script src="/node_modules/jquery/dist/jquery.js"></script>
${['', '.fetch', '.crypto', '.live'].map((name) => `<script src="/dist/jquery.ajax-localcache${name}.js"></script>`).join('')}`;

/** A handler that serves one text at one path. */
export function text(path, type, body, headers) {
  return (request, response, next) =>
    request.url === path
      ? response.writeHead(200, { 'Content-Type': type, ...headers }).end(body)
      : next();
}

const scratch = mkdtempSync(join(tmpdir(), 'localcache-'));
// At exit, because a browser that is still closing writes to its profile.
process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

export const temporaryFolder = () => mkdtempSync(join(scratch, 'test-'));

/** Opens a browser for one test. An uncaught error in any of its pages fails that test. */
export async function openBrowser(t, { profile = temporaryFolder(), flags = [], ...options } = {}) {
  const browser = await chromium.launchPersistentContext(profile, {
    ...(await launchOptions(...flags)),
    ...options,
  });
  const errors = [];
  browser.on('weberror', (event) => errors.push(event.error()));
  t.after(async () => {
    await browser.close();
    if (errors.length) throw errors[0];
  });
  return browser;
}

/** Serves the test API, the repository, and at / a page with the scripts. `handlers` come first. */
export async function openSite(t, ...handlers) {
  const { origin, close } = await serve([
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
