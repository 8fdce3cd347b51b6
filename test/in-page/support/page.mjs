// Each test gets pages of its own: frames that load jQuery and the built files, and share real storage.
import { LIBRARIES } from '../../support/libraries.mjs';
import { route as defineRoute, until } from '../../support/route.mjs';
import { JQUERY_VERSIONS, needsSameTask, WITH_ADD_ONS } from './selection.mjs';
import { DATABASE, deleteDatabase, PACKS_DATABASE } from './storage.mjs';

export { until };

export const { otherOrigin } = window.__karma__.config;

const JQUERIES = { 1.12: 'jquery1', 2.2: 'jquery2', '3.x': 'jquery3', '4.x': 'jquery' };

export const BLANK = '/base/test/fixtures/page.html';

const ADD_ONS = ['fetch', 'crypto', 'live', 'jalc', 'guard', 'inspector', 'preload', 'offline'].map(
  (name) => `localcache.${name}`,
);

const USER_OF_PACKS = 'someone';

let pages = [];

/** The clock of all pages in a test, before each page's own `offset`. */
let clock = Date.now;

/** The most that a clock without pauses moves between two readings, in milliseconds. */
const MAX_STEP = 50;

/**
 * Has the pages' clock leave out pauses, until the test ends. A busy machine can hold a browser up
 * for seconds. A test needs this if its steps have to fall within a few seconds of each other.
 */
export function ignorePauses() {
  let readAt = Date.now();
  let time = readAt;
  clock = () => {
    const now = Date.now();
    time += Math.min(now - readAt, MAX_STEP);
    readAt = now;
    return time;
  };
}

function loadScript(win, src) {
  return new Promise((onload, onerror) => {
    win.document.head.append(
      Object.assign(win.document.createElement('script'), { src, onload, onerror }),
    );
  });
}

/** Gives the set of the IndexedDB requests that `method` has made, and that have not been answered. */
function watchRequests(prototype, method, isWanted = () => true) {
  const pending = new Set();
  const original = prototype[method];
  prototype[method] = function (...parameters) {
    const request = original.apply(this, parameters);
    if (isWanted(...parameters)) pending.add(request);
    for (const type of ['success', 'error']) {
      request.addEventListener(type, () => pending.delete(request));
    }
    return request;
  };
  return pending;
}

/** Starts packs, and has `page.isLookingForCopy` tell whether a call may still wait for them. */
function startPacks(page) {
  const { IDBFactory, IDBObjectStore } = page.win;
  const waits = [
    watchRequests(IDBFactory.prototype, 'open', (name) => name === PACKS_DATABASE),
    watchRequests(IDBObjectStore.prototype, 'get', (key) => key[0] === USER_OF_PACKS),
  ];
  // A frame that has been removed has no parent, and gets no more answers.
  page.isLookingForCopy = () => page.win.parent && waits.some(({ size }) => size);
  page.cache.offline({ user: USER_OF_PACKS });
}

/**
 * Defines a route. With packs, a call looks for its copy before it joins or sends a request. So the
 * route's reply is changed or released only after that, in the order that the test has written.
 */
export async function route(...parameters) {
  const api = await defineRoute(...parameters);
  for (const name of WITH_ADD_ONS ? ['reply', 'release', 'releaseFirst', 'releaseLast'] : []) {
    const control = api[name];
    api[name] = async (next) => {
      await nextTask();
      await until(() => !pages.some((page) => page.isLookingForCopy?.()));
      return control(next);
    };
  }
  return api;
}

/**
 * Opens a page. `before(win)` runs ahead of all scripts, and `scripts` names files in dist/, or libraries.
 * `after(page)` runs behind them, after a reload too. With `jquery: null` the page has none.
 * An uncaught error or a console error fails the test, unless the test takes it from the page.
 */
export async function openPage({
  jquery = '4.x',
  scripts = ['localcache'],
  before,
  build = 'jquery',
  src = BLANK,
  after,
} = {}) {
  const frame = Object.assign(document.createElement('iframe'), { src });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  const win = frame.contentWindow;
  const factory = win.IDBFactory.prototype;
  const connecting = watchRequests(factory, 'open');
  // A page that has been left gets no more answers.
  win.addEventListener('pagehide', () => connecting.clear());
  const page = {
    win,
    uncaught: [],
    reported: [],
    offset: 0,
    load: (name) =>
      loadScript(
        win,
        name in LIBRARIES ? `/base/${LIBRARIES[name]}` : `/base/dist/jquery.ajax-${name}.min.js`,
      ),
    loadJquery: (version = '4.x', file = 'jquery') =>
      loadScript(win, `/base/node_modules/${JQUERIES[version]}/dist/${file}.min.js`),
    /** Moves this page's clock. */
    travel: (milliseconds) => (page.offset += milliseconds),
    async close() {
      // Support: Firefox, where a frame removed while it connects blocks the database for later tests.
      // Its microtasks outlive it, so it is also kept from connecting afterwards.
      await until(() => !connecting.size && (factory.open = () => ({})));
      frame.remove();
    },
    /** Resolves, never rejects, with all that the callbacks of a request got. */
    ajax: (settings) => outcomeOf(page.$.ajax(settings)),
    get: (url, settings) => page.ajax({ url, localCache: true, ...settings }),
    /** The cacheStatus of one request. */
    status: async (url, settings) => (await page.get(url, settings)).cacheStatus,
    async reload(options) {
      await page.cache.settled();
      await page.close();
      return openPage({ jquery, scripts, after, ...options });
    },
  };
  pages.push(page);
  // MooTools expects it to be a function of its own window.
  win.Date.now = Object.setPrototypeOf(() => clock() + page.offset, win.Function.prototype);
  win.addEventListener(
    'error',
    (event) => (event.preventDefault(), page.uncaught.push(event.message)),
  );
  win.addEventListener('unhandledrejection', (event) =>
    page.uncaught.push(`rejected: ${event.reason}`),
  );
  win.console.error = (...parts) => page.reported.push(parts.map(String).join(' '));
  before?.(win, page);
  if (jquery) await page.loadJquery(jquery, build);
  for (const name of scripts) await page.load(name);
  Object.assign(page, { $: win.jQuery, cache: win.jQuery?.ajaxCache ?? win.ajaxLocalCache?.cache });
  if (WITH_ADD_ONS && page.cache) {
    for (const name of ADD_ONS) if (!scripts.includes(name)) await page.load(name);
    page.cache.guard();
    if (!needsSameTask()) startPacks(page);
  }
  await after?.(page);
  return page;
}

