import { parseReply } from '../../../src/adapters/jquery/delivery/json-copies';
import { createMemoryTier } from '../../../src/storage/memory-tier';
import { jqueryTest, route } from '../support/page.mjs';
import { jsonText, property } from '../support/properties.mjs';

QUnit.module('copies of parsed JSON');

/** The same values, prototypes and own properties in the same order. It needs no stack. */
function isIdentical(first, second) {
  for (const pairs = [[first, second]]; pairs.length;) {
    const [a, b] = pairs.pop();
    if (!a || typeof a !== 'object') {
      if (!Object.is(a, b)) return false;
      continue;
    }
    const names = Reflect.ownKeys(a);
    if (
      Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) ||
      !QUnit.equiv(names, Reflect.ownKeys(b))
    ) {
      return false;
    }
    for (const name of names) pairs.push([a[name], b[name]]);
  }
  return true;
}

function vandalise(value) {
  for (const stack = [value]; stack.length;) {
    const item = stack.pop();
    if (!item || typeof item !== 'object') continue;
    stack.push(...Object.values(item));
    item.vandalised = true;
  }
}

function readsAlike(body) {
  const memory = createMemoryTier({ maxMemoryBytes: Infinity });
  const reply = { body };
  memory.hold(reply, 0, () => {});
  return [1, 2, 3, 4].every(() => {
    const value = parseReply(memory, reply, body);
    const alike = isIdentical(value, JSON.parse(body));
    vandalise(value);
    return alike;
  });
}

property(
  'a copy of parsed JSON is what JSON.parse gives, whatever earlier callers did to theirs',
  [jsonText],
  async (text) => readsAlike(text),
  1000,
);

QUnit.test('that holds at any depth and width', (assert) => {
  for (const size of [50, 99, 100, 101, 127, 128, 2000, 20_000]) {
    assert.true(readsAlike('['.repeat(size) + ']'.repeat(size)));
    assert.true(readsAlike(`${'{"a":'.repeat(size)}1${'}'.repeat(size)}`));
    assert.true(
      readsAlike(
        JSON.stringify(Object.fromEntries(Array.from({ length: size }, (_, i) => [`k${i}`, [i]]))),
      ),
    );
  }
});

QUnit.test('the parsed form is kept only where the memory tier has room for it', (assert) => {
  const { parse } = JSON;
  for (const [maxMemoryBytes, expected] of [
    [10_000, 2],
    [500, 5],
  ]) {
    const memory = createMemoryTier({ maxMemoryBytes });
    const reply = { body: JSON.stringify(Array(100).fill(1)) };
    memory.hold(reply, 400, () => {});
    let parses = 0;
    JSON.parse = (text) => (parses++, parse(text));
    for (let i = 0; i < 5; i++) parseReply(memory, reply, reply.body);
    JSON.parse = parse;
    assert.strictEqual(parses, expected);
  }
});

jqueryTest(
  "a hot entry still goes through a dataFilter, a converter and the page's own JSON.parse",
  async (assert, page) => {
    const { url } = await route();
    for (let i = 0; i < 4; i++) await page.get(url);
    assert.same((await page.get(url, { dataFilter: (text) => `[${text}]` })).data, [{ n: 1 }]);
    assert.strictEqual(
      (await page.get(url, { converters: { 'text json': (text) => text.length } })).data,
      7,
    );
    page.win.JSON.parse = () => 'patched';
    assert.same((await page.get(url)).data, page.$.ajaxSettings.converters['text json']('{"n":1}'));
  },
);
