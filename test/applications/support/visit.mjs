// One visit to a newly installed application, through a proxy that counts and can delay its requests.
import { readFileSync } from 'node:fs';
import { request as forward } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../../scripts/chromium.mjs';
import { files, root, serve, text } from '../../../scripts/serve.mjs';
import { estimateIn, textOfView } from '../../support/estimate.mjs';
import { until } from '../../support/route.mjs';
import { temporaryFolder } from '../../support/folders.mjs';

/** The first block of code under a heading, in a page of the manual. */
export function documentedCode(page, heading) {
  const manual = readFileSync(join(root, 'docs', page), 'utf8');
  return /```\w+\n(.*?)```/s.exec(manual.split(`# ${heading}\n`)[1])[1];
}

/** The set-up that the manual gives for an application. */
export const documentedSetUp = (heading) => documentedCode('existing-page.md', heading);

const STOPPED = new Error('The visit was stopped');

const fileOf = (addOn) => `jquery.ajax-localcache${addOn && `.${addOn}`}.min.js`;

/** The scripts as tags for a head, and joined as an asset pipeline would get them. */
function scriptsFor(setUp, addOns) {
  if (setUp === undefined) return { tags: '', joined: '' };
  const names = ['', ...addOns].map(fileOf);
  return {
    tags: [...names, 'set-up.js'].map((name) => `<script src="/cache/${name}"></script>`).join(''),
    joined: [...names.map((name) => readFileSync(join(root, 'dist', name))), setUp].join('\n'),
  };
}

async function startProxy(port, setUp, latency) {
  const proxy = { open: 0, calls: [] };
  async function pass(request, response) {
    // What a script sends, as against pages and their files.
    const isCall = request.headers['sec-fetch-dest'] === 'empty';
    proxy.open++;
    response.on('close', () => proxy.open--);
    const body = await buffer(request);
    const [action = ''] = /\b(action|call)=[\w-]+/.exec(`${body} ${request.url}`) ?? [];
    const remark = request.headers['cache-control'] ? ', past the cache' : '';
    if (isCall) {
      proxy.calls.push(`${request.method} ${request.url.split('?')[0]} ${action}${remark}`);
    }
    if (isCall) await sleep(latency);
    const { method, url: path, headers } = request;
    const onward = forward(
      { host: '127.0.0.1', port, method, path, headers, agent: false },
      (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.rawHeaders)),
    );
    onward.on('error', () => response.destroy()).end(body);
  }
  const handlers = [
    text('/cache/set-up.js', 'text/javascript', setUp),
    text('/cache/blank', 'text/html', '<link rel="icon" href="data:,">'),
    files('/cache/', join(root, 'dist')),
    pass,
  ];
  return Object.assign(proxy, await serve(handlers));
}

/**
 * Plays an application's story. Without a `setUp` it has no cache at all. Gives what each step had on
 * screen, the calls that reached the server, the entries left after each log-out, and uncaught errors.
 * `atEnd` gets the last page, and its result is given as `found`. `stopAt` can end it at a screen.
 * `serverLines` is the server's code for the guard's `version`.
 */
export async function visit(application, options = {}) {
  const { setUp, addOns = ['guard'], inPipeline, latency = 0, inEachPage, atEnd, stopAt } = options;
  const { serverLines = '' } = options;
  const server = await application.start({ ...scriptsFor(setUp, addOns), inPipeline, serverLines });
  const proxy = await startProxy(server.port, setUp, latency);
  const result = { screens: [], left: [], errors: [], calls: proxy.calls };
  const browsers = [];

  async function openBrowser() {
    const opened = await chromium.launchPersistentContext(temporaryFolder(), {
      ...launchOptions(
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
        '--no-proxy-server',
      ),
      baseURL: proxy.origin,
      viewport: { width: 1400, height: 1000 },
    });
    browsers.push(opened);
    opened.setDefaultTimeout(60_000);
    opened.on('weberror', (event) => result.errors.push(event.error().message));
    opened.on('dialog', (dialog) => dialog.accept());
    await inEachPage?.(opened);
    return opened;
  }
  const browser = await openBrowser();

  /** Waits until neither the page nor the server has had anything to do for a moment. */
  async function rest(page) {
    const isBusy = () =>
      document.readyState !== 'complete' || !!(window.django ?? window).jQuery?.active;
    let calm = 0;
    await until(async () => {
      await sleep(20);
      calm = proxy.open || (await page.evaluate(isBusy).catch(() => true)) ? 0 : calm + 1;
      return calm > 3;
    });
  }

  const user = {
    rest,
    newTab: () => browser.newPage(),
    tabInAnotherBrowser: async () => (await openBrowser()).newPage(),
    async look(page, step, selector) {
      await rest(page);
      const texts = await page
        .locator(selector)
        .evaluateAll((all) => all.map((each) => each.ariaLabel ?? each.innerText));
      // The time of day is the one thing in which two visits differ.
      const shown = texts
        .join(' | ')
        .replace(/\d{4}[/-]\d\d[/-]\d\d \d\d:\d\d/g, '')
        .replace(/\s+/g, ' ');
      result.screens.push(`${step}: ${shown.trim()}`);
      if (stopAt?.(result.screens.at(-1), result.screens.length - 1)) throw STOPPED;
    },
    /** Notes the entries in storage, from a page without any script. */
    async checkStorage(page) {
      await rest(page);
      const blank = await browser.newPage();
      await blank.goto('/cache/blank');
      const names = await blank.evaluate(() => Object.keys(localStorage));
      result.left.push(...names.filter((name) => /^\$\.ajaxCache:.*:/.test(name)));
      await blank.close();
    },
  };

  try {
    const page = await browser.newPage();
    await application.story(page, user);
    result.found = await atEnd?.(page);
    return result;
  } catch (error) {
    if (error !== STOPPED) throw error;
    return result;
  } finally {
    await Promise.all(browsers.map((each) => each.close()));
    proxy.close();
    await server.stop();
  }
}

/** Options for a visit that ends with the inspector's report, and its `estimate`. */
export const inspecting = (setUp) => ({
  setUp,
  addOns: ['inspector'],
  async atEnd(page) {
    // The last page, after a log-out, need not have the scripts.
    await page.goto('/cache/blank');
    for (const name of ['', '.inspector']) {
      await page.addScriptTag({ url: `/cache/jquery.ajax-localcache${name}.min.js` });
    }
    const report = await page.evaluate(() => window.ajaxLocalCache.cache.inspect().report());
    return { ...report, estimate: estimateIn(await page.evaluate(textOfView, 'Advice')) };
  },
});

/** The calls without those that a timer or a closing page sends, whose number differs from one visit to the next. */
export const steady = (calls) =>
  calls.filter((call) => !/heartbeat|call=(qsearch|lock|draftdel)/.test(call)).sort();

/** Options for a visit with the inspector's advice, and with the scripts that the advice names. */
export const pasting = (code) => ({
  setUp: code,
  addOns: [...code.matchAll(/jquery\.ajax-localcache\.(\w+)\.min\.js/g)].map(([, name]) => name),
});

/** The same, with the inspector on to count the hits. */
export const pastingAndInspecting = (code) => ({
  ...inspecting(`${code}ajaxLocalCache.cache.inspect();`),
  addOns: [...pasting(code).addOns, 'inspector'],
});

/** Resolves to the advice after a visit with the inspector on. */
export async function adviceAfter(application, options) {
  const { found } = await visit(application, {
    ...inspecting('ajaxLocalCache.cache.inspect();'),
    ...options,
  });
  return found.code;
}
