import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../../scripts/serve.mjs';
import { assertEstimate, estimateIn, hitsIn, textOfView } from '../../support/estimate.mjs';
import { until } from '../../support/route.mjs';
import { ONLY_WITH_ALL } from '../../support/selection.mjs';
import { openBrowser } from '../../support/site.mjs';

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 740 };

/** With SCREENSHOTS set to a folder, the test saves what it sees there. */
async function screenshot(page, name, fullPage = true) {
  if (process.env.SCREENSHOTS) {
    // The inspector draws a moment later.
    await page.waitForTimeout(400);
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage });
  }
}

/** With `setUp`, that code is served in place of the demo's own set-up. */
async function openDemo(t, viewport, setUp) {
  const server = spawn(process.execPath, ['demo/server.mjs'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
  });
  t.after(() => server.kill());
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
  const page = await (await openBrowser(t)).newPage();
  await page.setViewportSize(viewport);
  if (setUp) {
    const body = `function setUpCache() {\n${setUp}\n} setUpCache(); ajaxLocalCache.cache.inspect();
      window.packs = ajaxLocalCache.cache.offline({ user: 'walker' });`;
    await page.route('**/set-up.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body }),
    );
  }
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
    // A blob's row says where its answer came from only when the inspector has read the body.
    const isComplete = ({ method, cacheStatus, missed }) =>
      method !== 'GET' || cacheStatus || missed;
    await until(async () => {
      const all = await rows();
      return (
        all.length === count && all.every(isComplete) && !(await page.evaluate(() => $.active))
      );
    });
    await page.evaluate(() => $.ajaxCache.settled());
    const tally = {};
    for (const { cacheStatus = 'sent', status } of await rows()) {
      const name = status >= 400 ? 'failed' : cacheStatus;
      tally[name] = (tally[name] ?? 0) + 1;
    }
    return tally;
  }

  const firstLoad = await statusesAfter(6, () => page.goto(address));
  if (!setUp) assert.deepEqual(firstLoad, { miss: 6 });
  async function setServer(mode) {
    await page.selectOption('#server', mode);
    await until(async () => (await serverState()).mode === mode);
  }
  return { page, statusesAfter, serverState, setServer, server };
}

const click = (page, name) => () => page.getByRole('button', { name }).click();

test('the demo misses, hits after a reload, and shows each feature', async (t) => {
  const { page, statusesAfter, serverState, setServer } = await openDemo(t, DESKTOP);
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
  const { page, statusesAfter } = await openDemo(t, PHONE);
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
    const { page, setServer } = await openDemo(t, { width: 1180, height: 800 });
    await setServer('down');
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
  const { page } = await openDemo(t, DESKTOP);
  const button = page.locator('[data-trail="2"]');
  const isTrail = (request) => request.url().endsWith('/api/trails/2');
  await Promise.all([page.waitForEvent('requestfinished', isTrail), button.hover()]);
  await button.click();
  await page.getByText('Heron Lake is 7 km: a hit').waitFor();
  await screenshot(page, 'details');
});

test('the demo begins with one cached call, and shows the code of each part', async (t) => {
  const { page } = await openDemo(t, DESKTOP);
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
  const { page } = await openDemo(t, DESKTOP);
  assert.equal(await page.locator('.card > h2').count(), await page.locator('.card').count());
  await page.getByRole('link', { name: 'The guide' }).click();
  await page.locator('h2#cache-one-call').waitFor();
  await screenshot(page, 'guide', false);
});

