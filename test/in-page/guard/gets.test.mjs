// GETs that change something on the server, and that the page has not named in `writes`.
import { GUARDED, guardTest, SENDERS } from '../support/guarded.mjs';
import { openPage, otherOrigin, quiet, route, until } from '../support/page.mjs';

QUnit.module('the guard and a GET that is redirected');

/** Has `/go` of a route redirect to `target`. All its other paths answer with JSON. */
const redirect = (api, target, from = 'go') =>
  api.reply({ paths: { [from]: { status: 302, headers: { Location: target } } } });

const countOf = async (api, wanted) =>
  (await api.log()).filter(({ path }) => path === wanted).length;

for (const [name, send] of Object.entries(SENDERS)) {
  for (const isRouted of [false, true]) {
    guardTest(
      `by ${name} ${isRouted ? 'under a wide route' : 'with no route'} it is a write, and is sent each time`,
      async (assert, { page, api, fill, state }) => {
        if (isRouted) page.cache.route('/*');
        await redirect(api, `${api.url}/list`);
        for (const count of [1, 2]) {
          await fill();
          await send(page, 'GET', `${api.url}/go?id=3`);
          assert.same([state(), await countOf(api, 'go'), page.cache.keys()], ['gone', count, []]);
        }
      },
    );
  }

  guardTest(
    `by ${name} a final slash, another origin and ignore make it no write`,
    async (assert, { page, api, fill, state }) => {
      const foreign = otherOrigin + (await route({}, otherOrigin)).url;
      const cases = [
        ['go?a=1', 'go/?a=1', 'fresh'],
        ['go/?b=1', 'go?b=1', 'fresh'],
        ['go?c=1', foreign, 'fresh'],
        ['ignored', 'list', 'fresh'],
        ['go?d=1', 'go/', 'gone'],
      ];
      page.cache.route(`${api.url}/*`);
      for (const [from, to, expected] of cases) {
        await redirect(api, to === foreign ? to : `${api.url}/${to}`, from.split('?')[0]);
        await fill();
        await send(page, 'GET', `${api.url}/${from}`);
        assert.strictEqual(state(), expected, `${from} to ${to}`);
      }
    },
    { options: (api) => ({ ignore: `${api.url}/ignored` }) },
  );
}

guardTest(
  'after a final slash, or with cacheRedirects, it is cached',
  async (assert, { page, api, state }) => {
    const twice = async (url, settings) => [
      await page.status(url, settings),
      await page.status(url, settings),
    ];
    await redirect(api, `${api.url}/go/?t=1`);
    assert.deepEqual(await twice(`${api.url}/go?t=1`, { cacheIgnoreParams: 't' }), ['miss', 'hit']);
    await redirect(api, `${api.url}/go/?a&_=1`);
    assert.deepEqual(await twice(`${api.url}/go?a`, { cache: false }), ['miss', 'hit']);
    await redirect(api, `${api.url}/list`);
    assert.deepEqual(await twice(`${api.url}/go?b`, { cacheRedirects: true }), ['miss', 'hit']);
    await page.ajax({ url: `${api.url}/go`, cacheRedirects: true });
    await page.cache.fetch(`${api.url}/go`, { localCache: false, cacheRedirects: true });
    assert.strictEqual(state(), 'fresh');
  },
);

guardTest(
  'its answer is not stored even if keep covers it, nor served if another page has stored it',
  async (assert, { page, reader, api }) => {
    await redirect(api, `${api.url}/list`);
    await page.get(`${api.url}/go`, { thenResponse: ({ n }) => n });
    assert.same(page.cache.keys({ prefix: api.url }), []);
    await reader.get(`${api.url}/go`);
    assert.deepEqual([await page.status(`${api.url}/go`), await countOf(api, 'go')], ['miss', 3]);
  },
  { options: (api) => ({ keep: { prefix: api.url } }) },
);

guardTest(
  'a background refresh that is redirected is a write too',
  async (assert, { page, api, state }) => {
    const settings = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };
    await page.get(`${api.url}/go`, settings);
    await redirect(api, `${api.url}/list`);
    assert.strictEqual(await page.status(`${api.url}/go`, settings), 'stale');
    await until(() => state() === 'gone');
    await quiet();
    assert.same(page.cache.keys(), []);
  },
);

guardTest(
  'watches that are redirected do not keep setting each other off',
  async (assert, { page, api, state }) => {
    await redirect(api, `${api.url}/list`);
    for (const query of 'ab') {
      await new Promise((success) => page.cache.watch({ url: `${api.url}/go?${query}`, success }));
    }
    await quiet();
    assert.deepEqual([state(), await countOf(api, 'go')], ['fresh', 2]);
  },
  { scripts: [...GUARDED, 'localcache.live'] },
);

