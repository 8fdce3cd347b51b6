// The advice that the inspector writes from clicks. test/end-to-end/inspector/link-advice.test.mjs has the real pointer.
import { INSPECTED } from '../support/inspected.mjs';
import { openPage, quiet, route, runScript, until } from '../support/page.mjs';
import { JQUERY_VERSIONS } from '../support/selection.mjs';
import { everythingStored } from '../support/storage.mjs';

QUnit.module("the inspector's advice from clicks");

const getHref = ($, link) => $.get(link.href);

/**
 * A page whose links all have one class and one handler. A link is a path behind the route's URL, or
 * `[path, attributes]`. `prepare` is the application's own set-up.
 */
async function openApplication(
  { api, handler = getHref, prepare, jquery, attribute = 'href' },
  setUp,
) {
  const page = await openPage({ jquery, scripts: [...INSPECTED, 'localcache.preload'] });
  const { $, win } = page;
  win.confirm = () => page.agrees ?? true;
  runScript(page, setUp);
  prepare?.(page);
  $(win.document).on('click', '.row', function () {
    page.lastCall = handler($, this, page);
    return false;
  });
  page.add = (link) => {
    const [path, attributes] = [link].flat();
    const tag = attribute === 'href' ? '<a>' : '<li>';
    return $(tag)
      .text('Alder')
      .attr({ [attribute]: api.url + path, class: 'row', ...attributes })
      .appendTo('body')[0];
  };
  page.press = (link) => {
    const element = link.nodeType ? link : page.add(link);
    element.dispatchEvent(new win.PointerEvent('pointerdown', { bubbles: true }));
    return element;
  };
  page.click = async (link) => {
    page.press(link).click();
    await new Promise((resolve) => setTimeout(resolve));
    await until(() => !$.active);
    return page.lastCall?.cacheStatus;
  };
  return page;
}

/** Clicks links with the inspector on, and pastes the advice into a new page. */
async function advise(links, { reply = {}, use, ...options } = {}) {
  const application = { api: await route(reply), ...options };
  const { api } = application;
  const first = await openApplication(application, 'ajaxLocalCache.cache.inspect();');
  for (const link of links) await first.click(link);
  await use?.(first);
  await quiet();
  const { code } = first.cache.inspect().report();
  first.cache.inspect().close();
  const stored = await everythingStored();
  await first.close();
  const open = (more = '') => openApplication(application, code + more);
  const page = await open();

  /** Presses each link, and returns what the server has got. */
  async function sentBy(...pressed) {
    const before = await api.count();
    for (const link of pressed) page.press(link);
    await quiet();
    return (await api.log()).slice(before).map(({ path, search }) => `/${path}${search}`);
  }
  /** Whether a press sends the one request that answers the click. */
  async function isAnsweredEarly(link) {
    const [before, element] = [await api.count(), page.press(link)];
    await api.arrived(before + 1);
    await page.click(element);
    return (await api.count()) === before + 1;
  }
  // A comment may be broken into lines anywhere.
  const words = code.replaceAll('\n// ', ' ');
  return { api, code, words, stored, page, open, sentBy, isAnsweredEarly };
}

const READS = ['/item?id=1', '/item?id=2'];

const HANDLERS = {
  'the URL alone': { handler: getHref },
  'constant parameters as text': {
    handler: ($, { href }) => $.get(href, 'ajax=true&page_request=1'),
  },
  'constant parameters as an object, and a dataType': {
    handler: ($, { href }) => $.getJSON(href, { format: 'json' }),
  },
  'a parameter that it appends': { handler: ($, { href }) => $.ajax(`${href}&header=false`) },
  'cache: false': { handler: ($, { href }) => $.ajax({ url: href, cache: false }) },
  'a cache buster of its own': {
    handler: ($, { href }) => $.get(href, { t: Math.random(), ajax: 1 }),
  },
  'a constant that only this page knows': {
    handler: ($, { href }) => $.get(href, { skin: 'dark blue' }),
  },
  'headers of the call, of beforeSend and of ajaxSend': {
    prepare: ({ $, win }) =>
      $(win.document).on('ajaxSend', (_, jqXHR) => void jqXHR.setRequestHeader('X-Third', '1')),
    handler: ($, { href }) =>
      $.ajax(href, {
        headers: { 'X-First': 'true' },
        beforeSend: (jqXHR) => void jqXHR.setRequestHeader('X-Second', 'yes'),
      }),
  },
  "a prefilter's tokens and cache buster": {
    prepare: ({ $ }) =>
      $.ajaxPrefilter((settings, _, jqXHR) => {
        settings.data += `&_nocache=${Math.random()}&token=a1b2c3d4e5f6a7b8`;
        jqXHR.setRequestHeader('X-CSRF-Token', 'a1b2c3d4e5f6a7b8');
      }),
    handler: ($, { href }) => $.get(href, 'ajax_request=true'),
  },
  'the URL in a data attribute': {
    attribute: 'data-url',
    handler: ($, { dataset }) => $.get(dataset.url),
  },
};

