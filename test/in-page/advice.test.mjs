import { GUARDED, sendXhr } from './support/guarded.mjs';
import { inspectorTest } from './support/inspected.mjs';
import { openPage, quiet, route } from './support/page.mjs';

QUnit.module("the inspector's advice");

const LIST = { text: '["a","b"]' };

async function twice(page, settings) {
  for (let i = 0; i < 2; i++) await page.ajax(settings);
}

/** A new page that runs the advice. `caches(settings)` says whether a repeat of a call hits there. */
async function pasted(page) {
  const { code } = await page.report();
  await page.close();
  const next = await openPage({ scripts: GUARDED });
  const { document } = next.win;
  document.head.append(Object.assign(document.createElement('script'), { text: code }));
  async function caches(settings) {
    await next.ajax(settings);
    return (await next.ajax(settings)).cacheStatus === 'hit';
  }
  return { ...next, code, caches };
}

inspectorTest(
  'reads that repeat get routes, with ids folded and by their action',
  async (assert, page) => {
    const { url } = await route(LIST);
    const post = (data) => ({ url: `${url}/ajax`, type: 'POST', data });
    await twice(page, { url: `${url}/items/3` });
    await twice(page, post('action=list&query[page]=1'));
    await page.ajax(post('action=list&query[page]=1&tab=upload'));
    await page.ajax({ url: `${url}/once` });
    for (const t of [1, 2]) await page.ajax({ url: `${url}/stamped?t=${t}` });
    const { caches, code, ajax } = await pasted(page);
    const cases = [
      [{ url: `${url}/items/44` }, true],
      [{ url: `${url}/items/44/export` }, false],
      [{ url: `${url}/once` }, false],
      [post('action=list&query[order]=up'), true],
      [post('action=list&query[page]=1&id=3'), false],
      [post('action=list&query[page]=1&tab=files'), true],
      [post('action=other&query[page]=1'), false],
    ];
    for (const [settings, expected] of cases) {
      assert.strictEqual(await caches(settings), expected, JSON.stringify(settings));
    }
    await ajax({ url: `${url}/stamped?t=3` });
    assert.strictEqual((await ajax({ url: `${url}/stamped?t=4` })).cacheStatus, 'hit');
    assert.true(/Check that it only reads.*\n.*otherParams: false/.test(code), code);
  },
);

const NEVER = {
  'a GET that is named as a write': [LIST, { path: '/cart/addItem' }],
  'a POST whose action is one': [LIST, { type: 'POST', data: 'action=save-order' }],
  'a POST with a field that is one': [LIST, { type: 'POST', data: 'call=details&delete=a' }],
  'a POST with a value that is one': [LIST, { type: 'POST', data: 'a=Delete' }],
  'a GraphQL mutation': [LIST, { type: 'POST', data: '{"query":"mutation { go }"}' }],
  'a POST that names another method': [LIST, { type: 'POST', data: '_method=PUT' }],
  'a POST that is answered with "done"': [
    { text: '{"success":true}' },
    { type: 'POST', data: 'a=1' },
  ],
  'a POST that is answered 201': [
    { ...LIST, status: 201 },
    { type: 'POST', data: 'a=1' },
  ],
  'a POST whose body cannot be read': [LIST, { type: 'POST', data: '<list />' }],
  'a token by its name': [LIST, { path: '/csrf' }],
  'a token by its answer': [{ text: '{"nonce":"a"}' }, {}],
  'a poll by its name': [LIST, { path: '/poll' }],
  'an answer that changes by itself': [{}, {}],
  'a failure': [{ ...LIST, status: 500 }, {}],
};

for (const [name, [reply, { path = '', ...settings }]] of Object.entries(NEVER)) {
  inspectorTest(`${name} gets no route`, async (assert, page) => {
    await twice(page, { url: (await route(reply)).url + path, ...settings });
    const { code, requests } = await page.report();
    assert.deepEqual([requests.length, code.includes('.route(')], [2, false], code);
  });
}

inspectorTest(
  'a poll by its rhythm gets no route, and by POST is ignored',
  async (assert, page) => {
    const [{ url }, list] = [await route(LIST), await route(LIST)];
    // The clock makes the pauses, so that a busy machine cannot.
    for (let i = 0; i < 4; i++) {
      await page.ajax({ url: `${url}/news` });
      await page.ajax({ url: `${url}/here`, type: 'POST', data: 'tab=1' });
      page.travel(60_000);
    }
    const next = await pasted(page);
    assert.false(await next.caches({ url: `${url}/news` }));
    await next.get(list.url);
    await next.ajax({ url: `${url}/here`, type: 'POST', data: 'tab=2' });
    assert.strictEqual(await next.status(list.url), 'hit');
    await next.ajax({ url: `${url}/here`, type: 'POST', data: 'tab=2&text=new' });
    assert.strictEqual(await next.status(list.url), 'miss');
  },
);

inspectorTest(
  'an answer may change after a write, and a POST that has changed it unnamed is one',
  async (assert, page) => {
    const [list, other, quietly] = [await route(LIST), await route(LIST), await route(LIST)];
    const disguised = { url: quietly.url, type: 'POST', data: 'id=3' };
    await twice(page, { url: list.url });
    await sendXhr(page.win, 'POST', `${quietly.url}/other`);
    await list.reply({ text: '["c"]' });
    await page.ajax({ url: list.url });
    await quiet();
    await twice(page, { url: other.url });
    await twice(page, disguised);
    await other.reply({ text: '["c"]' });
    await page.ajax({ url: other.url });
    const { caches } = await pasted(page);
    assert.deepEqual([await caches({ url: list.url }), await caches(disguised)], [true, false]);
  },
);

inspectorTest(
  "GETs and links that write, and the log-out, go into the guard's options",
  async (assert, page) => {
    const { url } = await route({ status: 204, text: '' });
    const { body } = page.win.document;
    body.innerHTML = ['/file?drop=a&sectok=1', '/orders/add/', '/page?do=logout']
      .map((path) => `<a href="${url}${path}"></a>`)
      .join('');
    for (const link of body.children) await quiet(link.click());
    await page.ajax({ url: `${url}/vote?id=3` });
    assert.strictEqual(
      (await page.report()).code.replaceAll(url, ''),
      `ajaxLocalCache.cache.guard({
  writes: [{ path: '/file', params: { sectok: '*' } }, '/vote'],
  logOut: [{ params: { do: 'logout' } }],
  expireOnReload: true,
});
`,
    );
  },
);

inspectorTest('markup and quotes in a request stay text in the code', async (assert, page) => {
  const { url } = await route(LIST);
  const odd = `${url}/it's/'+null.x+'/</script>`;
  await twice(page, { url: odd });
  await twice(page, { url, type: 'POST', data: { '</script>': 1, action: "');alert(1);//" } });
  const { caches, code, uncaught } = await pasted(page);
  assert.deepEqual(
    [await caches({ url: odd }), /[<>]/.test(code), uncaught],
    [true, false, []],
    code,
  );
});

inspectorTest(
  'a POST after which a list has changed each time gets no route',
  async (assert, page) => {
    const [list, bump] = [await route(), await route(LIST)];
    for (let i = 0; i < 3; i++) {
      await page.ajax({ url: list.url });
      await page.ajax({ url: bump.url, type: 'POST', data: 'id=3' });
    }
    assert.false((await page.report()).code.includes('.route('));
  },
);
