import { clientTest } from '../support/client-test.mjs';
import { jqueryTest, route } from '../support/page.mjs';

QUnit.module('a relative URL');

const moveTo = (page, path) => page.win.history.replaceState(null, '', path);

clientTest(
  'a write to a relative URL counts for the folder that it was sent to',
  async (assert, { page, read, write }) => {
    const { url, reply, release, arrived } = await route({ DELETE: { hold: true } });
    await read(`${url}/first/items`);
    moveTo(page, `${url}/first/`);
    const written = write('DELETE', 'items/3');
    await arrived(2);
    moveTo(page, `${url}/second/`);
    await reply({}).then(release);
    await written;
    assert.strictEqual(await read(`${url}/first/items`), 'miss 3');
  },
);

jqueryTest('and it leaves alone the folder that the page has moved to', async (assert, page) => {
  const { url } = await route();
  await page.get(`${url}/second/items`, { cacheTags: 'kept' });
  moveTo(page, `${url}/first/`);
  const written = page.ajax({ type: 'DELETE', url: 'items/3' });
  moveTo(page, `${url}/second/`);
  await written;
  assert.strictEqual(await page.status(`${url}/second/items`), 'hit');
});

jqueryTest(
  'a read of a relative URL goes to the folder of its call, and is no redirect',
  async (assert, page) => {
    const api = await route({ text: '<p>$n', headers: { 'Content-Type': 'text/html' } });
    for (const isCacheValid of [undefined, async () => true]) {
      const name = isCacheValid ? 'late' : 'early';
      moveTo(page, `${api.url}/first/`);
      const read = page.get(name, { isCacheValid });
      moveTo(page, `${api.url}/second/`);
      await read;
      assert.deepEqual(
        [(await api.log()).at(-1).path, await page.status(`${api.url}/first/${name}`)],
        [`first/${name}`, 'hit'],
      );
    }
  },
);