for (const jquery of JQUERY_VERSIONS) {
  for (const [name, options] of Object.entries(HANDLERS)) {
    QUnit.test(
      `pasted, it answers a new link from the press: ${name} [jQuery ${jquery}]`,
      async (assert) => {
        const { api, code, isAnsweredEarly, stored } = await advise(READS, { ...options, jquery });
        assert.true(await isAnsweredEarly('/item?id=33'), code);
        const [clicked, early] = [(await api.log())[0], (await api.log()).at(-1)];
        assert.deepEqual(early.headers, clicked.headers);
        assert.true(
          /on: 'press'/.test(code) && /cacheTTL: 0/.test(code) && /preload\.min\.js/.test(code),
        );
        assert.false(/a1b2c3|dark/.test(stored) || code.includes('a1b2c3'));
      },
    );
  }
}

QUnit.test('it covers only the shapes that it has seen read', async (assert) => {
  const { sentBy, isAnsweredEarly } = await advise([
    '/items/1',
    '/items/2',
    '/page?action=show&table=orders',
    '/x?m=v&id=1',
  ]);
  const others = [
    '/items/3/archive',
    '/items/3?purge=1',
    '/items/all',
    '/other/3',
    '/page?action=wipe&table=orders',
    '/page?action=show&table=orders&sql=x',
    '/page?action=show&table=DROP%20TABLE',
    '/page?action=show&table=delete',
    '/page?action=show&table=deleteOrder',
    '/page?action=show&table=orderDelete',
    '/page?action=show&table=DELETEALL',
    '/page?action=show&table=addOrder',
    '/page?action=show&table=order_cancel',
    '/page?action=show&table=sign-out',
    '/x?m=d&id=1',
    ['/items/3', { 'data-confirm': 'Sure?' }],
    ['/items/4', { 'data-method': 'delete' }],
    ['/items/5', { onclick: 'return false' }],
    ['/items/6', { class: 'plain' }],
  ];
  assert.deepEqual(await sentBy(...others), []);
  assert.deepEqual(
    [await isAnsweredEarly('/items/77'), await isAnsweredEarly('/page?action=show&table=sites')],
    [true, true],
  );
});

/** One handler for all links. It asks before it follows one whose title says so. */
const askingHandler = ($, link, { win }) =>
  (link.title !== 'Asks' || win.confirm('Sure?')) && $.get(link.href);
const ASKS = { title: 'Asks' };

/** Each is a link to use, and then another like it to press. */
const DANGERS = {
  'a delete link': { link: (id) => [`/item?action=delete&id=${id}`, ASKS] },
  'one with a harmless name': { link: (id) => [`/item/${id}/x`, ASKS] },
  'one whose question is refused': { link: (id) => [`/item/${id}/x`, ASKS], agrees: false },
  'a link that logs out': { link: (id) => `/logout?id=${id}` },
  'a link that redirects': {
    link: () => '/up',
    reply: { paths: { up: { status: 302, headers: { Location: 'list' } } } },
  },
  'a link that is answered with "done"': {
    link: () => '/go',
    reply: { paths: { go: { text: 'OK' } } },
  },
  'a query that holds a command': {
    link: (id) => `/run?statement=DELETE+FROM+orders+WHERE+id%3D${id}`,
  },
  'a query of one word': { link: (id) => `/run?sql=${id ? 'vacuum' : 'commit'}` },
  'a link with a token': { link: (id) => `/go?id=${id}&sectok=abc` },
  'a link that is labelled as a command': {
    link: (id) => [`/go?id=${id}`, { title: 'Remove this' }],
  },
};

for (const [name, { link, reply, agrees }] of Object.entries(DANGERS)) {
  QUnit.test(
    `a press on ${name} sends nothing, though the inspector has seen it used`,
    async (assert) => {
      async function use(page) {
        page.agrees = agrees;
        for (const id of [0, 1]) await page.click(link(id));
      }
      const { sentBy, isAnsweredEarly } = await advise(READS, {
        reply,
        use,
        handler: askingHandler,
      });
      assert.deepEqual(
        [await sentBy(link(0), link(7)), await isAnsweredEarly('/item?id=3')],
        [[], true],
      );
    },
  );
}

QUnit.test('nor does a press on any of those if the inspector has not', async (assert) => {
  const { sentBy } = await advise(READS, { handler: askingHandler });
  assert.deepEqual(await sentBy(...Object.values(DANGERS).map(({ link }) => link(7))), []);
});

