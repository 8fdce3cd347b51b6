// A browser with a profile on disk that is closed, killed with SIGKILL, or still runs an earlier release.
import assert from 'node:assert/strict';
import test from 'node:test';
import { until } from '../../support/route.mjs';
import { releasedScript } from '../../support/scripts.mjs';
import {
  ask,
  kill,
  openBrowser,
  openSite,
  settled,
  temporaryFolder,
  text,
} from '../../support/site.mjs';

const BLOB = { dataType: 'blob' };
const statusOf = async (...parameters) => (await ask(...parameters)).split(' ')[0];
const put = (page, url) =>
  page.evaluate((address) => $.ajax({ url: address, type: 'PUT' }).then(() => {}), url);

test('after a PUT or clear() and a kill, what has changed is new, and the rest still hits', async (t) => {
  const site = await openSite(t);
  const profile = temporaryFolder();
  const [list, other, photo] = [
    await site.route(),
    await site.route(),
    await site.route({ size: 50_000 }),
  ];
  let browser;
  /** Starts the browser, and reads all three. */
  async function visit() {
    browser = await openBrowser(t, { profile });
    const page = await site.tab(browser);
    const answers = [
      await ask(page, list.url),
      await ask(page, other.url),
      await statusOf(page, photo.url, BLOB),
    ];
    await settled(page);
    return [page, answers];
  }

  await visit();
  await browser.close();
  const [second, afterClosing] = await visit();
  assert.deepEqual(afterClosing, ['hit 1', 'hit 1', 'hit']);
  await put(second, list.url);
  await settled(second);
  await kill(browser);
  const [third, afterPut] = await visit();
  assert.deepEqual(afterPut, ['miss 3', 'hit 1', 'hit']);
  await third.evaluate(() => $.ajaxCache.clear());
  await kill(browser);
  assert.deepEqual((await visit())[1], ['miss 4', 'miss 2', 'miss']);
});

const OLD_PAGE = `<!doctype html><link rel="icon" href="data:,">
  <script src="/node_modules/jquery/dist/jquery.js"></script><script src="/old.js"></script>`;

test('a tab on 765842a and a new one read each other, and lose no removal', async (t) => {
  const script = releasedScript('765842a', 'jquery.ajax-localcache.min.js');
  const site = await openSite(
    t,
    text('/old', 'text/html', OLD_PAGE),
    text('/old.js', 'text/javascript', script),
  );
  const browser = await openBrowser(t);
  const old = await site.tab(browser, '/old');
  const photo = await site.route({ size: 50_000 });
  await ask(old, photo.url, BLOB);
  await settled(old);
  // This tab upgrades the database that the old one has open.
  const current = await site.tab(browser);
  const stateOf = (page) =>
    page.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));
  const inStep = () => until(async () => (await stateOf(old)) === (await stateOf(current)));
  await inStep();
  assert.deepEqual(
    [await statusOf(current, photo.url, BLOB), await statusOf(old, photo.url, BLOB)],
    ['hit', 'hit'],
  );

  for (const [writer, reader] of [
    [old, current],
    [current, old],
  ]) {
    for (const PUT of [{}, { status: 503 }]) {
      const { url } = await site.route({ PUT });
      const read = async () => [
        await statusOf(reader, url),
        await statusOf(reader, url, { localCache: 'memory' }),
      ];
      await read();
      await inStep();
      assert.equal(await statusOf(writer, url), 'hit');
      await put(writer, url).catch(() => assert.ok(PUT.status));
      // The old tab's sweep must leave the journal, and the new tab's the old one's payloads.
      await Promise.all([reader, writer].map((page) => page.evaluate(() => $.ajaxCache.prune())));
      await inStep();
      assert.deepEqual(await read(), ['miss', 'miss']);
    }
  }
  assert.equal(await photo.count(), 1);
});
