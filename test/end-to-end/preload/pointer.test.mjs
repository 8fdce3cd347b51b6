// `prefetchOn` with a real pointer, and the guard on.
import assert from 'node:assert/strict';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../support/route.mjs';
import { ask, openBrowser, openSite, text } from '../../support/site.mjs';

/** The set-up comes before jQuery, and the links later still. Each click notes what its call got. */
const pageWith = (options) => `<!doctype html><link rel="icon" href="data:,">
<style>a { display: block; width: 200px; height: 40px; margin: 40px }</style>
${['', '.guard', '.preload'].map((name) => `<script src="/dist/jquery.ajax-localcache${name}.min.js"></script>`).join('')}
<script>
  ajaxLocalCache.cache.guard({ writes: '/api/*/seen' });
  ajaxLocalCache.cache.route('/api/*/uncached', { localCache: false });
  ajaxLocalCache.cache.route('/api/*/kept');
  ajaxLocalCache.cache.route('/api/*', { cacheTTL: 0 });
  var settingsFor = (link) => ({ url: link.href });
  var asked = 0;
  var stopPrefetching = ajaxLocalCache.cache.prefetchOn(
    'a', (link) => (asked++, settingsFor(link)), ${JSON.stringify(options)});
</script>
<script src="/node_modules/jquery/dist/jquery.js"></script>
<script>
  var answers = [];
  $(document).on('click', 'a', function () {
    const jqXHR = $.get(this.href).always((data) => answers.push(jqXHR.cacheStatus + ' ' + data.n));
    return false;
  });
</script><body>`;

/** Far longer than the rest that counts as a hover. */
const quiet = () => sleep(300);

async function open(t, { on, delay, reply } = {}) {
  const site = await openSite(t, text('/', 'text/html', pageWith({ on, delay })));
  const page = await site.tab(await openBrowser(t));
  const api = await site.route(reply);
  let count = 0;
  /** Adds a link, with the pointer away from it. */
  async function addLink(path = '') {
    await page.mouse.move(0, 0);
    const id = `link${count++}`;
    await page.evaluate(
      (attributes) => void $('<a><b>One</b> <i>two</i></a>').attr(attributes).appendTo('body'),
      { id, href: api.url + path },
    );
    return page.locator(`#${id}`);
  }
  const answer = () => until(() => page.evaluate(() => window.answers.shift()));
  const click = (link) => link.click().then(answer);
  const hasAnswer = () =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes('/api/'));
  /** Waits until the early request has ended. The page hears of that a task after its timing does. */
  const answered = () => until(() => page.evaluate(hasAnswer)).then(() => sleep(50));
  const asked = () => page.evaluate(() => window.asked);
  return { page, api, addLink, answer, click, answered, asked };
}

/** Whether the call has waited for the early request depends on the machine's speed. */
const FROM_FIRST_REQUEST = /^(hit|miss) 1$/;

test("a hover's request answers the first click alone, and none is sent once it is stopped", async (t) => {
  const { page, api, addLink, click, answered } = await open(t);
  const link = await addLink();
  await link.locator('b').hover();
  await answered();
  await link.locator('i').hover();
  assert.match(await click(link), FROM_FIRST_REQUEST);
  await page.evaluate(() => window.stopPrefetching());
  await (await addLink('?other')).hover();
  await quiet();
  assert.deepEqual([await click(link), await api.count()], ['miss 2', 2]);
});

test("with on: 'press', a hover or the right button sends nothing, and a press does", async (t) => {
  const { page, api, addLink, answer, asked } = await open(t, { on: 'press' });
  await (await addLink()).hover();
  await quiet();
  await page.evaluate(() => addEventListener('contextmenu', (event) => event.preventDefault()));
  await page.mouse.down({ button: 'right' });
  await page.mouse.up({ button: 'right' });
  assert.equal(await asked(), 0);
  await page.mouse.down();
  await api.arrived();
  await page.mouse.up();
  assert.match(await answer(), FROM_FIRST_REQUEST);
});

test('a tap begins the request, and a touch that becomes a scroll does not', async (t) => {
  for (const on of ['press', 'hover']) {
    const { page, api, addLink, answer, asked } = await open(t, { on });
    const box = await (await addLink()).boundingBox();
    const [x, y] = [box.x + 5, box.y + 35];
    await page.evaluate(() => void $('body').css('height', 5000));
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: true });
    const touch = (type, ...touchPoints) =>
      devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    await touch('touchEnd');
    assert.match(await answer(), FROM_FIRST_REQUEST);
    assert.equal(await asked(), 1);

    await touch('touchStart', { x, y });
    await sleep(150);
    for (const distance of [10, 30, 60]) await touch('touchMove', { x, y: y - distance });
    await touch('touchEnd');
    await quiet();
    assert.deepEqual([await asked(), await api.count()], [1, 1]);
  }
});

test('nothing is sent for a passing pointer', async (t) => {
  const { page, api, addLink, asked } = await open(t);
  const links = [await addLink('?1'), await addLink('?2')];
  // The page's timers wait for the test, so that a slow machine cannot turn a pass into a rest.
  await page.evaluate(() => {
    const timers = new Map();
    let count = 0;
    window.setTimeout = (action, delay) => (timers.set(++count, { action, delay }), count);
    window.clearTimeout = (id) => timers.delete(id);
    window.passTime = (time) =>
      [...timers.values()].forEach(({ action, delay }) => delay <= time && action());
  });
  for (const link of links) {
    await link.hover();
    await page.evaluate(() => window.passTime(50));
  }
  await page.mouse.move(0, 0);
  await page.evaluate(() => window.passTime(1000));
  assert.equal(await asked(), 0);
  await links[1].hover();
  await page.evaluate(() => window.passTime(100));
  await api.arrived();
  assert.deepEqual(
    (await api.log()).map(({ search }) => search),
    ['?2'],
  );
});