const TWINS = {
  'has asked': (page) => page.click(['/item?id=9', ASKS]),
  'has asked in vain': (page) => ((page.agrees = false), page.click(['/item?id=9', ASKS])),
  'has asked in a dialog of the page': async (page) => {
    const link = page.add(['/item?id=9', { class: 'other' }]);
    page.$(link).on('click', () => false);
    await page.click(link);
    page
      .$('<button>')
      .on('click', () => void page.$.get(link.href))
      .appendTo('body')[0]
      .click();
    await until(() => !page.$.active);
  },
  'has also sent a POST': (page) => {
    const link = page.add('/item?id=9');
    page.$(link).on('click', () => void page.$.post(link.href));
    return page.click(link);
  },
  'is marked as a write, and never used': (page) => (
    page.add(['/item?id=9', { class: 'row js-delete' }]),
    page.click(READS[0])
  ),
};

for (const [name, use] of Object.entries(TWINS)) {
  QUnit.test(`a shape is left out if one link of it ${name}`, async (assert) => {
    const { sentBy, words } = await advise(READS, { use, handler: askingHandler });
    assert.deepEqual(await sentBy('/item?id=9', '/item?id=1'), []);
    assert.true(/Left out are links that (ask|may change)/.test(words), words);
  });
}

let counter = 0;
const OBSTACLES = {
  'the parameter token, which seems to be a token': {
    handler: ($, { href }) => $.get(href, { token: 'abc' }),
  },
  'the header X-CSRF-Token, which seems': {
    prepare: ({ $ }) =>
      $.ajaxSetup({ beforeSend: (jqXHR) => void jqXHR.setRequestHeader('X-CSRF-Token', 'abc') }),
  },
  'the parameter password, which seems': {
    handler: ($, { href }) => $.get(href, { password: 'abc' }),
  },
  'the parameter seq differs from click to click': {
    handler: ($, { href }) => $.get(href, { seq: `n${++counter}` }),
  },
  'the parameter serial differs': {
    prepare: ({ $ }) =>
      $.ajaxPrefilter((settings) => void (settings.url += `&serial=${++counter}`)),
  },
  'the parameter q, whose value the inspector does not keep': {
    handler: ($, { href }) => $.get(href, { q: 'abc' }),
  },
  "none of the element's attributes": {
    handler: ($, { href }) => $.get(href.replace('/item', '/json')),
  },
  "changes the call's URL": {
    handler: ($, { href }) =>
      $.ajax(href, { beforeSend: (_, settings) => void (settings.url += '&a=1') }),
  },
  "cannot repeat the call's async": { handler: ($, { href }) => $.ajax(href, { async: false }) },
};

