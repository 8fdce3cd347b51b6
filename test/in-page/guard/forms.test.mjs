import { GUARDED, guardTest } from '../support/guarded.mjs';
import { BLANK, openPage, quiet, route, until } from '../support/page.mjs';
import { recordIds } from '../support/storage.mjs';

QUnit.module('the guard and forms');

/** Its fields hide the properties of the same names. */
const FIELDS = '<input name="action" value="save"><input name="method"><input name="target">';
const FORM = `<form method="POST" action="URL">${FIELDS}<button></button></form>`;

const SUBMITS = {
  'its button': (form) => form.querySelector('button').click(),
  'requestSubmit()': (form) => form.requestSubmit(),
  'submit()': (form) => form.submit(),
  "jQuery's submit": (form, { $ }) => $(form).trigger('submit'),
  'a handler that stops the event': (form) => {
    form.onsubmit = (event) => event.stopPropagation();
    form.requestSubmit();
  },
  'a handler that reads it first': (form, { win }) => {
    form.onsubmit = () => new win.FormData(form);
    form.requestSubmit();
  },
  'a button with its own method': (form) => {
    form.setAttribute('method', 'get');
    Object.assign(form.querySelector('button'), { formMethod: 'post' }).click();
  },
  'a button in a shadow root': (form) => {
    form.parentNode.attachShadow({ mode: 'open' }).append(form);
    form.querySelector('button').click();
  },
};

for (const [name, submit] of Object.entries(SUBMITS)) {
  guardTest(
    `a POST by ${name} ends the entries, and a read that another tab makes meanwhile`,
    async (assert, { page, api, add, fill, state }) => {
      await api.reply({ hold: true, text: 'Done' });
      submit(add(FORM), page);
      assert.strictEqual(state(), 'gone');
      await api.arrived();
      await fill();
      assert.strictEqual(state(), 'fresh');
      await api.release();
      await until(() => state() === 'gone');
      assert.deepEqual(
        (await api.log()).map(({ body }) => body),
        ['action=save&method=&target='],
      );
    },
  );
}

guardTest(
  "one to a frame makes them stale, and does so again before that frame's handler",
  async (assert, { api, add, fillLater, state }) => {
    await api.reply({ hold: true, text: 'Done' });
    const frame = add('<iframe name="upload"></iframe>');
    add(FORM.replace('<form', '<form target="upload"')).submit();
    assert.strictEqual(state(), 'stale');
    await api.arrived();
    await fillLater();
    assert.strictEqual(state(), 'fresh');
    const atLoad = new Promise((resolve) => (frame.onload = () => resolve(state())));
    await api.release();
    assert.strictEqual(await atLoad, 'stale');
  },
);

guardTest(
  'one to a new window does so again when the user comes back',
  async (assert, { win, add, fill, state }) => {
    const opened = win.open('', 'other');
    add(FORM.replace('<form', '<form target="other"')).submit();
    assert.strictEqual(state(), 'gone');
    await fill();
    win.dispatchEvent(new win.Event('focus'));
    opened?.close();
    assert.strictEqual(state(), 'gone');
  },
);

const NO_WRITES = {
  'a cancelled submit': (form, { win }) => {
    form.onsubmit = (event) => (new win.FormData(form), event.preventDefault());
    form.requestSubmit();
    return new win.FormData(form);
  },
  'a submit event that a script has made': (form, { win }) => {
    form.dispatchEvent(new win.Event('submit', { bubbles: true }));
    return new win.FormData(form);
  },
  'a form that is not valid': (form) => {
    form.querySelector('[name=method]').required = true;
    form.requestSubmit();
  },
  'a form that is in no document': (form, { win }) => {
    form.remove();
    form.submit();
    return new win.FormData(form);
  },
  'method="dialog"': (form) => {
    form.setAttribute('method', 'dialog');
    form.requestSubmit();
  },
  'a GET form': (form) => {
    form.removeAttribute('method');
    form.requestSubmit();
  },
  'a bare FormData': (form, { win }) => new win.FormData(form),
  'a form that ignore matches': (form) => {
    form.querySelector('[name=action]').value = 'search';
    form.submit();
  },
  'a link': (form, page, add) => add('<a href="URL?look=3">').click(),
  'a cancelled link that matches writes': (form, page, add) =>
    add('<a href="URL?remove=3" onclick="return false">').click(),
};

