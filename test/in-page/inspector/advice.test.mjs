import { textOfView } from '../../support/estimate.mjs';
import { GUARDED, sendXhr } from '../support/guarded.mjs';
import { inspectorTest } from '../support/inspected.mjs';
import { openPage, quiet, route } from '../support/page.mjs';
import { everythingStored } from '../support/storage.mjs';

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

/** The text of the panel's Advice view. */
async function adviceOf({ win }) {
  await quiet();
  return textOfView('Advice', win);
}

inspectorTest(
  'a parameter named like a timestamp is ignored only if it has changed for the same answer',
  async (assert, page) => {
    const [{ url }, empty] = [await route(LIST), await route({ text: '[]' })];
    for (let i = 0; i < 3; i++) await page.ajax({ url: `${url}?t=orders` });
    for (const t of ['orders', 'users', 'orders']) await page.ajax({ url: `${empty.url}?t=${t}` });
    const { caches, ajax, code } = await pasted(page);
    assert.true(await caches({ url: `${url}?t=orders` }));
    assert.deepEqual(
      [(await ajax({ url: `${url}?t=users` })).cacheStatus, code.includes('cacheIgnoreParams')],
      ['miss', false],
    );
  },
);

const WITH_PASSWORD = {
  'user[password]': (secret) => ({ data: { user: { name: 'ann', password: secret } } }),
  'user[0][pw]': (secret) => ({ data: { user: [{ pw: secret }] } }),
  'nested JSON': (secret) => ({ data: JSON.stringify({ user: { login: { pin: secret } } }) }),
  'JSON in a field': (secret) => ({ data: { json: JSON.stringify({ password: secret }) } }),
  'a form in a field': (secret) => ({ data: { form: `name=ann&user%5Bpassword%5D=${secret}` } }),
  XML: (secret) => ({ data: `<login> <password>${secret}</password> </login>` }),
  'a Basic header': (secret) => ({ headers: { Authorization: `Basic ${btoa(secret)}` } }),
  "the call's password": (secret) => ({ username: 'ann', password: secret }),
};

for (const [name, settingsFor] of Object.entries(WITH_PASSWORD)) {
  inspectorTest(`no stored digest depends on a password in ${name}`, async (assert, page) => {
    const { url } = await route(LIST);
    for (const secret of ['hunter2', 'letmein']) {
      await page.get(url, { type: 'POST', cacheStatuses: [], ...settingsFor(secret) });
    }
    await quiet();
    page.inspector.close();
    const [chunk] = Object.entries(localStorage).filter(([key]) => key.includes('.inspector.'));
    const rows = JSON.parse(chunk[1].slice(7)).map((row) => ({ ...row, id: 0, at: 0, time: 0 }));
    assert.deepEqual([rows[0], /hunter2|letmein/.test(await everythingStored())], [rows[1], false]);
  });
}

