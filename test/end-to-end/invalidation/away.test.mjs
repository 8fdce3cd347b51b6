// Tabs that are not listening: on another page, frozen, or in the back/forward cache.
import assert from 'node:assert/strict';
import test from 'node:test';
import { until } from '../../support/route.mjs';
import { ask, halt, openBrowser, openSite, text } from '../../support/site.mjs';

const askSession = (page, url) =>
  page.evaluate(async (address) => {
    const jqXHR = $.ajax({ url: address, localCache: sessionStorage, cacheTags: address });
    return `${await jqXHR.then(({ n }) => n)} ${jqXHR.cacheStatus}`;
  }, url);

const logOf = (page) => page.evaluate(() => localStorage['$.ajaxCache:changes']);

test('clear() and a removal reach the sessionStorage of a tab that is on another page', async (t) => {
  const site = await openSite(t, text('/plain', 'text/html', '<link rel="icon" href="data:,">'));
  const browser = await openBrowser(t);
  const [away, other] = [await site.tab(browser), await site.tab(browser)];
  const [a, b] = [(await site.route()).url, (await site.route()).url];
  const askBoth = async () => [await askSession(away, a), await askSession(away, b)];
  async function whileAway(action) {
    await away.goto(`${site.origin}/plain`);
    await other.evaluate(action, a);
    await until(async () => (await logOf(away)) === (await logOf(other)));
    await away.goto(site.origin);
    return askBoth();
  }
  await askBoth();
  assert.deepEqual(await whileAway(() => {}), ['1 hit', '1 hit']);
  assert.deepEqual(await whileAway((tag) => $.ajaxCache.remove({ tag })), ['2 miss', '1 hit']);
  assert.deepEqual(await whileAway(() => $.ajaxCache.clear()), ['3 miss', '2 miss']);
  assert.deepEqual(await whileAway(() => {}), ['3 hit', '2 hit']);
});

test('clear() reaches the memory of a frozen tab', async (t) => {
  const site = await openSite(t);
  const browser = await openBrowser(t);
  const [frozen, other] = [await site.tab(browser), await site.tab(browser)];
  const { url } = await site.route();
  await ask(frozen, url, { localCache: 'memory' });
  const resume = await halt(browser, frozen);
  await other.evaluate(() => $.ajaxCache.clear());
  await resume();
  await until(() => logOf(frozen));
  assert.equal(await ask(frozen, url, { localCache: 'memory' }), 'miss 2');
});

test('a page comes back from the back/forward cache, and knows what was removed meanwhile', async (t) => {
  // The pages drive themselves and report to the server, since Playwright loses a restored page.
  const page = (script) => `<!doctype html><link rel="icon" href="data:,">
    <script src="/node_modules/jquery/dist/jquery.js"></script>
    <script src="/dist/jquery.ajax-localcache.js"></script><script>${script}</script>`;
  const first = `
    $.ajaxCache.configure({ storage: 'memory' });
    addEventListener('pageshow', ({ persisted }) => {
      if (sessionStorage.left) {
        return navigator.sendBeacon(location.hash.slice(1), [persisted, ...$.ajaxCache.keys()].join());
      }
      sessionStorage.left = true;
      $.ajaxCache.set('kept', 1);
      $.ajaxCache.set('removed', 1, { tags: 'b' });
      setTimeout(() => location.assign('/second'), 200);
    });`;
  const second = `
    setTimeout(() => $.ajaxCache.remove([{ tag: 'unrelated' }, { tag: 'b' }]), 200);
    setTimeout(() => history.back(), 700);`;
  const site = await openSite(
    t,
    text('/first', 'text/html', page(first)),
    text('/second', 'text/html', page(second)),
  );
  const report = await site.route();
  const browser = await openBrowser(t, { ignoreDefaultArgs: ['--disable-back-forward-cache'] });
  await site.tab(browser, `/first#${report.url}`);
  await report.arrived();
  assert.equal((await report.log())[0].body, 'true,kept');
});

/** A page for the back/forward cache. It drives itself, since Playwright loses a restored page. */
const selfDriven = (script) => `<!doctype html><link rel="icon" href="data:,">
  ${['', '.live', '.guard', '.offline'].map((name) => `<script src="/dist/jquery.ajax-localcache${name}.js"></script>`).join('')}
  <script src="/node_modules/jquery/dist/jquery.js"></script><body><script>${script}</script>`;

for (const [name, setUp, leave] of [
  ['whose calls were all hits', '', "location.assign('/second')"],
  [
    'that has the database of packs open',
    '$.ajaxCache.offline({ user: 1 });',
    "location.assign('/second')",
  ],
  [
    'with the guard, left by a form,',
    '$.ajaxCache.guard();',
    `$('<form method="post" action="/second">').appendTo('body').trigger('submit')`,
  ],
]) {
  test(`a page ${name} comes back from the back/forward cache, and hears of a write`, async (t) => {
    const pages = {};
    const site = await openSite(t, async (request, response, next) => {
      if (!pages[request.url]) return next();
      // The form makes the watch ask again, which takes a lock. Chromium drops a page that gets a lock
      // in the instant of being left, so the form's answer waits for that request.
      if (request.method === 'POST') await list.arrived(2);
      return response.setHeader('Content-Type', 'text/html').end(pages[request.url]);
    });
    const [list, report] = [await site.route(), await site.route()];
    const first = `${setUp}
      const seen = [];
      addEventListener('pageshow', ({ persisted }) => seen.push(persisted));
      $.ajaxCache.watch({ url: '${list.url}', success({ n }) {
        // Under the guard, the form makes the watch ask again, and that answer can come before the page is left.
        if (n > +sessionStorage.written) navigator.sendBeacon('${report.url}', seen.join());
        else if (n === 1) setTimeout(() => ${leave}, 200);
      } });`;
    const second = `$.ajax({ url: '${list.url}', type: 'PUT' }).then(({ n }) => {
      sessionStorage.written = n;
      setTimeout(() => history.back(), 300);
    });`;
    Object.assign(pages, { '/first': selfDriven(first), '/second': selfDriven(second) });
    const browser = await openBrowser(t, { ignoreDefaultArgs: ['--disable-back-forward-cache'] });
    const tab = await site.tab(browser);
    await ask(tab, list.url);
    await tab.goto(`${site.origin}/first`);
    await report.arrived();
    assert.equal((await report.log())[0].body, 'false,true');
  });
}
