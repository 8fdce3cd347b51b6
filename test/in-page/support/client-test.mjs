import { openPage, route } from './page.mjs';
import { JQUERY_VERSIONS } from './selection.mjs';

const numberIn = (text) => /^{"n":(\d+)/.exec(text)?.[1] ?? text;

function byAjax(dataType) {
  return async (page, url, { body, ...options }) => {
    const { ok, data, status, cacheStatus } = await page.ajax({
      url,
      dataType,
      data: body,
      ...options,
    });
    return [cacheStatus, ok ? numberIn(await new Blob([data ?? '']).text()) : `failed ${status}`];
  };
}

async function byFetch({ cache }, url, { timeout, ...options }) {
  try {
    const response = await cache.fetch(url, {
      signal: timeout && AbortSignal.timeout(timeout),
      ...options,
    });
    const text = await response.text();
    return [response.cacheStatus, response.ok ? numberIn(text) : `failed ${response.status}`];
  } catch {
    return [undefined, 'failed 0'];
  }
}

const CLIENTS = {
  'jQuery 1.12': [byAjax('text'), '1.12'],
  'jQuery 4.x': [byAjax('text')],
  blob: [byAjax('blob'), '3.x'],
  fetch: [byFetch],
};

/**
 * The same test through `$.ajax` and `cachedFetch`. `read(url, options, page)` sums up a cached
 * request as "hit 1" or "failed 404". `write(method, url, options, page)` sends an uncached one.
 */
export function clientTest(name, body, { clients = Object.keys(CLIENTS), ...options } = {}) {
  const isRepeat = (client) => {
    const [, jquery] = CLIENTS[client];
    return (
      client === 'jQuery 1.12' &&
      !JQUERY_VERSIONS.includes(jquery) &&
      clients.includes('jQuery 4.x')
    );
  };
  for (const client of clients.filter((each) => !isRepeat(each))) {
    const [send, jquery] = CLIENTS[client];
    QUnit.test(`${name} [${client}]`, async (assert) => {
      const open = () =>
        openPage({ jquery, scripts: ['localcache', 'localcache.fetch'], ...options });
      const page = await open();
      async function read(url, more, on = page) {
        const [cacheStatus, result] = await send(on, url, { localCache: true, ...more });
        return result.startsWith('failed') ? result : `${cacheStatus} ${result}`;
      }
      const write = async (method, url, more, on = page) =>
        (await send(on, url, { method, ...more }))[1];
      await body(assert, { page, open, read, write, api: await route({ cacheable: true }) });
    });
  }
}