/** Runs code as an inline script of the page. */
export function runScript({ win: { document } }, text) {
  document.head.append(Object.assign(document.createElement('script'), { text }));
}

/** Resolves to the address of an empty page in this encoding, for `openPage`. */
export async function pageIn(encoding) {
  const headers = { 'Content-Type': `text/html; charset=${encoding}` };
  return (await route({ text: '<!doctype html><body>', headers })).url;
}

export function outcomeOf(jqXHR) {
  return new Promise((resolve) => {
    const end = (fields) =>
      resolve({
        jqXHR,
        status: jqXHR.status,
        cacheStatus: jqXHR.cacheStatus,
        key: jqXHR.cacheKey,
        ...fields,
      });
    jqXHR.done((data, textStatus) => end({ ok: true, data, textStatus }));
    jqXHR.fail((_, textStatus, error) => end({ ok: false, textStatus, error }));
  });
}

let eventListener;

/** Events lag, and that of a `clear()` would reach the next test's page. */
async function drainStorageEvents() {
  if (!eventListener) {
    eventListener = Object.assign(document.createElement('iframe'), { src: BLANK });
    await new Promise((onload) => document.body.append(Object.assign(eventListener, { onload })));
  }
  const mark = String(Math.random());
  let timer;
  await new Promise((resolve) => {
    eventListener.contentWindow.onstorage = ({ newValue }) =>
      newValue?.startsWith(mark) && resolve();
    const write = () => localStorage.setItem('drained', mark + Math.random());
    timer = setInterval(write, 100);
    write();
  });
  clearInterval(timer);
  localStorage.removeItem('drained');
}

/** Closes all pages, wipes storage, and gives the errors that no test took. */
export async function resetPages() {
  const errors = pages.flatMap((page) => [...page.uncaught, ...page.reported]);
  await Promise.all(pages.map((page) => page.close()));
  pages = [];
  localStorage.clear();
  sessionStorage.clear();
  await drainStorageEvents();
  await Promise.all([DATABASE, PACKS_DATABASE, 'jalic'].map(deleteDatabase));
  return errors;
}

QUnit.hooks.afterEach(async () => {
  clock = Date.now;
  const errors = await resetPages();
  if (errors.length) throw new Error(`Errors reached the page: ${errors.join('; ')}`);
});

/** `deepEqual` for values made in a page, whose prototypes are not this window's. */
QUnit.assert.same = function (actual, expected, message) {
  this.deepEqual(structuredClone(actual), structuredClone(expected), message);
};

/** A test that gets a new page with jQuery 4. */
export function pageTest(name, body, options) {
  QUnit.test(name, async (assert) => body(assert, await openPage(options)));
}

/** The same test on every supported jQuery. */
export function jqueryTest(name, body, options) {
  for (const jquery of JQUERY_VERSIONS) {
    QUnit.test(`${name} [jQuery ${jquery}]`, async (assert) =>
      body(assert, await openPage({ ...options, jquery }), jquery),
    );
  }
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/**
 * Keeps a page from its sweep in idle time, which comes three seconds or more after it has loaded. A
 * test needs this if it uses an entry past the `cacheMaxStale` that the entry was stored with.
 */
export function neverIdle(win) {
  win.requestIdleCallback = () => {};
}

/** Lets everything that is already queued run. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** Long enough for a request that should not be made to arrive. */
export const quiet = () => new Promise((resolve) => setTimeout(resolve, 200));

/**
 * For `before`. Gives the page `leave()` and `comeBack()`, between which it hears nothing, as in the
 * back/forward cache. A frame cannot really be put there.
 */
export function canBeAway(win, page) {
  const fire = (type) => win.dispatchEvent(new win.PageTransitionEvent(type, { persisted: true }));
  win.addEventListener('storage', (event) => page.isAway && event.stopImmediatePropagation());
  page.leave = () => (fire('pagehide'), (page.isAway = true));
  page.comeBack = () => ((page.isAway = false), fire('pageshow'));
}
