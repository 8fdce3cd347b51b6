// The inspector's panel, on a page that is strict and has hostile styles.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { until } from '../../support/route.mjs';
import { ONLY_WITH_ALL } from '../../support/selection.mjs';
import { ask, openBrowser, openSite, text } from '../../support/site.mjs';

const SCRIPTS = [
  ...['', '.guard', '.inspector'].map((name) => `/dist/jquery.ajax-localcache${name}.min.js`),
  '/start.js',
  '/node_modules/jquery/dist/jquery.js',
];
const PAGE = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
  <link rel="stylesheet" href="/hostile.css">${SCRIPTS.map((src) => `<script src="${src}"></script>`).join('')}<body>`;
const HOSTILE = `html { font-size: 40px } html > :not(body), button, div, section { display: none !important }
  * { color: lime !important; font: 30px cursive !important; letter-spacing: 9px !important; visibility: hidden }`;
const POLICY = {
  'Content-Security-Policy':
    "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'",
};

async function open(t, options) {
  const site = await openSite(
    t,
    text('/', 'text/html', PAGE, POLICY),
    text('/hostile.css', 'text/css', HOSTILE),
    text(
      '/start.js',
      'text/javascript',
      `window.violations = [];
      addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
      window.inspector = ajaxLocalCache.cache.inspect();`,
    ),
  );
  const page = await site.tab(await openBrowser(t, options));
  const focused = () =>
    page.evaluate(() => {
      const { activeElement } = document.querySelector('ajax-cache-inspector').shadowRoot;
      return (
        activeElement?.ariaLabel ?? (activeElement?.labels?.[0] ?? activeElement)?.textContent ?? ''
      );
    });
  /** Tabs to the control with this in its name, and presses a key there. */
  async function press(name, key = 'Enter') {
    for (let tabs = 0; !(await focused()).includes(name); tabs++) {
      assert.ok(tabs < 60, `${name} cannot be reached`);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press(key);
  }
  const shows = (shown) => page.getByText(shown).first().waitFor();
  async function screenshot(name) {
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    }
  }
  return { site, page, focused, press, shows, screenshot };
}

test('every control works by keyboard, under a strict policy and Trusted Types', async (t) => {
  const { site, page, focused, press, shows, screenshot } = await open(t, {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const [{ url }, steady] = [await site.route(), await site.route({ text: '["same"]' })];
  const keys = () => page.evaluate(() => $.ajaxCache.keys().length);
  for (const name of ['first', 'second', 'third']) {
    await ask(page, `${url}/${name}`, { cacheMaxStale: 1 });
  }
  for (let i = 0; i < 2; i++) await ask(page, steady.url, { localCache: false });

  await press('Cache');
  await press('/second');
  await shows('Made by');
  await screenshot('requests');
  await press('Requests', 'ArrowRight');
  await press('Search the entries', 's');
  await page.keyboard.type('econd');
  await page.getByText('/first').waitFor({ state: 'detached' });
  await press('/second');
  await shows('{"n":2}');
  await screenshot('entries');
  await press('Expire GET');
  await shows('stale');
  await press('Play an outage', 'Space');
  assert.equal(await ask(page, `${url}/second`, { cacheMaxStale: 1 }), 'stale 2');
  await press('Play an outage', 'Space');
  await press('/second');
  await press('Remove GET');
  assert.equal(await keys(), 2);
  await press('Clear all');
  assert.equal(await keys(), 0);

  await press('Entries', 'ArrowRight');
  await press('Copy the set-up');
  await shows('Copied.');
  await screenshot('advice');
  const [copied, code] = await page.evaluate(async () => [
    await navigator.clipboard.readText(),
    window.inspector.report().code,
  ]);
  assert.equal(copied, code);
  assert.ok(code.includes(steady.url));
  await press('Advice', 'End');
  await shows('No warning.');
  await press('Reset');
  assert.deepEqual(await page.evaluate(() => window.inspector.report().requests), []);
  await press('Hide the inspector');
  assert.equal(await focused(), 'Cache');
  await press('Cache');
  await page.keyboard.press('Escape');
  assert.deepEqual([await focused(), await page.evaluate(() => window.violations)], ['Cache', []]);
});

test('markup stays text, and a trial shows the difference, in the dark on a phone', async (t) => {
  const { site, page, shows, screenshot } = await open(t, {
    viewport: { width: 360, height: 640 },
    colorScheme: 'dark',
  });
  const markup = '<img src=x id=injected>';
  const api = await site.route({ text: `${markup} old` });
  const settings = {
    cacheKey: markup,
    cacheTags: markup,
    headers: { 'X-Name': markup },
    data: { [markup]: markup },
  };
  await page.evaluate(
    (scope) => ($.ajaxCache.configure({ scope }), void $.ajaxCache.inspect({ trial: true })),
    markup,
  );
  await ask(page, `${api.url}/${markup}`, settings);
  await page.evaluate((url) => fetch(url, { method: 'POST' }).then(() => {}), api.url);
  await api.reply({ text: `${markup} new` });
  await ask(page, `${api.url}/${markup}`, settings);

  await page.getByRole('button', { name: 'Cache: trial' }).click();
  const expected = {
    Requests: `${markup} = ${markup}`,
    Entries: `${markup} old`,
    Advice: '2 calls',
    Warnings: `${markup} new`,
  };
  for (const [name, shown] of Object.entries(expected)) {
    await page.getByRole('tab', { name }).click();
    for (const summary of await page.locator('summary').all()) await summary.click();
    await shows(shown);
    assert.equal(await page.locator('img').count(), 0, name);
    await screenshot(`phone-${name}`);
    const fits = await page
      .getByRole('tabpanel')
      .evaluate(
        (panel) =>
          panel.scrollWidth <= panel.clientWidth && panel.getBoundingClientRect().left >= 0,
      );
    assert.ok(fits, name);
  }
  assert.deepEqual([await page.textContent('del'), await page.textContent('ins')], ['old', 'new']);
  const style = await page
    .locator('del')
    .evaluate((shown) => [getComputedStyle(shown).fontSize, getComputedStyle(shown).letterSpacing]);
  assert.deepEqual(style, ['12px', 'normal']);
});

test(
  'with 5,000 entries and 10,000 requests, what it stores and draws is bounded',
  ONLY_WITH_ALL,
  async (t) => {
    const { site, page, shows } = await open(t);
    const { url } = await site.route();
    await page.evaluate(async (address) => {
      for (let i = 0; i < 4999; i++) $.ajaxCache.set(`value ${i}`, i);
      for (let i = 0; i < 10_000; i++) {
        await new Promise((success) => $.ajax({ url: address, localCache: true, success }));
      }
    }, url);
    await page.getByRole('button', { name: 'Cache' }).click();
    await shows('from the cache');
    assert.equal(await page.locator('li').count(), 100);
    await page.getByRole('button', { name: 'Show more' }).press('Enter');
    assert.equal(await page.locator('li').count(), 200);
    await page.getByRole('tab', { name: 'Entries' }).click();
    await shows('5000 entries');
    await page.getByRole('searchbox').fill('value 4321');
    await until(async () => (await page.locator('li').count()) === 1);
    const [size, rows] = await page.evaluate(() => [
      Object.entries(localStorage)
        .filter(([name]) => name.includes('inspector'))
        .flat()
        .join('').length,
      window.inspector.report().requests.length,
    ]);
    assert.ok(size <= 400_000 && rows > 500 && rows < 2000, `${size} characters, ${rows} rows`);
  },
);

test('the bars leave room above the usual time, and no trial means no verdict', async (t) => {
  const { site, page, shows } = await open(t);
  const api = await site.route({ hold: true });
  const slow = ask(page, api.url);
  await api.arrived();
  await page.waitForTimeout(1100);
  await api.release();
  await slow;
  await page.getByRole('button', { name: 'Cache' }).click();
  await shows('A full bar is');
  const share = await page
    .locator('.bar span')
    .evaluate((bar) => bar.offsetWidth / bar.parentNode.offsetWidth);
  assert.ok(share > 0.2 && share < 0.7, String(share));
  await page.getByRole('tab', { name: 'Warnings' }).click();
  await shows('No trial has run.');
  assert.equal(await page.getByText('None.').isVisible(), false);
});

test("on a phone, its button keeps off the page's own, also after a scroll", async (t) => {
  const html = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
    ${SCRIPTS.map((src) => `<script src="${src}"></script>`).join('')}<body style="height: 2000px; margin: 0">
    ${[590, 880].map((top) => `<button style="position: absolute; top: ${top}px; right: 0; width: 200px; height: 50px">Own</button>`).join('')}`;
  const site = await openSite(
    t,
    text('/', 'text/html', html),
    text('/start.js', 'text/javascript', 'ajaxLocalCache.cache.inspect();'),
  );
  const page = await site.tab(await openBrowser(t));
  await page.setViewportSize({ width: 360, height: 640 });
  for (const [index, scrollTop] of [0, 340].entries()) {
    await page.evaluate((top) => scrollTo(0, top), scrollTop);
    const own = await page.getByText('Own').nth(index).boundingBox();
    await until(async () => {
      const { y, height } = await page.getByRole('button', { name: 'Cache' }).boundingBox();
      return y > 0 && (y + height <= own.y + 1 || y >= own.y + own.height - 1);
    });
  }
});