test('after a download, the demo opens and works with its server stopped', async (t) => {
  const { page, server } = await openDemo(t, DESKTOP);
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

const reportOf = (page) => page.evaluate(() => $.ajaxCache.inspect().report());

/** Presses buttons by their names, or reloads. Each step waits until the page is at rest. */
async function play(page, steps) {
  for (const step of steps) {
    await (step === 'reload' ? page.reload() : click(page, step)());
    let calm = 0;
    await until(async () => (calm = (await page.evaluate(() => $.active)) ? 0 : calm + 1) > 10);
  }
}

const [FORECAST, LOAD, WALK] = ['Get the forecast', 'Load again', 'Add a walk on Heron Lake'];

const VISITS = {
  'with a reload': [FORECAST, FORECAST, 'reload', FORECAST],
  'with writes, a burst and a clear': [
    ...[FORECAST, LOAD, WALK, LOAD, LOAD, 'Twenty calls at once', LOAD, 'reload', LOAD],
    ...[FORECAST, FORECAST, 'Clear the cache', LOAD, 'Download the report', 'Download the report'],
  ],
};

for (const [name, steps] of Object.entries(VISITS)) {
  test(`the inspector's estimate is what its code gives, in a visit ${name}`, async (t) => {
    const { page } = await openDemo(t, DESKTOP);
    await play(page, steps);
    const estimate = estimateIn(await page.evaluate(textOfView, 'Advice'));
    await screenshot(page, 'advice', false);
    const pasted = await openDemo(t, DESKTOP, (await reportOf(page)).code);
    await play(pasted.page, steps);
    assertEstimate(t, estimate, hitsIn(await reportOf(pasted.page)));
  });
}

test('the inspector does not take a walk for a read, nor twenty calls for twenty clicks', async (t) => {
  const { page } = await openDemo(t, DESKTOP);
  await play(page, ['Twenty calls at once']);
  assert.match(await page.evaluate(textOfView, 'Advice'), /1 click waited/);
  await play(page, [LOAD, WALK, LOAD, 'Add a walk on Larch Ridge', LOAD]);
  assert.deepEqual((await reportOf(page)).warnings, []);
  const advice = await page.evaluate(textOfView, 'Advice');
  assert.match(advice, /POST \/api\/trails[^.]*\. Another answer has changed after it/);
  assert.doesNotMatch(advice, /ignore/);
});

test('in an outage, the demo and the inspector say that the list is still there', async (t) => {
  const { page, setServer } = await openDemo(t, DESKTOP);
  await setServer('down');
  await page.evaluate(() => $.ajaxCache.inspect().reset());
  await play(page, [WALK]);
  await page.getByText('status 503, so this list may be old').waitFor();
  await setServer('normal');
  await page.getByText('revalidated').first().waitFor();
  const requests = await page.evaluate(textOfView, 'Requests');
  assert.match(requests, /made 1 entry stale/);
  assert.doesNotMatch(requests, /no entry|removed/);
  await page.locator('#trails-error:empty').waitFor({ state: 'attached' });
});

test('the demo downloads the report, and uploads a file again after a failure', async (t) => {
  const { page, setServer } = await openDemo(t, PHONE);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    click(page, 'Download the report')(),
  ]);
  assert.equal(download.suggestedFilename(), 'Trails für 2026.csv');

  const upload = () => page.setInputFiles('#file', join(root, 'LICENSE'));
  await setServer('down');
  await upload();
  await page.getByText('The upload failed: status 503').waitFor();
  // A browser fires no event for a file that the field already has.
  assert.equal(await page.inputValue('#file'), '');
  await setServer('normal');
  await upload();
  await page.getByText(/The server got \d+ bytes of LICENSE/).waitFor();
});

test('on a phone, each button of the demo shows its effect beside itself', async (t) => {
  const { page } = await openDemo(t, PHONE);
  const result = (hasText) => page.locator('#controls [role=status]', { hasText }).waitFor();
  await click(page, 'Twenty calls at once')();
  await result('1 miss, 19 shared');
  await click(page, 'Clear the cache')();
  await result('The cache is empty');
  // Without this, the clean-up in idle time may remove the entry as soon as it has expired.
  await page.evaluate(() => void $.ajaxSetup({ cacheMaxStale: '1d' }));
  await play(page, [FORECAST]);
  await page.evaluate(() => $.ajaxCache.expire('/api/forecast'));
  await page.evaluate(() => $.ajaxCache.prune());
  await click(page, FORECAST)();
  await page.getByText('Tomorrow is sunny: a revalidated answer').waitFor();
});

test("the first Tab lands in the demo's page, and a second tab follows the server's switch", async (t) => {
  const { page, setServer } = await openDemo(t, DESKTOP);
  await page.keyboard.press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.textContent), 'The guide');
  const other = await page.context().newPage();
  await other.goto(page.url(), { waitUntil: 'networkidle' });
  await setServer('slow');
  await until(async () => (await other.inputValue('#server')) === 'slow');
});

test('no link or picture is dead in the demo, or in the manual that it serves', async (t) => {
  const { page } = await openDemo(t, DESKTOP);
  const addresses = new Set([page.url()]);
  for (const address of addresses) {
    const response = await fetch(address);
    assert.equal(response.status, 200, address);
    if (!response.headers.get('content-type').startsWith('text/html')) continue;
    for (const [, link] of (await response.text()).matchAll(/<(?:a href|img src)="([^"#]+)/g)) {
      addresses.add(new URL(link, address).href);
    }
  }
  assert.ok(addresses.has(`${page.url()}LICENSE`));
});
