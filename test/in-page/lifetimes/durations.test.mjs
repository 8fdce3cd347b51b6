import fc from 'fast-check';
import { parseDuration } from '../../../src/core/options/duration';
import { pageTest, route } from '../support/page.mjs';
import { property } from '../support/properties.mjs';

const WITH_FETCH = { scripts: ['localcache', 'localcache.fetch'] };

QUnit.module('a duration that looks like seconds');

function warningsOf({ win }) {
  const warnings = [];
  win.console.warn = (text) => warnings.push(text);
  return warnings;
}

pageTest(
  'it means hours, and gets one warning that shows how to write seconds',
  async (assert, page) => {
    const warnings = warningsOf(page);
    const { url } = await route();
    for (const cacheTTL of [200, Infinity, '3600s', '500h']) {
      await page.get(url, { cacheTTL, cacheKey: 'quiet' });
    }
    assert.deepEqual(warnings, []);
    const { storedAt, expiresAt } = page.cache.info((await page.get(url, { cacheTTL: 3600 })).key);
    await page.cache.set('value', 1, { ttl: 300 });
    await (await page.cache.fetch(url, { cacheMaxStale: 86_400 })).text();
    assert.strictEqual(expiresAt - storedAt, 3600 * 3_600_000);
    assert.deepEqual(warnings, [
      "ajaxCache: cacheTTL: 3600 means 3600 hours; for seconds, write '3600s'",
    ]);
  },
  WITH_FETCH,
);

pageTest('so does such a number in a string', (assert, page) => {
  const warnings = warningsOf(page);
  page.cache.route('/list', { cacheMaxStale: '600' });
  assert.deepEqual(warnings, [
    "ajaxCache: cacheMaxStale: 600 means 600 hours; for seconds, write '600s'",
  ]);
});

pageTest(
  'with the jalc add-on there is no warning',
  async (assert, page) => {
    const warnings = warningsOf(page);
    await page.get((await route()).url, { cacheTTL: 720 });
    assert.deepEqual(warnings, []);
  },
  { scripts: ['localcache', 'localcache.jalc'] },
);

pageTest(
  'any bare cacheNetworkTimeout gets one warning, with the jalc add-on too',
  async (assert, page) => {
    const warnings = warningsOf(page);
    const { url } = await route();
    for (const cacheNetworkTimeout of [0, '150ms', Infinity, 150, 3]) {
      await page.get(url, { cacheNetworkTimeout });
    }
    assert.deepEqual(warnings, [
      "ajaxCache: cacheNetworkTimeout: 150 means 150 hours; for seconds, write '150s'",
    ]);
  },
  { scripts: ['localcache', 'localcache.jalc'] },
);

QUnit.module('properties of durations');

const UNITS = {
  ms: 1,
  milliseconds: 1,
  s: 1e3,
  sec: 1e3,
  second: 1e3,
  m: 6e4,
  min: 6e4,
  minutes: 6e4,
  '': 36e5,
  h: 36e5,
  hours: 36e5,
  d: 864e5,
  day: 864e5,
  w: 6048e5,
};

property(
  'a duration is its amount times its unit, in any case and spacing',
  [
    fc.double({ min: 0, max: 1e30, noNaN: true }),
    fc.constantFrom(...Object.keys(UNITS)),
    fc.boolean(),
    fc.constantFrom('', ' '),
  ],
  async (amount, unit, upper, gap) => {
    const text = `${gap}${amount}${gap}${unit}`;
    return (
      parseDuration('ttl', upper ? text.toUpperCase() : text) === amount * UNITS[unit] &&
      parseDuration('ttl', amount) === amount * 36e5
    );
  },
);

const nearDuration = fc.string({ unit: fc.constantFrom(...'019.-+e smhdx') });

property(
  'anything else is a lifetime from 0, or a TypeError that names the option',
  [fc.oneof(fc.anything({ withBigInt: true }), nearDuration)],
  async (value) => {
    try {
      return (
        parseDuration('ttl', value) >= 0 &&
        (typeof value === 'number' || /^\s*[\d.]/.test(value)) &&
        typeof value !== 'object'
      );
    } catch (error) {
      return error instanceof TypeError && error.message.includes('ttl must be');
    }
  },
  2000,
);
