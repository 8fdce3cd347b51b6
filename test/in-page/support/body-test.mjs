import { BODIES } from './bodies.mjs';
import { openPage, route } from './page.mjs';
import { ALL } from './selection.mjs';

/** These go to IndexedDB as a blob does. Beside a blob, only `--all` tests them. */
const LIKE_BLOB = ['large JSON', 'arraybuffer'];

/**
 * The same test for text and binary bodies. It gets a page and a route, and `ask(settings, page)`,
 * which makes a request and sums it up as "hit 1": its cacheStatus and the number of its body.
 */
export function bodyTest(name, body, { kinds = Object.keys(BODIES), ...options } = {}) {
  for (const kind of kinds) {
    if (!ALL && kinds.includes('blob') && LIKE_BLOB.includes(kind)) continue;
    const { reply, settings, numberOf } = BODIES[kind];
    QUnit.test(`${name} [${kind}]`, async (assert) => {
      const page = await openPage(options);
      const api = await route(reply);
      const sumUp = async (outcome) =>
        outcome.ok
          ? `${outcome.cacheStatus} ${await numberOf(outcome.data)}`
          : `${outcome.textStatus} ${outcome.status}`;
      await body(assert, {
        page,
        api,
        numberOf,
        sumUp,
        settings: { url: api.url, localCache: true, ...settings },
        answer: (changes) => api.reply({ ...reply, ...changes }),
        ask: async (more, on = page) => sumUp(await on.get(api.url, { ...settings, ...more })),
      });
    });
  }
}
