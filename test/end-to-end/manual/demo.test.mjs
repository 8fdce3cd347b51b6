import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../../scripts/serve.mjs';
import { until } from '../../support/route.mjs';
import { ONLY_WITH_ALL } from '../../support/selection.mjs';
import { openBrowser } from '../../support/site.mjs';

/** With SCREENSHOTS set to a folder, the test saves what it sees there. */
async function screenshot(page, name, fullPage = true) {
  if (process.env.SCREENSHOTS) {
    // The inspector draws a moment later.
    await page.waitForTimeout(400);
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage });
  }
}

async function openDemo(t, viewport) {
  const server = spawn(process.execPath, ['demo/server.mjs'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
  });
  t.after(() => server.kill());
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
  const page = await (await openBrowser(t)).newPage();
  await page.setViewportSize(viewport);
  const serverState = async () => (await fetch(`${address}server`)).json();

  /** Does something that makes `count` requests, and gives how many ended with each status. */
  async function statusesAfter(count, action) {
    await page.evaluate(() => window.$?.ajaxCache.inspect().reset());
    await action();
    const rows = () =>
      page.evaluate(() =>
        $.ajaxCache
          .inspect()
          .report()
          .requests.filter(({ url }) => url.includes('/api/')),
      );
    await until(
      async () => (await rows()).length === count && !(await page.evaluate(() => $.active)),
    );
    await page.evaluate(() => $.ajaxCache.settled());
    const tally = {};
    for (const { cacheStatus = 'sent', status } of await rows()) {
      const name = status >= 400 ? 'failed' : cacheStatus;
      tally[name] = (tally[name] ?? 0) + 1;
    }
    return tally;
  }

  assert.deepEqual(await statusesAfter(6, () => page.goto(address)), { miss: 6 });
  return { page, statusesAfter, serverState, server };
}

const click = (page, name) => () => page.getByRole('button', { name }).click();

test('the demo misses, hits after a reload, and shows each feature', async (t) => {
  const { page, statusesAfter, serverState } = await openDemo(t, { width: 1280, height: 800 });
  const setServer = async (mode) => {
    await page.selectOption('#server', mode);
    await until(async () => (await serverState()).mode === mode);
  };
  assert.deepEqual(await statusesAfter(6, () => page.reload()), { hit: 6 });
  assert.equal((await serverState()).requests, 6);
  await until(() =>
    page.evaluate(
      () => [...document.images].filter((image) => image.naturalWidth === 480).length === 4,
    ),
  );
  assert.equal(await page.textContent('#weather'), 'Clear, 14 °C');

  assert.deepEqual(await statusesAfter(2, click(page, 'Add a walk on Heron Lake')), {
    sent: 1,
    miss: 1,
  });
  assert.match(await page.textContent('#trails'), /Heron Lake7 km, 1 walk/);
  await page.getByRole('tab', { name: 'Entries' }).click();
  await page.getByText('GET /api/pictures/2').click();
  await click(page, 'Remove GET /api/pictures/2')();
  await page.getByText('5 entries').waitFor();
  await page.getByRole('tab', { name: 'Requests' }).click();
  await statusesAfter(1, () =>
    page.setInputFiles('#file', {
      name: '<b>.txt',
      mimeType: 'text/plain',
      buffer: Buffer.alloc(1234),
    }),
  );
  assert.equal(await page.textContent('#upload-result'), 'The server got 1234 bytes of <b>.txt.');
  assert.equal(await page.locator('progress:visible').count(), 0);
  assert.deepEqual(await statusesAfter(6, click(page, 'Load again')), { hit: 5, miss: 1 });
  await screenshot(page, 'demo');

  const { requests } = await serverState();
  assert.deepEqual(await statusesAfter(20, click(page, 'Twenty calls at once')), {
    miss: 1,
    shared: 19,
  });
  assert.equal((await serverState()).requests, requests + 1);
  await page.selectOption('#ttl', '0');
  await setServer('slow');
  assert.deepEqual(await statusesAfter(6, click(page, 'Load again')), { revalidated: 6 });
  await setServer('down');
  await page.selectOption('#strategy', 'network-first');
  assert.deepEqual(await statusesAfter(6, () => page.reload()), { stale: 6 });
  await click(page, 'Clear the cache')();
  assert.deepEqual(await statusesAfter(6, click(page, 'Load again')), { failed: 6 });
  assert.deepEqual(await page.evaluate(() => $.ajaxCache.keys()), []);
  await screenshot(page, 'down');
});

