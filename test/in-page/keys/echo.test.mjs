import { clientTest } from '../support/client-test.mjs';
import { jqueryTest, route, until } from '../support/page.mjs';

QUnit.module('cacheEcho');

const json = (text, more) => ({
  text,
  headers: { 'Content-Type': 'application/json', ETag: '"a"' },
  ...more,
});
const TEXT = { clients: ['jQuery 1.12', 'jQuery 4.x', 'fetch'] };
const post = (body, type) => ({ method: 'POST', body, headers: { 'Content-Type': type } });

clientTest(
  'each caller gets its own value, and every other character stays',
  async (assert, { read }) => {
    const reply = (draw) => `{ "rows": [{"draw":1}], "id":9007199254740993, "draw" : ${draw} }`;
    const api = await route(json(reply(1), { hold: true }));
    const ask = (draw, more) =>
      read(`${api.url}?draw=${draw}&page=1`, { cacheEcho: 'draw', ...more });
    const together = [ask(1), ask(2)];
    await api.arrived();
    await api.reply(json(reply(1)));
    await api.release();
    assert.deepEqual(
      [
        ...(await Promise.all(together)),
        await ask('007'),
        await ask('%22%24%26'),
        await ask(5, { cacheTTL: 0 }),
      ],
      [
        `miss ${reply(1)}`,
        `shared ${reply(2)}`,
        `hit ${reply(7)}`,
        `hit ${reply('"\\"$&"')}`,
        `revalidated ${reply(5)}`,
      ],
    );
  },
  TEXT,
);

clientTest(
  'a form value stays text where the stored field is text',
  async (assert, { read }) => {
    const { url } = await route(json('{"sEcho":"1"}'));
    const ask = (n) =>
      read(url, {
        cacheEcho: 'sEcho',
        ...post(`a=1&sEcho=${n}`, 'application/x-www-form-urlencoded'),
      });
    assert.deepEqual([await ask(1), await ask(2)], ['miss {"sEcho":"1"}', 'hit {"sEcho":"2"}']);
  },
  TEXT,
);

clientTest(
  "a JSON body's value keeps its type",
  async (assert, { read }) => {
    const { url } = await route(json('{"id":1,"result":$n}'));
    const ask = (id, params) =>
      read(url, {
        cacheEcho: 'id',
        ...post(`{"id":${id},"params":${params}}`, 'application/json'),
      });
    assert.deepEqual(
      [await ask(1, '{"id":1}'), await ask('"2"', '{"id":1}'), await ask(1, '{"id":2}')],
      ['miss {"id":1,"result":1}', 'hit {"id":"2","result":1}', 'miss {"id":1,"result":2}'],
    );
  },
  TEXT,
);

clientTest(
  'cacheIgnoreParams covers the top-level fields of a JSON body',
  async (assert, { api, read }) => {
    const ask = (body) =>
      read(api.url, { cacheIgnoreParams: 'nonce', ...post(body, 'application/json') });
    const bodies = [
      '{"nonce":1,"id":9007199254740992}',
      '{"id":9007199254740992,"nonce":[2]}',
      '{"id":9007199254740992}',
      '{"nonce":1,"id":9007199254740993}',
      '{"nonce":1,',
      '{"nonce":2,',
    ];
    const results = [];
    for (const body of bodies) results.push(await ask(body));
    assert.deepEqual(results, ['miss 1', 'hit 1', 'hit 1', 'miss 2', 'miss 3', 'miss 4']);
  },
);

jqueryTest('the data, responseText and JSONP all have the value', async (assert, page) => {
  for (const [reply, dataType] of [
    [json('{"draw":1}'), 'json'],
    [{ jsonp: '{"draw":1}' }, 'jsonp'],
  ]) {
    const { url } = await route(reply);
    const ask = (draw) => page.get(url, { dataType, data: { draw }, cacheEcho: ['draw'] });
    await ask(1);
    const { cacheStatus, data, jqXHR } = await ask(2);
    assert.same(
      [cacheStatus, data, jqXHR.responseText.includes('{"draw":2}')],
      ['hit', { draw: 2 }, true],
    );
  }
});

jqueryTest('a refresh that differs only in the echo is no update', async (assert, page) => {
  const api = await route({ text: '{"draw":1}' });
  const events = [];
  const ask = (draw) =>
    page.get(api.url, {
      data: { draw },
      cacheEcho: 'draw',
      cacheTTL: 0,
      cacheStrategy: 'stale-while-revalidate',
      cacheUpdate: () => events.push('update'),
    });
  await ask(1);
  page.cache.subscribe(({ type }) => events.push(type));
  await api.reply({ text: '{"draw":2}' });
  await ask(2);
  await until(() => events.length);
  await page.cache.settled();
  assert.deepEqual(events, ['store']);
});

clientTest(
  "a reply that is not kept as text never carries another caller's value",
  async (assert, { read }) => {
    const api = await route(json('\ufeff{"draw":$n}'));
    const ask = (draw) => read(`${api.url}?draw=${draw}`, { cacheEcho: 'draw' });
    assert.deepEqual(
      [...(await Promise.all([ask(1), ask(2)])), await ask(3)],
      ['miss {"draw":1}', 'bypass {"draw":2}', 'miss {"draw":3}'],
    );
  },
  { clients: ['fetch'] },
);
