/* global Backbone */
// The real widgets, with no set-up but the guard and the lines of docs/existing-page.md.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../../scripts/serve.mjs';
import { LIBRARIES } from '../../support/libraries.mjs';
import { createShop } from '../../support/shop.mjs';
import { openBrowser, openSite, text } from '../../support/site.mjs';

const MANUAL = readFileSync(join(root, 'docs/existing-page.md'), 'utf8');
const linesUnder = (heading, manual = MANUAL) =>
  /```javascript\n(.*?)```/s.exec(manual.split(`# ${heading}\n`)[1])[1];

function pageFor({ headings, libraries = [], html = '' }, withPlugin) {
  const script = (src) => `<script src="${src}"></script>`;
  const plugin =
    script('/dist/jquery.ajax-localcache.min.js') +
    script('/dist/jquery.ajax-localcache.guard.min.js') +
    `<script>ajaxLocalCache.cache.guard();${headings.map((heading) => linesUnder(heading)).join('')}</script>`;
  return `<!doctype html><link rel="icon" href="data:,">${script('/node_modules/jquery3/dist/jquery.js')}
    ${withPlugin ? plugin : ''}${libraries.map((name) => script(`/${LIBRARIES[name]}`)).join('')}${html}`;
}

async function open(t, browser, widget, withPlugin) {
  const shop = createShop();
  const site = await openSite(t, text('/', 'text/html', pageFor(widget, withPlugin)), shop.handler);
  const page = await site.tab(browser);
  /** Runs an action in the page, and gives what is on screen when its requests have ended. */
  async function act(action) {
    await page.evaluate(action, widget.options);
    await page.waitForFunction(() => !$.active);
    return page.evaluate(() => document.body.innerText);
  }
  return { shop, page, act };
}

const dataTable = (library, heading, options) => ({
  headings: [heading, 'Refresh buttons'],
  libraries: [library],
  html: '<table><thead><tr><th>Name</thead></table><button class="refresh" onclick="table.ajax.reload()">Refresh</button>',
  options,
  start: (more) =>
    void (window.table = $('table').DataTable({
      columns: [{ data: 'name' }],
      pageLength: 3,
      processing: true,
      ordering: false,
      ...more,
    })),
  views: [() => void window.table.page(1).draw('page'), () => void window.table.ajax.reload()],
  edit: () => void $.ajax({ url: '/api/orders/1', type: 'PUT', data: { name: 'Alonzo' } }),
});

const TABLES = ['DataTables 1.13', 'DataTables 2'].flatMap((library) => [
  [`${library}, client-side`, dataTable(library, 'DataTables', { ajax: '/api/orders' })],
  ...['GET', 'POST'].map((type) => [
    `${library}, server-side by ${type}`,
    dataTable(library, 'Server-side DataTables', {
      serverSide: true,
      ajax: { url: '/api/orders/table', type },
    }),
  ]),
]);

const byPost = (heading, url, read, write) => ({
  headings: [heading],
  options: { url, read, write },
  start: () => undefined,
  views: [
    ({ url, read }) => void $.post(url, read, (reply) => $('body').text(JSON.stringify(reply))),
  ],
  edit: ({ url, write }) => void $.post(url.replace('GetAll', 'Save'), write),
  html: '<body>',
});

const WIDGETS = {
  ...Object.fromEntries(TABLES),
  Select2: {
    headings: ['Select2'],
    libraries: ['select2'],
    html: '<select style="width: 20em"></select>',
    start: () =>
      void $('select')
        .select2({ ajax: { url: '/api/customers/search' } })
        .select2('open'),
    views: [
      () => void $('.select2-search__field').val('B').trigger('input'),
      () => void $('.select2-search__field').val('Al').trigger('input'),
    ],
    edit: () => void $.post('/api/customers/1', { name: 'Alonzo' }),
  },
  'jQuery UI autocomplete': {
    headings: ['jQuery UI'],
    libraries: ['jquery-ui'],
    // Its announcement for screen readers comes by a timer, and so is on one screen or the next.
    html: '<style>.ui-helper-hidden-accessible { display: none }</style><input>',
    start: () => void $('input').autocomplete({ source: '/api/cities' }),
    views: [
      () => void $('input').autocomplete('search', 'B'),
      () => void $('input').autocomplete('search', 'Al'),
    ],
    edit: () => void $.ajax({ url: '/api/cities/1', type: 'PATCH', data: { name: 'Alonzo' } }),
  },
  'jQuery UI tabs': {
    headings: ['jQuery UI'],
    libraries: ['jquery-ui'],
    html: '<div id="tabs"><ul><li><a href="/panels/first">1</a><li><a href="/panels/second">2</a></ul></div>',
    start: () => new Promise((load) => $('#tabs').tabs({ load: () => load() })),
    views: [1, 0].map(
      (active) =>
        `new Promise((load) => $('#tabs').tabs({ load: () => load(), active: ${active} }))`,
    ),
    edit: () => void $.post('/panels/save', { name: 'Alonzo' }),
  },
  Backbone: {
    headings: ['Backbone'],
    libraries: ['underscore', 'backbone'],
    html: '<p id="list"></p><p id="item"></p>',
    start() {
      window.items = new (Backbone.Collection.extend({ url: '/api/items' }))();
      window.item = new (Backbone.Model.extend({ urlRoot: '/api/items' }))({ id: 1 });
    },
    views: [
      () => void window.items.fetch({ success: (items) => $('#list').text(items.pluck('name')) }),
      () => void window.item.fetch({ success: (item) => $('#item').text(item.get('name')) }),
    ],
    edit: () => void window.item.clone().save({ name: 'Alonzo' }),
  },
  'ASP.NET': byPost('ASP.NET page methods', '/Orders.aspx/GetAll', '{}', '{"name":"Alonzo"}'),
  WordPress: byPost(
    'WordPress',
    '/wp-admin/admin-ajax.php',
    'action=query-attachments&query[paged]=1',
    'action=save-attachment&name=Alonzo',
  ),
  GraphQL: byPost(
    'GraphQL',
    '/graphql',
    '{"query":"{ names }"}',
    '{"query":"mutation { rename(to: Alonzo) }"}',
  ),
};

