import { jqueryTest, quiet, route, until } from '../support/page.mjs';
import { everythingStored } from '../support/storage.mjs';
import { LIVE, liveTest as test, watch } from '../support/watching.mjs';

QUnit.module('optimistic edits');

/** A change that shows as "1+a". It alters its argument, as pages will. */
const adding = (mark) => (data) => Object.assign(data, { n: `${data.n}+${mark}` });

function openWrite() {
  const write = {};
  write.promise = new Promise((succeed, fail) => Object.assign(write, { succeed, fail }));
  return write;
}

async function started(page, settings) {
  const api = await route();
  const watching = watch(page, api.url, settings);
  await watching.sees(1);
  return { api, ...watching };
}

jqueryTest(
  'a guess shows at once, and stays until the answer after its write',
  async (assert, page) => {
    const { api, seen, sees, optimistic } = await started(page);
    optimistic(adding('a'), page.$.ajax({ url: `${api.url}/1`, type: 'PUT' }));
    assert.deepEqual(seen, [1, '1+a']);
    await sees(3);
    await quiet();
    assert.deepEqual([seen, await api.count()], [[1, '1+a', 3], 3]);
  },
  LIVE,
);

test('a poll, or what others store, is held back during the write', async (assert, page) => {
  const { api, seen, sees, optimistic } = await started(page, { refreshEvery: '20ms' });
  const write = openWrite();
  optimistic(adding('a'), write.promise);
  const shown = seen.length;
  await api.arrived((await api.count()) + 2);
  await page.cache.seed(api.url, { n: 'seeded' });
  await quiet();
  const before = await api.count();
  assert.strictEqual(seen.length, shown);
  write.succeed();
  await sees(shown + 1);
  assert.true(seen[shown] > before);
});

test('two stack in order, and the second never vanishes', async (assert, page) => {
  const { api, seen, sees, optimistic } = await started(page);
  const [first, second] = [openWrite(), openWrite()];
  optimistic(adding('a'), first.promise);
  optimistic(adding('b'), second.promise);
  first.succeed();
  await quiet();
  assert.strictEqual(await api.count(), 1);
  second.succeed();
  await sees(4);
  assert.deepEqual(seen, [1, '1+a', '1+a+b', 2]);
});

test('one that fails is withdrawn at once, from under the others', async (assert, page) => {
  const { api, seen, sees, optimistic } = await started(page);
  const [first, second] = [openWrite(), openWrite()];
  optimistic(adding('a'), first.promise);
  optimistic(adding('b'), second.promise);
  await api.reply({ status: 503 });
  first.fail();
  await sees(4);
  second.fail();
  await sees(6);
  assert.deepEqual(seen, [1, '1+a', '1+a+b', '1+b', 1, 'error 503']);
});

test('one that has succeeded outlasts an outage, and is never stored', async (assert, page) => {
  const { api, seen, sees, optimistic, refresh } = await started(page);
  await api.reply({ status: 503 });
  optimistic(adding('guess'), Promise.resolve());
  await sees(3);
  await page.cache.settled();
  assert.false((await everythingStored()).includes('guess'));
  // The server has not changed after all.
  await api.reply({ text: '{"n":1}', headers: { 'Content-Type': 'application/json' } });
  refresh();
  await sees(4);
  assert.deepEqual(seen, [1, '1+guess', 'error 503', 1]);
});

test('an answer that was asked for before the write ended does not replace it', async (assert, page) => {
  const { api, seen, sees, optimistic } = await started(page, { cache: false });
  const write = openWrite();
  optimistic(adding('a'), write.promise);
  await api.reply({ hold: true });
  const early = page.get(api.url, { cache: false, cacheStrategy: 'reload' });
  await api.arrived(2);
  write.succeed();
  await api.arrived(3);
  await api.release();
  await early;
  await sees(3);
  await quiet();
  assert.deepEqual(seen, [1, '1+a', 3]);
});

test('it builds on what thenResponse has made', async (assert, page) => {
  const { seen, optimistic } = await started(page, {
    thenResponse: ({ n }) => ({ n: `made ${n}` }),
  });
  optimistic(adding('a'), openWrite().promise);
  assert.deepEqual(seen, ['made 1', 'made 1+a']);
});

test('a new scope and clear() drop it', async (assert, page) => {
  const { api, seen, sees, optimistic } = await started(page);
  const [first, second] = [openWrite(), openWrite()];
  optimistic(adding('a'), first.promise);
  page.cache.configure({ scope: 'bob' });
  await sees(3);
  optimistic(adding('b'), second.promise);
  await page.cache.clear();
  optimistic(adding('c'), Promise.resolve());
  first.fail();
  second.fail();
  await quiet();
  assert.deepEqual([seen, await api.count()], [[1, '1+a', 2, '2+b'], 2]);
});

test('a bad change or write throws, and leaves the view as it was', async (assert, page) => {
  const { seen, sees, optimistic, refresh } = await started(page);
  const { promise } = openWrite();
  assert.throws(() => optimistic({}, promise), /TypeError.*change must be a function/);
  assert.throws(() => optimistic(adding('a'), () => promise), /TypeError.*write must be/);
  assert.throws(() => optimistic((data) => adding('b')(data).no.such, promise), /TypeError/);
  optimistic(adding('c'), Promise.resolve());
  await sees(3);
  refresh();
  await sees(4);
  await until(() => !page.$.active);
  assert.deepEqual(seen, [1, '1+c', 2, 3]);
});
