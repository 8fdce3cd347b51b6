// A day in the field, in a browser with a profile on disk that is really offline.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { createApi } from '../../../demo/api.mjs';
import { files, root, serve } from '../../../scripts/serve.mjs';
import { COPIES, createFieldSite, JOBS } from '../../support/field-site.mjs';
import { until } from '../../support/route.mjs';
import { releasedScript } from '../../support/scripts.mjs';
import { ALL, ONLY_WITH_ALL } from '../../support/selection.mjs';
import {
  halt,
  kill,
  openBrowser,
  openSite,
  settled,
  temporaryFolder,
  text,
} from '../../support/site.mjs';

/** Without `--all`, each size is a tenth. */
const MB = ALL ? 1_000_000 : 100_000;

async function openField(t, options) {
  const server = createFieldSite({ photoSize: MB / 4, mapSize: 20 * MB });
  const site = await openSite(t, server.handler);
  const browser = await openBrowser(t, options);
  return { server, site, browser, page: await site.tab(browser, '/home') };
}

/** Resolves to the pack's count, or to the name of the error. */
const download = (page, jobs = JOBS) =>
  page.evaluate(
    (count) =>
      window.download(count).then(
        (pack) => pack.count,
        ({ name }) => name,
      ),
    jobs,
  );

const listOf = (page) =>
  page.evaluate(async () =>
    (await window.packs.list()).map(({ count, complete }) => [count, complete]),
  );

async function readableOffline(page, jobs = JOBS) {
  await page.context().setOffline(true);
  const { length } = await page.evaluate((count) => window.readAll(count), jobs);
  await page.context().setOffline(false);
  return length;
}

const viewMaps = (page, count) =>
  page.evaluate(async (length) => {
    for (let i = 0; i < length; i++) await $.ajax({ url: `/field/maps/${i}`, dataType: 'blob' });
    await $.ajaxCache.settled();
  }, count);

async function setQuota(page, quotaSize) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(page.url()).origin,
    quotaSize,
  });
}

test('all 250 copies are readable offline after a kill, a save, a redirect, a deploy and thirteen maps', async (t) => {
  const profile = temporaryFolder();
  const { server, site, ...first } = await openField(t, { profile });
  assert.equal(await download(first.page), COPIES);
  await kill(first.browser);
  const page = await site.tab(await openBrowser(t, { profile }), '/home');

  const EVENTS = {
    'a kill': () => {},
    'a POST': () => page.evaluate(() => $.post('/field/notes/1').then(() => {})),
    'a redirect': () => page.goto(site.origin),
    'a deploy': () => (server.release++, page.reload()),
    'thirteen maps': async () => {
      await page.evaluate((maxBytes) => $.ajaxCache.configure({ maxBytes }), 250 * MB);
      await viewMaps(page, 13);
    },
    'localStorage.clear()': async () => (
      await page.evaluate('localStorage.clear()'),
      page.reload()
    ),
  };
  for (const [name, event] of Object.entries(EVENTS)) {
    await event();
    assert.deepEqual(
      [await readableOffline(page), await listOf(page)],
      [COPIES, [[COPIES, true]]],
      name,
    );
  }
});

test('with too small a quota the download rejects, and what has arrived is whole', async (t) => {
  const { page } = await openField(t, {});
  await setQuota(page, 25 * MB);
  await page.reload();
  assert.equal(await download(page), 'QuotaExceededError');
  const [[count, complete]] = await listOf(page);
  assert.deepEqual([count > JOBS, count < COPIES, complete], [true, true, false]);
  assert.equal(await readableOffline(page), count);
});

test("on a disk that the cache has filled, the cache's payloads make room for the pack", async (t) => {
  const { page } = await openField(t, {});
  await setQuota(page, 90 * MB);
  await page.reload();
  await viewMaps(page, 4);
  const maps = () => page.evaluate(() => $.ajaxCache.keys({ prefix: '/field/maps/' }).length);
  assert.equal(await maps(), 4);
  assert.equal(await download(page), COPIES);
  assert.ok((await maps()) < 4);
  // The cache takes no room back.
  await viewMaps(page, 4);
  assert.equal(await readableOffline(page), COPIES);
});

