import { clientTest } from '../support/client-test.mjs';
import { route } from '../support/page.mjs';

QUnit.module('no call waits behind a dead request');

clientTest(
  'a flight that one caller has timed out on takes no new ones',
  async (assert, { read }) => {
    const api = await route({ hold: true });
    const patient = read(api.url);
    await api.arrived();
    await api.reply({});
    assert.strictEqual(await read(api.url, { timeout: 50 }), 'failed 0');
    const next = read(api.url);
    // Support: Chromium, whose own cache holds a request back behind an equal one.
    await api.release();
    assert.deepEqual(
      [await patient, await next, await read(api.url)],
      ['miss 1', 'miss 2', 'hit 2'],
    );
  },
);

clientTest('a reload joins no flight from an earlier task', async (assert, { read }) => {
  const api = await route({ hold: true });
  const slow = read(api.url);
  await api.arrived();
  await api.reply({});
  const reloads = [
    read(api.url, { cacheStrategy: 'reload' }),
    read(api.url, { cacheStrategy: 'reload' }),
  ];
  await api.release();
  assert.deepEqual(
    [await slow, ...(await Promise.all(reloads)), await read(api.url)],
    ['miss 1', 'miss 2', 'shared 2', 'hit 2'],
  );
});

/** The options of a request that is left hanging behind an entry, and of the call that follows it. */
const AFTER_A_HANG = {
  "'reload' behind a background refresh": [
    { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 },
    { cacheStrategy: 'reload' },
  ],
  "'network-first' behind one that is overdue": [
    { cacheStrategy: 'network-first', cacheNetworkTimeout: '50ms' },
    { cacheStrategy: 'network-first' },
  ],
};

for (const [name, [first, second]] of Object.entries(AFTER_A_HANG)) {
  clientTest(`${name} does not wait in the browser's own cache`, async (assert, { read }) => {
    for (const validator of [{}, { ETag: '"a"' }]) {
      const api = await route({ cacheable: true, headers: validator });
      await read(api.url, first);
      await api.reply({ hold: true });
      await read(api.url, first);
      await api.arrived(2);
      await api.reply({});
      assert.strictEqual(await read(api.url, { ...second, timeout: 10_000 }), 'miss 3');
      await api.release();
    }
  });
}
