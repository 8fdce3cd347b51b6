// Pages with the offline add-on, and a look into the database of packs.
import { jqueryTest, openPage, pageTest, route } from './page.mjs';
import { PACKS_DATABASE, withStore } from './storage.mjs';

/** The pauses between a request's tries, and the limits of a download's and an outage's patience. */
const LONG_WAITS = [1000, 3000, 10_000, 30_000];

/** Whether the nearest caller among the built scripts is the add-on. */
export const isFromOffline = () =>
  /ajax-localcache(\.\w+)/.exec(new Error().stack)?.[1] === '.offline';

/**
 * Takes the long timers out of the page's hands. A pause ends at once, and is noted in `page.pauses`.
 * A limit ends only by `page.pass(milliseconds)`.
 */
function controlTimers(page) {
  const { win } = page;
  const { setTimeout, clearTimeout } = win;
  const limits = new Map();
  page.pauses = [];
  win.setTimeout = (action, delay) => {
    // The cache's own upkeep waits three seconds too.
    const isPause = delay <= 3000 && isFromOffline();
    if (!LONG_WAITS.includes(delay) || (delay <= 3000 && !isPause)) {
      return setTimeout(action, delay);
    }
    if (isPause) return (page.pauses.push(delay), setTimeout(action));
    const timer = setTimeout(() => {});
    limits.set(timer, { action, delay });
    return timer;
  };
  win.clearTimeout = (timer) => (limits.delete(timer), clearTimeout(timer));
  page.limitsOf = (wanted) => [...limits.keys()].filter((key) => limits.get(key).delay === wanted);
  page.pass = (delay) => page.limitsOf(delay).forEach((timer) => limits.get(timer)?.action());
}

/** Options for `openPage`. The page gets `packs`, for `page.user`, and `setUp` runs before that. */
export function withPacks({ scripts = [], setUp, ...options } = {}) {
  return {
    ...options,
    scripts: ['localcache', 'localcache.offline', ...scripts.map((name) => `localcache.${name}`)],
    after(page) {
      controlTimers(page);
      setUp?.(page);
      page.user = 'ann';
      page.packs = page.cache.offline({ user: () => page.user });
    },
  };
}

export const openPackPage = (options) => openPage(withPacks(options));
export const packTest = (name, body, options) => pageTest(name, body, withPacks(options));
export const packTestOnEachJquery = (name, body) => jqueryTest(name, body, withPacks());

export const OUTAGE = { drop: true };
export const ONLY = { cacheStrategy: 'cache-only' };

/** Sums a call up: `hit 1` for the route's first answer, or `failed 404`. */
export async function ask(page, url, settings) {
  const { ok, status, cacheStatus, data } = await page.get(url, settings);
  return ok ? `${cacheStatus} ${data.n ?? data}` : `failed ${status}`;
}

/** Returns a new route, whose first answer is the one copy of the pack `today`. */
export async function packed(page, reply, settings) {
  const api = await route(reply);
  await page.packs.download('today', [{ url: api.url, ...settings }]);
  return api;
}

/** Resolves to the error of a promise that has to reject. */
export const errorOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It has not rejected')),
    (error) => error,
  );

/** The user's packs, each as `name count complete`. */
export const listOf = async (page) =>
  [...(await page.packs.list())].map(({ name, count, complete }) => `${name} ${count} ${complete}`);

export const withPackStore = (action) => withStore(action, PACKS_DATABASE, 'packs');

/** How many copies are on disk, for all users. */
export const copyCount = async () =>
  (await withPackStore((store) => store.getAllKeys())).filter(([, kind]) => kind === 'copy').length;