test('nothing is sent for a request that is not cached, a write, a fresh entry or Save-Data', async (t) => {
  const { page, api, addLink, asked } = await open(t);
  await ask(page, `${api.url}/kept`);
  async function hover(path) {
    const before = await asked();
    await (await addLink(path)).hover();
    await until(async () => (await asked()) > before);
  }
  for (const path of ['/uncached', '/seen', '/delete', '?action=rename_node', '/kept']) {
    await hover(path);
  }
  await page.evaluate(() =>
    Object.defineProperty(navigator.connection, 'saveData', { value: true }),
  );
  await hover('?cached');
  await quiet();
  assert.equal(await api.count(), 1);
});

const CHANGES = {
  'a write': (url) => fetch(`${url}/other`, { method: 'POST' }).then(() => {}),
  'clear()': () => $.ajaxCache.clear(),
  'a new scope': () => $.ajaxCache.configure({ scope: 'bob' }),
};

for (const [name, change] of Object.entries(CHANGES)) {
  test(`${name} between hover and click is not undone, whether or not the answer has come`, async (t) => {
    for (const hold of [false, true]) {
      const { page, api, addLink, answer, answered } = await open(t, { reply: { hold } });
      await (await addLink()).hover();
      await (hold ? api.arrived() : answered());
      await api.reply({});
      await page.evaluate(change, api.url);
      const before = await api.count();
      // By keyboard, since a press would send a new early request.
      await page.locator('a').press('Enter');
      await api.release();
      assert.equal(await answer(), `miss ${before + 1}`);
    }
  });
}

test("an early request that fails or hangs leaves the click's call as it would have been", async (t) => {
  const { api, addLink, answer } = await open(t);
  for (const [i, reply] of [{ status: 500 }, { status: 401 }, { hold: true }].entries()) {
    await api.reply(reply);
    const link = await addLink(`?${i}`);
    await link.hover();
    await api.arrived(2 * i + 1);
    await api.reply({});
    await link.press('Enter');
    assert.equal(await answer(), `miss ${2 * i + 2}`);
  }
  await api.release();
});

test('a settingsFor that throws is reported, and the click still works', async (t) => {
  const { page, addLink, click } = await open(t);
  await page.evaluate(() => {
    window.settingsFor = () => null.url;
    $.ajaxCache.subscribe(({ error }) => (window.reported ??= error?.name));
  });
  assert.equal(await click(await addLink()), 'miss 1');
  assert.equal(await page.evaluate(() => window.reported), 'TypeError');
});

test("the module's prefetchOn sends the request that the click takes", async (t) => {
  const html = `<!doctype html><link rel="icon" href="data:,"><a href="#">Open</a>
<script type="importmap">{ "imports": { "jquery": "/node_modules/jquery/dist-module/jquery.module.js" } }</script>
<script type="module">
  import $ from 'jquery';
  import { prefetchOn } from '/dist/esm/preload.mjs';
  import '/dist/esm/index.mjs';
  const settingsFor = () => ({ url: window.url, localCache: true, cacheTTL: 0 });
  prefetchOn('a', settingsFor);
  $('a').on('click', () => !$.ajax(settingsFor()).done(({ n }) => (window.answer = n)));
</script>`;
  const site = await openSite(t, text('/', 'text/html', html));
  const page = await site.tab(await openBrowser(t));
  const api = await site.route();
  await page.evaluate((url) => (window.url = url), api.url);
  await page.hover('a');
  await api.arrived();
  await page.click('a');
  assert.deepEqual(
    [await until(() => page.evaluate(() => window.answer)), await api.count()],
    [1, 1],
  );
});

test('a hover counts only after its delay, and a press at once', async (t) => {
  for (const delay of ['1m', '30d']) {
    const { page, api, addLink, asked } = await open(t, { delay });
    await (await addLink()).hover();
    await quiet();
    assert.equal(await asked(), 0);
    await page.mouse.down();
    await api.arrived();
  }
  const { api, addLink } = await open(t, { delay: '400ms' });
  await (await addLink()).hover();
  await api.arrived();
});

test("the keyboard's focus counts as a hover, and Enter takes the answer", async (t) => {
  const { page, api, addLink, answer, answered } = await open(t);
  await addLink();
  await page.keyboard.press('Tab');
  await answered();
  await page.keyboard.press('Enter');
  assert.match(await answer(), FROM_FIRST_REQUEST);
  await quiet();
  assert.equal(await api.count(), 1);
});

test('a focus that moves on, or that a click has given, sends nothing', async (t) => {
  const { page, addLink, click, asked } = await open(t, { delay: '1s' });
  const link = await addLink();
  await page.evaluate(() => void $('<button>').appendTo('body'));
  // In one task each, so that a slow machine cannot turn them into a rest.
  await page.keyboard.press('Shift');
  await page.evaluate(() => $('a, button').each((_, element) => element.focus()).length);
  await sleep(1200);
  assert.equal(await asked(), 0);

  await click(link);
  await page.mouse.move(0, 0);
  const before = await asked();
  await page.evaluate(() =>
    $('button, a')
      .get()
      .reverse()
      .forEach((element) => element.focus()),
  );
  await sleep(1200);
  assert.equal(await asked(), before);
});

test("with on: 'press', the focus sends nothing", async (t) => {
  const { page, addLink, asked } = await open(t, { on: 'press' });
  await addLink();
  await page.keyboard.press('Tab');
  await quiet();
  assert.equal(await asked(), 0);
});
