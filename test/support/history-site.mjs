// A small application for tests of Back, Forward and reloads. Its lists say whose they are and how
// many writes the server has had, and the browser's own cache may keep them. The cookie `version`
// counts only other users' writes, so that it cannot make up for a write that the guard has missed.
import { text as bodyOf } from 'node:stream/consumers';
import { until } from './route.mjs';

const CACHE_CONTROL = {
  '/list': 'private, max-age=0, must-revalidate',
  '/kept-list': 'private, max-age=600',
};

const SCRIPTS = ['', '.fetch', '.guard', '.preload']
  .map((name) => `<script src="/dist/jquery.ajax-localcache${name}.min.js"></script>`)
  .join('');

/** `read` adds each answer to `shown`. `isIdle()` says that the page has loaded and all answers are in. */
const PAGE_SCRIPT = `
  const { cache } = ajaxLocalCache;
  const shown = [];
  let open = 0;
  let shows = 0;
  let isShown = false;
  const id = Math.random();
  const place = () => isShown && id + ' ' + shows;
  const isIdle = () => isShown && !open;
  async function read(url, options, via = 'ajax') {
    open++;
    const asking = via === 'ajax' ? $.ajax({ url, ...options }) : cache.fetch(url, options).then((response) => response.json());
    shown.push(await Promise.resolve(asking).catch((error) => 'failed: ' + (error.statusText ?? error)));
    open--;
  }
  let whileLoading = () => {};
  let afterLoad = () => {};
  addEventListener('pagehide', () => (isShown = false));
  addEventListener('pageshow', ({ persisted }) => setTimeout(() => {
    if (persisted) whileLoading();
    afterLoad();
    shows++;
    isShown = true;
  }));`;

/**
 * `head` runs before jQuery, and `body` behind it. `/page/stored` can enter the back/forward cache
 * and the HTTP cache, and any other `/page…` is sent with `no-store`.
 */
export function createHistorySite({ head, body }) {
  const site = { writes: 0, othersWrites: 0, reads: 0, isDown: false, handler };
  // The slow picture keeps the page loading while it asks.
  const page = `<!doctype html><link rel="icon" href="data:,">${SCRIPTS}
    <script>${PAGE_SCRIPT}; ${head}</script>
    <script src="/node_modules/jquery/dist/jquery.min.js"></script>
    <body><script>${body}; whileLoading();</script><img src="/slow-picture">`;

  async function handler(request, response, next) {
    const { pathname, searchParams } = new URL(request.url, 'http://host');
    const send = (type, content, headers, status = 200) =>
      response
        .appendHeader('Set-Cookie', `version=${site.othersWrites}; Path=/`)
        .writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store', ...headers })
        .end(content);
    await bodyOf(request);

    if (pathname in CACHE_CONTROL) {
      if (site.isDown) return send('text/plain', 'Down', {}, 503);
      site.reads++;
      const user = /user=(\w+)/.exec(request.headers.cookie)?.[1] ?? 'nobody';
      const list = `"${user} ${site.writes}"`;
      const status = request.headers['if-none-match'] === list ? 304 : 200;
      const headers = { 'Cache-Control': CACHE_CONTROL[pathname], ETag: list };
      return send('application/json', list, headers, status);
    }
    if (pathname.startsWith('/page')) {
      return send('text/html', page, pathname === '/page/stored' && { 'Cache-Control': 'private' });
    }
    if (pathname === '/slow-picture') return setTimeout(() => send('image/svg+xml', '<svg/>'), 50);
    if (pathname === '/plain') return send('text/html', '<link rel="icon" href="data:,">');
    if (!['/act', '/mark-read', '/items/delete', '/bye'].includes(pathname)) {
      response.setHeader('Cache-Control', 'max-age=3600');
      return next();
    }
    site.writes++;
    const [then, user] = [searchParams.get('then'), searchParams.get('user')];
    if (user) response.setHeader('Set-Cookie', `user=${user}; Path=/`);
    const headers = then && { Location: then };
    return send('text/html', '<link rel="icon" href="data:,">', headers, then ? 303 : 200);
  }

  return site;
}

/** Drives a tab over the DevTools protocol, since Playwright loses a page that the back/forward cache restores. */
export async function openTab(browser, url) {
  const page = await browser.newPage();
  const devtools = await browser.newCDPSession(page);

  async function evaluate(expression) {
    const options = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
    const { result, exceptionDetails } = await devtools.send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  const isTrue = (expression) => evaluate(expression).catch(() => false);

  /** Waits for the page's calls, and returns the answers that have come since the last time. */
  async function answers() {
    await until(() => isTrue('isIdle()'), 'the page is idle');
    return evaluate('cache.settled().then(() => shown.splice(0))');
  }

  /** Runs a script that leaves the page, and returns the answers that the next page gets. */
  async function leaveBy(script) {
    const before = await evaluate("typeof place === 'function' && place()");
    await evaluate(`void setTimeout(() => { ${script} })`);
    await until(() => isTrue(`place() && place() !== '${before}'`), `${script} leads to a page`);
    return answers();
  }

  async function canGo(steps) {
    const { currentIndex, entries } = await devtools.send('Page.getNavigationHistory');
    return !!entries[currentIndex + steps]?.url.startsWith('http');
  }

  await page.goto(url);
  return { page, evaluate, answers, leaveBy, canGo, first: await answers() };
}