/** Gives, for each stage of a visit, the screens that it showed and the reads that it cost. */
async function visit({ shop, page, act }, { start, views, edit }) {
  const stages = {};
  async function stage(name, ...actions) {
    const [screens, before] = [[], shop.reads];
    for (const action of actions) screens.push(await act(action));
    stages[name] = { screens, reads: shop.reads - before };
  }
  await stage('first', start, ...views);
  await stage('repeat', ...views);
  await page.reload();
  await stage('reload', start, ...views);
  await stage('edit', edit, ...views);
  return stages;
}

test('widgets', async (suite) => {
  const browser = await openBrowser(suite);

  for (const [name, widget] of Object.entries(WIDGETS)) {
    await suite.test(
      `${name}: repeats and reloads are free, and the screen is as without the plugin`,
      async (t) => {
        const plain = await visit(await open(t, browser, widget, false), widget);
        const cached = await visit(await open(t, browser, widget, true), widget);
        for (const stage in plain) {
          assert.deepEqual(cached[stage].screens, plain[stage].screens, stage);
          assert.ok(plain[stage].reads, stage);
        }
        assert.deepEqual([cached.repeat.reads, cached.reload.reads], [0, 0]);
        assert.match(cached.reload.screens.at(-1), /Alan/);
        assert.match(cached.edit.screens.at(-1), /Alonzo/);
      },
    );
  }

  for (const [name, widget] of TABLES) {
    await suite.test(`${name}: a refresh button reaches the server`, async (t) => {
      const { shop, act } = await open(t, browser, widget, true);
      await act(widget.start);
      await act(() => document.querySelector('.refresh').click());
      assert.equal(shop.reads, 2);
    });
  }

  for (const name of ['WordPress', 'GraphQL']) {
    await suite.test(`${name}: an error inside a 200 is not stored`, async (t) => {
      const { shop, act } = await open(t, browser, WIDGETS[name], true);
      shop.failing = true;
      assert.doesNotMatch(await act(WIDGETS[name].views[0]), /Alan/);
      shop.failing = false;
      assert.match(await act(WIDGETS[name].views[0]), /Alan/);
    });
  }

  await suite.test(
    "with the guide's prefetchOn, a tab's click takes the request of its hover",
    async (t) => {
      const guide = readFileSync(join(root, 'docs/guide.md'), 'utf8');
      const widget = WIDGETS['jQuery UI tabs'];
      const { shop, page, act } = await open(t, browser, widget, true);
      await page.addScriptTag({ url: '/dist/jquery.ajax-localcache.preload.min.js' });
      await act(linesUnder('Tabs of jQuery UI', guide));
      await act(widget.start);
      const isPanel = (request) => request.url().endsWith('/panels/second');
      await Promise.all([page.waitForEvent('requestfinished', isPanel), page.hover('li + li a')]);
      await page.click('li + li a');
      await page.locator('#tabs > div:visible p').waitFor();
      assert.deepEqual([shop.reads, await page.evaluate(() => $.ajaxCache.stats().hits)], [2, 1]);
    },
  );

  await suite.test('the scope follows the cookie, and logging out clears', async (t) => {
    const widget = {
      headings: ['Cookie log-ins', 'Backbone'],
      html: '<a id="log-out" href="/log-out" target="f">Log out</a><iframe name="f"></iframe>',
    };
    const { shop, page, act } = await open(t, browser, widget, true);
    for (const user of [1, 2, 1]) {
      await act(`document.cookie = 'user_id=${user}'; void $.get('/api/items')`);
    }
    await page.click('#log-out');
    await page.waitForFunction(() => !$.ajaxCache.keys().length);
    assert.deepEqual([shop.reads, await page.evaluate(() => $.ajaxCache.keys())], [2, []]);
  });
});