QUnit.module('the guard and a GET that is named like a write');

const NAMES = {
  '/tree.php?action=rename_node&id=3': true,
  '/cart/addItem': true,
  '/items/delete/3': true,
  '/items/delete?mode=quick': true,
  '/items?delete=3': true,
  '/index.php?r=site/update': true,
  '/log-out': true,
  '/address': false,
  '/updates': false,
  '/delete/list': false,
  '/getUpdate': false,
  '/search?q=delete': false,
  '/upload.php?action=list': false,
};

for (const [name, send] of Object.entries(SENDERS)) {
  guardTest(
    `by ${name} it is a write, and is never cached`,
    async (assert, { page, api, fill, state }) => {
      page.cache.route('/*');
      for (const [path, isWrite] of Object.entries(NAMES)) {
        await fill();
        const before = await api.count();
        for (let i = 0; i < 2; i++) await send(page, 'GET', api.url + path);
        assert.strictEqual(state(), isWrite ? 'gone' : 'fresh', path);
        if (isWrite) assert.strictEqual(await api.count(), before + 2, path);
      }
    },
  );
}

guardTest('the content of a data: URL is no name', async (assert, { page }) => {
  page.cache.route(() => true);
  const url = 'data:text/plain,delete';
  await page.ajax({ url });
  assert.strictEqual((await page.ajax({ url })).cacheStatus, 'hit');
});

QUnit.test('the inspector judges names as the guard does', async (assert) => {
  const page = await openPage({ scripts: ['localcache', 'localcache.inspector'] });
  const inspector = page.cache.inspect();
  const { url } = await route({ text: '["a"]' });
  for (const [path, isWrite] of Object.entries(NAMES)) {
    inspector.reset();
    await page.get(url + path);
    const warnings = inspector.report().warnings.map(({ message }) => message);
    assert.strictEqual(/looks like a write/.test(warnings), isWrite, path);
  }
});

guardTest(
  'a route that spells out the name overrules it, and a wildcard does not',
  async (assert, { page, api }) => {
    const cases = [
      [`${api.url}/last-update`, '/last-update', 'hit'],
      ['/*/last-update', '/a/last-update', 'hit'],
      [{ params: { action: ['list', 'store_names'] } }, '?action=store_names', 'hit'],
      [{ params: { action: /^(list|store_days)$/ } }, '?action=store_days', 'hit'],
      [{ params: { store: '*' } }, '?store=3', 'hit'],
      [/\/store\.php$/, '/store.php', 'hit'],
      [`${api.url}/update*`, '/update-all', 'bypass'],
      [{ params: { action: 'store_*' } }, '?action=store_all', 'bypass'],
      [`${api.url}/store`, '/store?action=delete', 'bypass'],
      [`${api.url}/store/*`, '/store/add', 'bypass'],
      [({ url }) => url.includes('remove'), '/remove', 'bypass'],
    ];
    for (const [match, path, expected] of cases) {
      const removeRoute = page.cache.route(match);
      await page.ajax({ url: api.url + path });
      assert.strictEqual((await page.ajax({ url: api.url + path })).cacheStatus, expected, path);
      removeRoute();
    }
  },
);

guardTest(
  "so do ignore and the call's own localCache, but not one from $.ajaxSetup, or a route that excludes",
  async (assert, { page, api, fill, state }) => {
    const fetchStatus = async (init) => {
      const response = await page.cache.fetch(`${api.url}/update`, init);
      return (await response.text(), response.cacheStatus);
    };
    await page.get(`${api.url}/update`);
    await fetchStatus({ localCache: true });
    await page.ajax({ url: `${api.url}/ignored/update` });
    assert.deepEqual(
      [await page.status(`${api.url}/update`), await fetchStatus({ localCache: true }), state()],
      ['hit', 'hit', 'fresh'],
    );
    page.$.ajaxSetup({ localCache: true });
    assert.deepEqual(
      [(await page.ajax({ url: `${api.url}/update` })).cacheStatus, state()],
      ['bypass', 'gone'],
    );
    await fill();
    page.cache.route(`${api.url}/update`, { localCache: false });
    await page.ajax({ url: `${api.url}/update` });
    assert.strictEqual(state(), 'gone');
  },
  { options: { ignore: '/*/ignored/*' } },
);

guardTest(
  'a link, a GET form and a frame are not judged by name',
  async (assert, { api, add, state }) => {
    const frame = add('<iframe name="aside" src="URL/delete"></iframe>');
    const loaded = () => new Promise((resolve) => (frame.onload = resolve));
    await loaded();
    await loaded(add('<a href="URL/add" target="aside"></a>').click());
    await loaded(add('<form action="URL/save" target="aside"></form>').submit());
    await quiet();
    assert.deepEqual([state(), await api.count()], ['fresh', 3]);
  },
);