for (const [name, act] of Object.entries(NO_WRITES)) {
  guardTest(
    `${name} is no write`,
    async (assert, { page, add, state }) => {
      act(add(FORM), page, add);
      await quiet();
      await page.close();
      assert.strictEqual(state(), 'fresh');
    },
    { options: { ignore: { params: { action: 'search' } }, writes: { params: { remove: '*' } } } },
  );
}

guardTest(
  'a form that is sent while the browser seems offline expires the responses',
  async (assert, { win, add, state }) => {
    Object.defineProperty(win.navigator, 'onLine', { value: false });
    add(FORM).submit();
    assert.strictEqual(state(), 'stale');
  },
);

QUnit.module('the guard and links');

const WAYS = {
  'a link': (add) => add('<a href="URL?do=it"><b>Go</b></a>').firstChild.click(),
  'a GET form': (add) =>
    add('<form action="URL?lost=1"><input name="do" value="it"></form>').requestSubmit(),
  'a POST form': (add) =>
    add('<form method="post" action="URL"><button name="do" value="it"></form>').firstChild.click(),
};

for (const [name, go] of Object.entries(WAYS)) {
  for (const option of ['writes', 'logOut']) {
    guardTest(
      `${name} that matches ${option} acts at once, and when the page is left`,
      async (assert, { page, reader, api, add, fill, state }) => {
        await api.reply({ hold: true, text: 'Done' });
        await reader.cache.set('value', 1);
        go(add);
        await api.arrived();
        await until(() => state() === 'gone');
        await page.cache.settled();
        await fill();
        await api.release();
        await until(() => state() === 'gone');
        assert.strictEqual(recordIds().length, option === 'writes' ? 1 : 0);
      },
      { options: { [option]: { params: { do: 'it' } } } },
    );
  }
}

guardTest(
  'a page that a redirect has led to ends the entries, once',
  async (assert, { fill, state }) => {
    const { url } = await route({ status: 302, headers: { Location: BLANK } });
    const direct = await openPage({ scripts: GUARDED, jquery: null });
    direct.cache.guard();
    assert.strictEqual(state(), 'fresh');
    const redirected = await openPage({ scripts: GUARDED, jquery: null, src: url });
    redirected.cache.guard();
    assert.strictEqual(state(), 'gone');
    await fill();
    redirected.cache.guard();
    assert.strictEqual(state(), 'fresh');
  },
);

guardTest('so does a page whose own address matches writes', async (assert, { state }) => {
  const page = await openPage({ scripts: GUARDED, src: `${BLANK}?do=it` });
  page.cache.guard({ writes: { params: { do: 'it' } } });
  assert.strictEqual(state(), 'gone');
});

guardTest(
  'a log-out link clears even if the page is left before any timer fires',
  async (assert, { page, win, api, add }) => {
    win.setTimeout = () => 0;
    await api.reply({ status: 204, text: '' });
    add('<a href="URL/out"></a>').click();
    await api.arrived();
    await page.close();
    assert.deepEqual(recordIds(), []);
  },
  { options: { logOut: ({ url }) => url.endsWith('/out') } },
);

const LOG_OUT_LINKS = {
  'whose onclick sets its address': (add, { url }) =>
    add(`<a href="#" onclick="this.href = '${url}/logout'">`),
  'outside the document': (add, { url }) => {
    const link = add(`<a href="${url}/logout">`);
    link.remove();
    return link;
  },
};

for (const [name, create] of Object.entries(LOG_OUT_LINKS)) {
  guardTest(
    `a logOut link ${name} clears the cache`,
    async (assert, { win, reader, api, add }) => {
      await reader.cache.set('name', 'Ann');
      // Only the Navigation API tells of a link outside the document.
      const isSeen = name !== 'outside the document' || 'navigation' in win;
      create(add, api).click();
      await api.arrived();
      if (isSeen) await until(() => !reader.cache.keys().length);
      assert.strictEqual(reader.cache.keys().length, isSeen ? 0 : 2);
    },
    { options: { logOut: '*/logout' } },
  );
}