test('an open row stays open and keeps the focus, while its entry ages', async (t) => {
  const { site, page, focused, press, shows } = await open(t);
  await page.clock.install();
  await page.reload();
  await ask(page, `${(await site.route()).url}/only`, { cacheTTL: '2m', cacheMaxStale: '1h' });
  await press('Cache');
  await press('Requests', 'ArrowRight');
  await press('/only');
  await shows('{"n":1}');
  await page.keyboard.press('Tab');
  await page.clock.fastForward(180_000);
  await shows('3 min old');
  assert.equal(await page.locator('summary .badge').textContent(), 'stale');
  assert.match(await focused(), /^Remove GET/);
});

test('each view has its own scroll position, and Escape first empties the search', async (t) => {
  const { site, page, focused } = await open(t);
  const { url } = await site.route();
  for (let i = 0; i < 20; i++) await ask(page, `${url}?page=${i}`);
  await page.getByRole('button', { name: 'Cache' }).click();
  const view = page.getByRole('tabpanel');
  const scrollTopOf = async (name) => {
    await page.getByRole('tab', { name }).click();
    return view.evaluate(({ scrollTop }) => scrollTop);
  };
  await view.evaluate((panel) => (panel.scrollTop = 200));
  assert.deepEqual([await scrollTopOf('Entries'), await scrollTopOf('Requests')], [0, 200]);

  await scrollTopOf('Entries');
  await page.getByRole('searchbox').fill('page=7');
  await until(async () => (await page.locator('li').count()) === 1);
  await page.keyboard.press('Escape');
  await until(async () => (await page.locator('li').count()) === 20);
  assert.equal(await focused(), 'Search the entries');
  await page.keyboard.press('Escape');
  assert.equal(await focused(), 'Cache');
});

test('on a phone the Tab key stays in the panel, and on a desktop it can leave', async (t) => {
  const { site, page, focused, press } = await open(t);
  await ask(page, `${(await site.route()).url}/only`);
  await press('Cache');
  async function stopsBy(key, count) {
    const stops = [];
    for (let i = 0; i < count; i++) stops.push(await page.keyboard.press(key).then(focused));
    return stops.map((name) => (name.includes('/only') ? '/only' : /^\w*/.exec(name)[0]));
  }
  await page.setViewportSize({ width: 360, height: 640 });
  assert.deepEqual(await stopsBy('Tab', 4), ['/only', 'Reset', 'Hide', 'Requests']);
  assert.deepEqual(await stopsBy('Shift+Tab', 3), ['Hide', 'Reset', '/only']);
  await page.setViewportSize({ width: 1280, height: 800 });
  assert.deepEqual(await stopsBy('Tab', 1), ['']);
});