test('the demo works by keyboard, at phone width', ONLY_WITH_ALL, async (t) => {
  const { page, statusesAfter } = await openDemo(t, { width: 360, height: 740 });
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id);
  const tabTo = (name) =>
    until(async () => (await page.keyboard.press('Tab'), (await focused()) === name));
  await tabTo('load');
  assert.deepEqual(await statusesAfter(6, () => page.keyboard.press('Enter')), { hit: 6 });
  await tabTo('Add a walk on Larch Ridge');
  await statusesAfter(2, () => page.keyboard.press('Space'));
  assert.equal(await focused(), 'Add a walk on Larch Ridge');
  await screenshot(page, 'phone');
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test('an edit in one tab of the demo appears in another', ONLY_WITH_ALL, async (t) => {
  const { page } = await openDemo(t, { width: 1180, height: 800 });
  const sent = [];
  page
    .context()
    .on('request', (request) =>
      sent.push(`${request.method()} ${new URL(request.url()).pathname}`),
    );
  const other = await page.context().newPage();
  await other.goto(page.url());
  await click(other, 'Add a walk on Heron Lake')();
  for (const tab of [page, other]) await tab.getByText('7 km, 1 walk').waitFor();
  // The tab with the optimistic update always asks itself. The other tab asks too if it gets there first.
  assert.match(
    sent.filter((each) => each.includes('/api/')).join(', '),
    /^POST \/api\/trails\/2(, GET \/api\/trails){1,2}$/,
  );
});

test(
  'a walk shows before the server has it, and goes back when that is down',
  ONLY_WITH_ALL,
  async (t) => {
    const { page, serverState } = await openDemo(t, { width: 1180, height: 800 });
    await page.selectOption('#server', 'down');
    await until(async () => (await serverState()).mode === 'down');
    const atOnce = await page.evaluate(() => $('#walk-2').trigger('click') && $('#trails').text());
    assert.match(atOnce, /7 km, 1 walk/);
    await page.getByText('7 km, 0 walks').waitFor();
  },
);

test('the demo has the guard and preloading on', ONLY_WITH_ALL, async (t) => {
  const { page, serverState } = await openDemo(t, { width: 1180, height: 800 });
  await page.evaluate(() => void fetch('/api/trails/1', { method: 'POST' }));
  await page.getByText('12 km, 1 walk').waitFor();

  await page.evaluate(() => $.ajaxCache.remove({ prefix: '/api/weather' }));
  const { requests } = await serverState();
  // The page's own call is held back, so only preloading can have sent the request.
  await page.route('**/demo.js', async (route) => {
    await until(async () => (await serverState()).requests > requests);
    await route.continue();
  });
  await page.reload();
  await page.getByText('Clear, 14 °C').waitFor();
  assert.equal((await serverState()).requests, requests + 1);
});

test('in the demo a rest on a trail answers its click', ONLY_WITH_ALL, async (t) => {
  const { page } = await openDemo(t, { width: 1280, height: 800 });
  const button = page.locator('[data-trail="2"]');
  const isTrail = (request) => request.url().endsWith('/api/trails/2');
  await Promise.all([page.waitForEvent('requestfinished', isTrail), button.hover()]);
  await button.click();
  await page.getByText('Heron Lake is 7 km: a hit').waitFor();
  await screenshot(page, 'details');
});

test('the demo begins with one cached call, and shows the code of each part', async (t) => {
  const { page } = await openDemo(t, { width: 1280, height: 800 });
  for (const status of ['miss', 'hit']) {
    await click(page, 'Get the forecast')();
    await page.getByText(`Tomorrow is sunny: a ${status}`).waitFor();
  }
  await screenshot(page, 'first', false);
  const [first, ...others] = await page.locator('[data-code]').allTextContents();
  assert.match(first, /\$\.ajax\({ url: '\/api\/forecast', localCache: true, cacheTTL: '10m' }\)/);
  assert.deepEqual(
    others.map((code) => /^function (\w+)/.exec(code)[1]),
    ['setUpCache', 'watchTrails', 'loadPicture', 'setUpDetails', 'upload'],
  );
});

test('each card of the demo has a heading, and a link leads to the guide', async (t) => {
  const { page } = await openDemo(t, { width: 1280, height: 800 });
  assert.equal(await page.locator('.card > h2').count(), await page.locator('.card').count());
  await page.getByRole('link', { name: 'The guide' }).click();
  await page.locator('h2#cache-one-call').waitFor();
  await screenshot(page, 'guide', false);
});

test('after a download, the demo opens and works with its server stopped', async (t) => {
  const { page, server } = await openDemo(t, { width: 1280, height: 800 });
  const status = (text) => page.locator('#pack-result', { hasText: text }).waitFor();
  await status('Nothing is downloaded');
  await page.getByRole('button', { name: 'Download the trails' }).focus();
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => $('#pack-progress').val() > 0);
  await screenshot(page, 'pack-running');
  // The focus has moved to Cancel, and then moves back.
  await page.keyboard.press('Enter');
  await status('Cancelled. Not complete');
  await page.keyboard.press('Enter');
  await status(/Ready for offline use: 11 responses, \d+ kB/);
  // The watch asks again after the write, and that response replaces the copy.
  await Promise.all([
    page.waitForResponse('**/api/trails'),
    click(page, 'Add a walk on Heron Lake')(),
  ]);
  await page.waitForFunction(() => !$.active);
  await page.evaluate(() => $.ajaxCache.remove({ prefix: '' }));
  await page.evaluate(() => $.ajaxCache.inspect().reset());

  server.kill();
  await once(server, 'exit');
  await page.reload();
  await page.getByText('7 km, 1 walk').waitFor();
  await page.getByText('Clear, 14 °C').waitFor();
  await page.waitForFunction(() => $('img').filter((_, img) => img.naturalWidth).length === 4);
  await page.getByText('a copy from a pack').first().waitFor();
  await click(page, 'Get the forecast')();
  await page.getByText('Tomorrow is sunny: a stale').waitFor();
  await page.getByRole('button', { name: 'Old Quarry Loop', exact: true }).click();
  await page.getByText('Old Quarry Loop is 4 km').waitFor();
  await screenshot(page, 'pack-offline');
  await page.locator('#remove').click();
  await status('Nothing is downloaded');
});