inspectorTest(
  'one POST to a poll is a write, and one to a heartbeat is not',
  async (assert, page) => {
    const { url } = await route(LIST);
    for (const path of ['/poll/7', '/users/7/ping', '/heartbeat']) {
      await page.ajax({ url: url + path, type: 'POST' });
    }
    const { code } = await page.report();
    assert.deepEqual(code.replaceAll(url, '').match(/'\/[^']*'/g), ["'/heartbeat'"]);
  },
);

const LOG_OUTS = [
  ['/logout', '_method=post', "'/logout'"],
  ['/users/sign_out', '_method=delete', "'/users/sign_out'"],
  ['/index.php', '_do=logout&mode=full', "{ params: { _do: 'logout' } }"],
  ['/index.php', 'user_action=signOff', "{ params: { user_action: 'signOff' } }"],
];

for (const [path, data, match] of LOG_OUTS) {
  inspectorTest(`a POST to ${path} with ${data} is found as the log-out`, async (assert, page) => {
    const { url } = await route(LIST);
    await page.ajax({ url: url + path, type: 'POST', data });
    const { code } = await page.report();
    assert.true(code.replaceAll(url, '').includes(`logOut: [${match}]`), code);
  });
}

inspectorTest('the code runs for a path that begins with //', async (assert, page) => {
  // The test server would take that path for a host.
  const answer = {
    xhr: () => {
      const xhr = new XMLHttpRequest();
      xhr.open = (method) => XMLHttpRequest.prototype.open.call(xhr, method, url);
      return Object.defineProperty(xhr, 'responseURL', { value: '' });
    },
  };
  const { url } = await route(LIST);
  const settings = { url: `${location.origin}//lists/all`, ...answer };
  await twice(page, settings);
  const { caches, uncaught } = await pasted(page);
  assert.deepEqual([uncaught, await caches(settings)], [[], true]);
});

/** Each makes calls that must get no route, and has a part of the reason that the panel gives. */
const REASONS = {
  'a script': [
    /never caches a script/,
    async (page) =>
      twice(page, {
        url: (await route({ text: '0' + ' '.repeat(9) + '// a' })).url,
        dataType: 'script',
      }),
  ],
  'a read with a token that changes': [
    /Its parameter _wpnonce changes/,
    async (page) => {
      const { url } = await route(LIST);
      for (const _wpnonce of ['ab', 'cd']) await page.ajax({ url, data: { page: 1, _wpnonce } });
    },
  ],
  'JSON with a timestamp': [
    /changes by itself, at "generated"/,
    async (page) =>
      twice(page, {
        url: (await route({ text: '{"born":"2020-01-01 10:00:00","generated":170000000$n}' })).url,
      }),
  ],
  'text with a time of day': [
    /changes by itself, at line 2/,
    async (page) => twice(page, { url: (await route({ text: 'List\nas of 10:00:0$n' })).url }),
  ],
  'a GET that redirects': [
    /seems to change something/,
    async (page) =>
      twice(page, {
        url: (await route({ status: 302, headers: { Location: (await route(LIST)).url } })).url,
      }),
  ],
  'a fragment that holds a form': [
    /holds a form/,
    async (page) =>
      twice(page, {
        url: (
          await route({ text: '<form method="post"><input name="title" value="Alder"></form>' })
        ).url,
      }),
  ],
};

for (const [name, [reason, act]] of Object.entries(REASONS)) {
  inspectorTest(`${name} gets no route, and the panel says why`, async (assert, page) => {
    await act(page);
    const [advice, { code }] = [await adviceOf(page), await page.report()];
    assert.deepEqual(
      [reason.test(advice), /^ajaxLocalCache.cache.route/m.test(code)],
      [true, false],
      advice,
    );
    assert.true(
      advice.indexOf('cache.guard(') < advice.indexOf('Endpoints'),
      'the code comes first',
    );
  });
}

inspectorTest(
  "a form's route is there as a comment, behind a warning, and a cached form gets one too",
  async (assert, page) => {
    const [edit, search] = [
      await route({ text: '<form><textarea>Alder</textarea></form>' }),
      await route({ text: '<form method="get"></form>' }),
    ];
    for (const { url } of [edit, search]) await twice(page, { url, localCache: true });
    const { code, warnings } = await page.report();
    assert.true(
      new RegExp(`^// Its answer holds a form.*\n//.*\n// ajaxLocalCache.*${edit.url}`, 'm').test(
        code,
      ),
      code,
    );
    assert.true(new RegExp(`^ajaxLocalCache.*${search.url}`, 'm').test(code), code);
    assert.deepEqual(
      warnings.filter(({ message }) => /holds a form/.test(message)).map(({ url }) => url),
      [location.origin + edit.url],
    );
  },
);

inspectorTest('an empty form gets its route, behind a warning', async (assert, page) => {
  const { url } = await route({
    text: '<form><input type="hidden" value="1"><input value=""><input type="checkbox" value="1"></form>',
  });
  await twice(page, { url });
  const { code } = await page.report();
  assert.true(
    /^\/\/ Its answer holds an empty form.*\najaxLocalCache.cache.route/m.test(code),
    code,
  );
});

inspectorTest(
  'a POST that only reads is named, with the hits that it has cost',
  async (assert, page) => {
    const [list, notices] = [await route(LIST), await route(LIST)];
    for (let i = 0; i < 4; i++) {
      for (const settings of [
        { url: list.url },
        { url: notices.url, type: 'POST', data: { page: i } },
      ]) {
        // Without the user's input, calls at a steady pace would be a poll.
        page.win.dispatchEvent(new page.win.Event('pointerdown'));
        await page.ajax(settings);
      }
    }
    const { warnings } = await page.report();
    assert.deepEqual(
      warnings.map(({ url, message }) => [url, /has cost 3 hits/.test(message)]),
      [[location.origin + notices.url, true]],
    );
  },
);

/** Each is a POST's reply, and what happens between that POST and the next read of a list. */
const CHANGES_AFTER_A_POST = {
  'the list has changed': [LIST, (list) => list.reply({ text: '["c"]' })],
  'the list has gone': [LIST, (list) => list.reply({ status: 404, text: 'Gone' })],
  'the list has changed, and another write may be the cause': [
    LIST,
    async (list, page) => {
      await page.ajax({ url: (await route()).url, type: 'PUT' });
      await list.reply({ text: '["c"]' });
    },
  ],
  'its own answer has changed': [{}, () => {}],
};

for (const [name, [reply, change]] of Object.entries(CHANGES_AFTER_A_POST)) {
  inspectorTest(`ignore is not advised for a POST if ${name}`, async (assert, page) => {
    const [steady, list, walk] = [await route(LIST), await route(LIST), await route(reply)];
    const post = (id) => page.ajax({ url: `${walk.url}/${id}`, type: 'POST' });
    await twice(page, { url: steady.url });
    await post(reply === LIST ? 1 : 2);
    await page.ajax({ url: steady.url });
    await page.ajax({ url: list.url });
    await post(2);
    await change(list, page);
    await page.ajax({ url: list.url });
    const { warnings, code } = await page.report();
    assert.deepEqual([warnings, /ignore/.test(code + (await adviceOf(page)))], [[], false]);
  });
}

for (const isExplained of [false, true]) {
  inspectorTest(
    `after a list has changed, a heartbeat is ${isExplained ? 'ignored if a write explains that' : 'not ignored'}`,
    async (assert, page) => {
      const [list, { url }] = [await route(), await route(LIST)];
      await page.ajax({ url: list.url });
      await page.ajax({ url: `${url}/heartbeat`, type: 'POST' });
      if (isExplained) await page.ajax({ url, type: 'PUT' });
      await page.ajax({ url: list.url });
      const [{ code }, advice] = [await page.report(), await adviceOf(page)];
      assert.deepEqual(
        [code.includes('ignore:'), advice.includes('Another answer has changed after it')],
        [isExplained, !isExplained],
      );
    },
  );
}

inspectorTest(
  'a first look, with nothing cached, warns of no missing guard',
  async (assert, page) => {
    await sendXhr(page.win, 'POST', (await route()).url, 'action=save');
    assert.deepEqual((await page.report()).warnings, []);
  },
);

inspectorTest('it says so when there is too little to gain', async (assert, page) => {
  const { url } = await route(LIST);
  for (let i = 0; i < 12; i++) await page.ajax({ url: `${url}?page=${i % 11}` });
  assert.true(
    (await page.report()).code.startsWith(
      '// This set-up would have answered 1 of 12 calls. That is too little',
    ),
  );
  await page.ajax({ url: `${url}?page=1` });
  assert.false((await page.report()).code.includes('too little'));
});