for (const [cause, options] of Object.entries(OBSTACLES)) {
  QUnit.test(
    `it advises nothing for a call that it cannot repeat, and says: ${cause}`,
    async (assert) => {
      const { words, stored } = await advise(READS, options);
      assert.true(words.includes(cause) && words.includes('Nothing is advised'), words);
      assert.false(/prefetchOn|preload|\.route\(|abc/.test(words) || /\Wabc\W/.test(stored));
    },
  );
}

QUnit.test('one link, however often it is clicked, is no pattern', async (assert) => {
  const { words } = await advise([READS[0], READS[0]]);
  assert.true(words.includes('only one link') && !words.includes('prefetchOn'), words);
});

QUnit.test(
  'links that repeat get a lifetime, and the code says what that means for other users',
  async (assert) => {
    const { code, words, page, isAnsweredEarly } = await advise([...READS, ...READS], {
      reply: { text: '["a"]' },
    });
    assert.deepEqual(
      [await isAnsweredEarly('/item?id=3'), await page.click('/item?id=3')],
      [true, 'hit'],
    );
    assert.false(code.includes('cacheTTL: 0'));
    assert.true(/Other users' changes show only after .*10 minutes.*`version`/.test(words), words);
  },
);

QUnit.test("with the manual's cookie, the advice uses its version", async (assert) => {
  document.cookie = 'cache_version=1; path=/';
  try {
    const { words, page } = await advise([...READS, ...READS], { reply: { text: '["a"]' } });
    const statuses = [];
    for (const version of [1, 1, 2]) {
      page.win.document.cookie = `cache_version=${version}; path=/`;
      await page
        .ajax({ url: page.add(READS[0]).href })
        .then(({ cacheStatus }) => statuses.push(cacheStatus));
    }
    assert.deepEqual(statuses, ['miss', 'hit', 'miss']);
    assert.true(words.includes("Other users' changes show from the next page"), words);
  } finally {
    document.cookie = 'cache_version=; path=/; max-age=0';
  }
});

QUnit.test('text from the page stays text', async (assert) => {
  const hostile = `'"\\*/</script>\u2028);alert(x)//`;
  const withClass = (id) => [`/a(b)+$'[x]/${id}`, { class: `${hostile} row` }];
  const { code, isAnsweredEarly } = await advise([1, 2].map(withClass), {
    handler: ($, { href }) => $.get(href, `note=${hostile.replace('\u2028', '')}`),
  });
  assert.false(/<|[^\n -~]/.test(code), code);
  assert.true(await isAnsweredEarly(withClass(3)), code);
});

QUnit.test(
  'links without a class are found by their container, whatever its id',
  async (assert) => {
    const inMenu = ({ $, add }, path) => $(add([path, { class: null }])).appendTo($('nav'))[0];
    const { code, page, isAnsweredEarly } = await advise([], {
      prepare: ({ $ }) =>
        $('<nav>', { id: "form:main menu's" })
          .appendTo('body')
          .on('click', 'a', ({ target }) => ($.get(target.href), false)),
      use: async (first) => {
        for (const path of READS) await first.click(inMenu(first, path));
      },
    });
    assert.true(await isAnsweredEarly(inMenu(page, '/item?id=3')), code);
  },
);

QUnit.test(
  'a trial sends nothing early, and lists each press whose click did not follow',
  async (assert) => {
    const { api, open } = await advise(READS);
    const page = await open('ajaxLocalCache.cache.inspect({ trial: true }).reset();');
    const before = await api.count();
    page.press('/item?id=3');
    page.press('/item?id=4');
    await page.click('/item?id=5');
    await quiet();
    const { warnings, requests } = page.cache.inspect().report();
    assert.deepEqual([(await api.count()) - before, requests.length], [1, 1]);
    const unused = [...warnings].filter(({ message }) =>
      message.includes('would have sent this GET 2 times'),
    );
    assert.deepEqual(
      unused.map(({ url }) => url),
      [`${location.origin}${api.url}/item?id=...`],
    );
  },
);

QUnit.test('the advice does no harm on a page that lacks the preload script', async (assert) => {
  const { code, api } = await advise(READS);
  const page = await openPage({ scripts: INSPECTED });
  runScript(page, code);
  assert.true((await page.ajax({ url: `${api.url}/item?id=1` })).ok);
});

QUnit.test(
  'a link that asks first gets no route, and counts as a write, however it repeats',
  async (assert) => {
    const asking = ['/item/1/x', ASKS];
    const { api, page } = await advise([...READS, ...READS, asking, asking], {
      reply: { text: '["a"]' },
      handler: askingHandler,
    });
    const read = async () => (await page.ajax({ url: api.url + READS[0] })).cacheStatus;
    const statuses = [
      await read(),
      await read(),
      await page.click(asking),
      await page.click(asking),
      await read(),
    ];
    assert.deepEqual(statuses, ['miss', 'hit', undefined, undefined, 'miss']);
  },
);

QUnit.test(
  "a field's search is no link that has asked first, and keeps its route",
  async (assert) => {
    async function use({ $, add, ajax }) {
      const url = add('/search').href;
      $('<input>', { 'data-url': url }).appendTo('body')[0].click();
      const button = $('<button>')
        .on('click', () => void ajax({ url: `${url}?q=a` }))
        .appendTo('body')[0];
      for (let round = 0; round < 2; round++) {
        button.click();
        await until(() => !$.active);
      }
    }
    const { code } = await advise([], { reply: { text: '["a"]' }, use });
    assert.true(
      /route\('.*\/search', { cacheTTL: '10m'/.test(code) && !code.includes('writes:'),
      code,
    );
  },
);

QUnit.test('pasted, it answers a link in an SVG from the press', async (assert) => {
  const application = {
    api: await route(),
    handler: ($, link) => $.get(link.getAttribute('href')),
  };
  const inSvg = (page, path) => {
    const link = `<svg><a class="row" href="${application.api.url + path}"><text>Alder</text></a></svg>`;
    return page.$(link).appendTo('body')[0].firstChild;
  };
  const first = await openApplication(application, 'ajaxLocalCache.cache.inspect();');
  for (const path of READS) {
    const link = first.press(inSvg(first, path));
    link.dispatchEvent(new first.win.MouseEvent('click', { bubbles: true, cancelable: true }));
    await first.lastCall;
  }
  await quiet();
  const page = await openApplication(application, first.cache.inspect().report().code);
  page.press(inSvg(page, '/item?id=3'));
  await quiet();
  assert.deepEqual([await application.api.count(), page.reported], [3, []]);
});

QUnit.test('a click that makes twenty calls counts as one click', async (assert) => {
  const { url } = await route();
  const handler = ($) => Array.from({ length: 20 }, () => $.get(url))[0];
  const { words } = await advise(READS, { handler });
  assert.true(/: 2 clicks waited/.test(words), words);
});