QUnit.module('the guard and frames');

const FRAME_OPTIONS = (api) => ({
  writes: `${api.url}/mail*`,
  ignore: `${api.url}/mail-list`,
  logOut: `${api.url}/bye`,
});

guardTest(
  "a frame that loads an address in writes is a write, before the page's handler runs",
  async (assert, { api, add, fill, state }) => {
    const frame = add('<iframe src="URL/mail?id=3"></iframe>');
    const stateAtLoad = () => new Promise((resolve) => (frame.onload = () => resolve(state())));
    assert.strictEqual(await stateAtLoad(), 'gone', 'by its src');
    await fill();
    assert.strictEqual(await stateAtLoad((frame.src = `${api.url}/mail-list`)), 'fresh', 'ignored');
    frame.contentWindow.location = `${api.url}/mail?id=4`;
    assert.strictEqual(await stateAtLoad(), 'gone', 'by its location');
    await fill();
    await redirect(api, `${api.url}/list`, 'mail');
    assert.strictEqual(await stateAtLoad((frame.src = `${api.url}/mail`)), 'gone', 'redirected');
  },
  { options: FRAME_OPTIONS },
);

guardTest(
  'so is one that is still loading when the page is left',
  async (assert, { page, api, add, state }) => {
    await api.reply({ hold: true });
    add('<iframe src="URL/mail"></iframe>');
    await api.arrived();
    page.win.dispatchEvent(new page.win.Event('pagehide'));
    assert.strictEqual(state(), 'gone');
    await api.release();
  },
  { options: FRAME_OPTIONS },
);

guardTest(
  'a frame that loads an address in logOut clears',
  async (assert, { page, add }) => {
    await page.cache.set('value', 1);
    await new Promise((resolve) => (add('<iframe src="URL/bye"></iframe>').onload = resolve));
    assert.same(page.cache.keys(), []);
  },
  { options: FRAME_OPTIONS },
);

QUnit.module('the names of old applications');

const OLD_WRITES = [
  '?action=ADD2BASKET',
  '?action=deleteAllTheItemsThatAreInTheShoppingBasket',
  '/delete.do;jsessionid=1',
  '/removeEverythingFromTheShoppingBasket.do',
  '/add2basket20240101.php',
  '?logout=1',
  '/load-logout.do',
  '?delete_id=3',
  '?add-to-cart=3',
  '?btnDelete=Go',
  '?delete[]=3',
  '/cart/add.js?id=3',
  '?action=ADDTOCART',
  '?action=savedraft',
  '/deleteitem.php?id=3',
  '/addrecord.php',
  '?deleteid=3',
  '?delid=3',
  '/deluser.php?id=3',
  '?action=Delete+Selected',
  '?id=3;action=delete',
  '?fuseaction=cart.add',
  '?dispatch=delete',
  '?method:delete=1',
  '/cart/add/red-shirt',
  '/index.php?/users/delete/3',
  '/assets/3/delete.json',
  '/templates/delete.html?id=3',
];

const OLD_READS = [
  '?address_id=3',
  '?updated_since=1',
  '?store_id=3',
  '?update_date=2020',
  '/icons/trash.svg',
  '/js/drag-drop.js',
  '/drag-drop.js',
  '/js/upload.js',
  '/templates/add-item.html',
  '/templates/add-item.html?v=3',
  '/static/1a2b3c4d5e/js/upload.js',
  '/js/upload.js?id=7d3f',
  '/img/add.bmp',
  '/sounds/delete.wav',
  '/views/delete.mustache',
  '?delivery_id=3',
  '/addresses',
  '/addons',
  '/additional',
  '/savedsearches',
  '/updater',
  '?addr=1',
  '?addedby=3',
  '?updatedsince=1',
  '?createtime=1',
  '?transaction=update',
];

guardTest(
  'under a route for everything, each write is sent, and each read hits',
  async (assert, { page, state, fill }) => {
    const api = await route();
    page.cache.route('*');
    for (const path of [...OLD_WRITES, ...OLD_READS]) {
      await fill();
      const before = await api.count();
      await page.ajax({ url: api.url + path });
      await page.ajax({ url: api.url + path });
      const expected = OLD_WRITES.includes(path) ? [2, 'gone'] : [1, 'fresh'];
      assert.deepEqual([(await api.count()) - before, state()], expected, path);
    }
  },
);

guardTest(
  'a static file is no write, by getScript or by fetch',
  async (assert, { page, state }) => {
    const { url } = await route({ text: '', headers: { 'Content-Type': 'text/javascript' } });
    await page.ajax({ url: `${url}/js/drag-drop.js`, dataType: 'script', headers: {} });
    await page.win.fetch(`${url}/icons/trash.svg`);
    assert.strictEqual(state(), 'fresh');
  },
);
