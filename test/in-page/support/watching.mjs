import { pageTest, until } from './page.mjs';

export const LIVE = { scripts: ['localcache', 'localcache.live'] };

export const liveTest = (name, body, options) => pageTest(name, body, { ...LIVE, ...options });

/** Notes each `n` that `success` gets, and each status that `error` gets. */
export function watch(page, url, settings) {
  const seen = [];
  const control = page.cache.watch({
    url,
    success: (data) => seen.push(data.n ?? data),
    error: ({ status }) => seen.push(`error ${status}`),
    ...settings,
  });
  return { ...control, seen, sees: (count) => until(() => seen.length >= count) };
}
