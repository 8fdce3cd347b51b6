// A user's random acts in two tabs, with the guard, preloading and prefetchOn, and a route for everything.
// A second user writes in between.
// Whatever has come before, every answer must be the current user's, and from after the last write.
import assert from 'node:assert/strict';
import test from 'node:test';
import fc from 'fast-check';
import { createHistorySite, openTab } from '../../support/history-site.mjs';
import { until } from '../../support/route.mjs';
import { ALL } from '../../support/selection.mjs';
import { openBrowser, openSite } from '../../support/site.mjs';

const SET_UP = {
  head: `
    cache.configure({ scope: () => /user=(\\w+)/.exec(document.cookie)?.[1] });
    cache.guard({ writes: '/mark-read', logOut: '/bye', version: () => /version=(\\d+)/.exec(document.cookie)?.[1] });
    cache.route('/*', { cacheTTL: '10m' });
    cache.preload();
    cache.prefetchOn('body', () => ({ url: '/list?late', cacheTTL: 0 }));`,
  body: `
    whileLoading = () => {
      read('/list');
      read('/kept-list', {}, 'fetch');
      read('/list?session', { localCache: sessionStorage });
    };
    afterLoad = () => {
      read('/list?late', { cacheTTL: 0 });
      read('/kept-list?late');
    };`,
};

const ended = (jqXHR) => `new Promise((resolve) => ${jqXHR}.always(() => resolve()))`;
const byXhr = (method, url) => `new Promise((resolve) => {
  const xhr = Object.assign(new XMLHttpRequest(), { onloadend: () => resolve() });
  xhr.open('${method}', '${url}');
  xhr.send();
})`;

/** Each is a script that resolves when the server has answered. */
const WRITES_IN_PLACE = [
  ended("$.post('/act')"),
  ended("$.get('/act?then=/list')"),
  ended("$.get('/items/delete?id=3')"),
  byXhr('PUT', '/act'),
  byXhr('GET', '/act?then=/list'),
  "fetch('/act', { method: 'POST' }).then(() => {})",
  "fetch('/items/delete').then(() => {})",
  "cache.fetch('/act', { method: 'DELETE' }).then(() => {})",
  "cache.fetch('/act?then=/kept-list').then((response) => response.text())",
  `new Promise((resolve) => $('<iframe src="/mark-read">').on('load', function () {
    this.remove();
    resolve();
  }).appendTo('body'))`,
];

const click = (href) => `$('<a href="${href}">').appendTo('body')[0].click()`;

const WRITES_THAT_LEAVE = [
  `$('<form method="post" action="/act?then=/page/a">').appendTo('body')[0].submit()`,
  click('/act?then=/page/stored'),
  "location = '/mark-read?then=/page/b'",
];

/** Another user's write shows only once some response has brought the new version. */
const WAYS_TO_HEAR = [
  'nextPage',
  ended("$.ajax({ url: '/plain', localCache: false })"),
  byXhr('GET', '/plain'),
];

const act = (weight, name, detail = fc.constant(null)) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), detail),
});

const users = fc.constantFrom('ann', 'bob', 'cid');

const acts = fc.oneof(
  act(2, 'read'),
  act(4, 'write', fc.constantFrom(...WRITES_IN_PLACE)),
  act(2, 'writeAndLeave', fc.constantFrom(...WRITES_THAT_LEAVE)),
  act(2, 'otherUserWrites', fc.constantFrom(...WAYS_TO_HEAR)),
  act(1, 'logIn', users),
  act(1, 'logInUnseen', users),
  act(3, 'open', fc.constantFrom('a', 'b', 'stored')),
  act(5, 'go', fc.constantFrom(-1, -1, 1)),
  act(1, 'reload'),
  act(2, 'switchTab'),
);

const PRESS = "document.body.dispatchEvent(new PointerEvent('pointerdown'))";
const LOG = "localStorage['$.ajaxCache:changes']";

async function play(t, steps) {
  const server = createHistorySite(SET_UP);
  const { origin } = await openSite(t, server.handler);
  const browser = await openBrowser(t, { ignoreDefaultArgs: ['--disable-back-forward-cache'] });
  const tabs = [
    await openTab(browser, `${origin}/page/a`),
    await openTab(browser, `${origin}/page/b`),
  ];
  let [tab] = tabs;
  let [user, writes, answerCount] = ['nobody', 0, 0];

  async function readAll() {
    await tab.evaluate('whileLoading(); afterLoad()');
    return tab.answers();
  }

  /** Each returns the answers that the user then gets, if any. */
  const ACTS = {
    read: readAll,
    async write(script) {
      writes++;
      await tab.evaluate(script);
    },
    writeAndLeave: (script) => (writes++, tab.leaveBy(script)),
    logIn: (name) => ((user = name), ACTS.writeAndLeave(click(`/bye?user=${name}&then=/page/a`))),
    async logInUnseen(name) {
      await tab.evaluate(`document.cookie = 'user=${(user = name)}; path=/'`);
    },
    otherUserWrites(way) {
      writes = ++server.writes;
      server.othersWrites++;
      return way === 'nextPage' ? ACTS.open('a') : tab.evaluate(way).then(readAll);
    },
    open: (name) => tab.leaveBy(`location = '/page/${name}'`),
    go: async (delta) =>
      (await tab.canGo(delta)) ? tab.leaveBy(`history.go(${delta})`) : readAll(),
    reload: () => tab.leaveBy('location.reload()'),
    async switchTab() {
      const [left, next] = [tab, tabs.find((other) => other !== tab)];
      tab = next;
      await tab.page.bringToFront();
      // A tab can see a change once the browser has delivered it.
      const state = `${LOG} + document.cookie`;
      await until(async () => (await left.evaluate(state)) === (await next.evaluate(state)));
      return readAll();
    },
  };

  for (const [i, [name, detail]] of steps.entries()) {
    // An early request is then waiting when the change comes.
    if (['write', 'logInUnseen', 'otherUserWrites', 'switchTab'].includes(name)) {
      await tab.evaluate(PRESS);
    }
    const answers = (await ACTS[name](detail)) ?? [];
    const history = `after ${JSON.stringify(steps.slice(0, i + 1), null, 1)}`;
    assert.equal(server.writes, writes, `Each write reaches the server once, ${history}`);
    assert.deepEqual(
      answers,
      answers.map(() => `${user} ${writes}`),
      `${answers} ${history}`,
    );
    answerCount += answers.length;
  }
  assert.ok(answerCount > steps.length && server.reads < answerCount, 'some answers were hits');
}

for (const seed of ALL ? [1, 2, 3, 4] : [1]) {
  test(`no page is shown another user's answer, or one from before a write [seed ${seed}]`, (t) =>
    play(t, fc.sample(acts, { seed, numRuns: ALL ? 80 : 40 })));
}