test('a log-out removes the packs, although the next page has no script', async (t) => {
  const { page, site } = await openField(t);
  await download(page, 2);
  await page.evaluate(() => (document.body.innerHTML = '<a href="/logout">Log out</a>'));
  await Promise.all([page.waitForURL('**/logout'), page.click('a')]);
  const names = () =>
    page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));
  await until(async () => !(await names()).includes('jquery-ajax-localcache-packs'));
  await page.goto(`${site.origin}/home`);
  assert.deepEqual([await listOf(page), await readableOffline(page, 2)], [[], 0]);
});

test(
  'no copy answers after a clear() that a hanging tab has held up until a kill',
  ONLY_WITH_ALL,
  async (t) => {
    const profile = temporaryFolder();
    const { site, browser: first, page: earlier } = await openField(t, { profile });
    await download(earlier, 2);
    // Only a browser that is closed is sure to have localStorage on disk.
    await first.close();
    const browser = await openBrowser(t, { profile });
    const [hanging, page] = [await site.tab(browser, '/home'), await site.tab(browser, '/home')];
    assert.deepEqual(await listOf(hanging), [[10, true]]);
    await halt(browser, hanging);
    await page.evaluate(() => $.ajaxCache.clear());
    await kill(browser);
    const later = await site.tab(await openBrowser(t, { profile }), '/home');
    assert.equal(await readableOffline(later, 2), 0);
  },
);

test('no copy answers after a clear() by a page on 765842a', async (t) => {
  const { page, browser, site } = await openField(t);
  await download(page, 2);
  await page.goto('about:blank');
  const old = await site.tab(browser, '/logout');
  await old.addScriptTag({ content: releasedScript('765842a', 'jquery.ajax-localcache.min.js') });
  await old.evaluate('ajaxLocalCache.cache.clear()');
  await old.goto(`${site.origin}/home`);
  assert.equal(await readableOffline(old, 2), 0);
});

test("a second tab hits the first one's copies, and its write makes them stale in both", async (t) => {
  const { page, browser, site, server } = await openField(t);
  const second = await site.tab(browser, '/home');
  const statuses = async (tab) => {
    const answers = await tab.evaluate(() => window.readAll(2, { cacheStrategy: 'cache-only' }));
    return [answers.length, ...new Set(answers.map(({ status }) => status))].join(' ');
  };
  await Promise.all([download(page, 2), download(second, 2)]);
  assert.deepEqual(
    [await statuses(page), await statuses(second), server.requests],
    ['10 hit', '10 hit', 10],
  );
  await second.evaluate(() => $.post('/field/notes/1').then(() => {}));
  await settled(second);
  await until(async () => (await statuses(page)) === '10 stale');
  assert.equal(await statuses(second), '10 stale');
});

test("the manual's page downloads, cancels, and opens offline by its service worker", async (t) => {
  const manual = readFileSync(join(root, 'docs/offline.md'), 'utf8');
  const examples = (language) =>
    [...manual.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
      ([, code]) => code,
    );
  const [worker, registration] = examples('javascript');
  const html = `<!doctype html><link rel="icon" href="data:,">${examples('html')[1]}<script>${registration}</script>`;
  const server = await serve([
    text('/', 'text/html', html, { 'Cache-Control': 'no-store' }),
    text('/worker.js', 'text/javascript', worker),
    createApi(),
    files('/', join(root, 'dist')),
    files('/', join(root, 'node_modules/jquery/dist')),
  ]);
  t.after(server.close);
  const browser = await openBrowser(t, {});
  const page = await browser.newPage();
  await page.goto(server.origin);
  await page.click('#download');
  await page.waitForFunction(() => document.querySelector('progress').value > 0);
  await page.click('#cancel');
  await page.getByText('Cancelled').waitFor();
  await page.click('#download');
  await page.getByText(/Ready: \d+ kB/).waitFor();
  assert.equal(await page.locator('progress').evaluate(({ value }) => value), 1);
  await page.evaluate(() => navigator.serviceWorker.ready);

  server.close();
  await browser.setOffline(true);
  await page.close();
  const later = await browser.newPage();
  await later.goto(server.origin);
  await later.addScriptTag({ content: /async function showPicture.*?^}/ms.exec(manual)[0] });
  const seen = await later.evaluate(async () => {
    const img = new Image();
    await window.showPicture(img, '/api/pictures/4');
    return [(await $.getJSON('/api/trails/4')).name, img.naturalWidth];
  });
  assert.deepEqual(seen, ['Three Passes', 480]);
});
