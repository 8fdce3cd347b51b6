import { pageTest, route } from '../support/page.mjs';
import { indexSize } from '../support/storage.mjs';

const QUOTA = 5 * 2 ** 20;

QUnit.module('room in localStorage');

const fillWith = (count) => localStorage.setItem('own', 'x'.repeat(count));

const eachOf = ({ url }, count) => Array.from({ length: count }, (_, i) => `${url}/${i}`);

const reversing = { encode: (bytes) => bytes.toReversed(), decode: (bytes) => bytes.toReversed() };

for (const [name, codec] of Object.entries({ plain: undefined, encoded: reversing })) {
  pageTest(
    `the page keeps half of its room, and all responses hit [${name}]`,
    async (assert, first) => {
      const urls = eachOf(await route({ pad: 20_000 }), 100);
      first.cache.configure({ codec });
      await first.get(urls[0]);
      // The page's data comes after the cache has first measured it.
      fillWith(3_500_000);
      await Promise.all(urls.map((url) => first.get(url)));
      const page = await first.reload();
      assert.true(indexSize() <= (QUOTA - 3_500_000) / 2, `${indexSize()} characters`);
      localStorage.setItem('more', 'x'.repeat(800_000));
      page.cache.configure({ codec });
      const statuses = await Promise.all(urls.map((url) => page.status(url)));
      assert.deepEqual([...new Set(statuses)], ['hit']);
    },
  );
}

pageTest(
  "upkeep makes room when the page's data has grown, and loses no value",
  async (assert, { cache }) => {
    await Promise.all(eachOf({ url: 'k' }, 60).map((key) => cache.set(key, 'x'.repeat(20_000))));
    fillWith(4_000_000);
    await cache.prune();
    assert.deepEqual([indexSize() <= (QUOTA - 4_000_000) / 2, cache.keys().length], [true, 60]);
  },
);

pageTest(
  'a maxIndexSize that the page has set holds whatever its own data',
  async (assert, { cache }) => {
    fillWith(3_500_000);
    cache.configure({ maxIndexSize: 2_000_000 });
    await Promise.all(eachOf({ url: 'k' }, 60).map((key) => cache.set(key, 'x'.repeat(20_000))));
    await cache.settled();
    assert.true(indexSize() > 1_200_000);
  },
);
