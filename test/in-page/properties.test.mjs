import fc from 'fast-check';
import { parseReply } from '../../src/adapters/jquery/delivery/json-copies';
import { parseDate } from '../../src/core/http/dates';
import { parseStringList } from '../../src/core/http/groups';
import { changeFields } from '../../src/core/keys/json-fields';
import { sha256 } from '../../src/core/keys/sha256';
import { compilePattern, resolvePlain } from '../../src/core/keys/url';
import { parseDuration } from '../../src/core/options/duration';
import { longChecksum } from '../../src/storage/checksum';
import { decodeRecord, encodeRecord, fromId, isId, toId } from '../../src/storage/index/record';
import { createMemoryTier } from '../../src/storage/memory-tier';
import { jqueryTest, route } from './support/page.mjs';

QUnit.module('properties');

function property(name, arbitraries, check, numRuns = 300) {
  QUnit.test(name, async (assert) => {
    const result = await fc.check(fc.asyncProperty(...arbitraries, check), { seed: 1, numRuns });
    assert.false(result.failed, fc.defaultReportMessage(result));
  });
}

/** Any UTF-16, lone surrogates included. */
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'":\\\n\0[]'),
    fc.nat(0xffff).map((code) => String.fromCharCode(code)),
  ),
});
const time = fc.maxSafeInteger();
const record = fc.record({
  stamp: anyText,
  place: fc.constantFrom('record', 'payload', 'memory'),
  encoded: fc.boolean(),
  size: fc.nat(),
  askedAt: time,
  storedAt: time,
  changedAt: time,
  expiresAt: fc.oneof(time, fc.constant(Infinity)),
  keepFor: fc.oneof(time, fc.constant(Infinity)),
  rank: time,
  url: anyText,
  tags: fc.array(anyText),
  inline: anyText,
});

property('a record decodes to what was encoded', [anyText, record], async (id, original) =>
  QUnit.equiv(decodeRecord(id, encodeRecord(id, original)), { ...original }),
);

property(
  'a record with a changed character, or cut short, does not decode',
  [record, fc.nat(), fc.integer({ min: 1, max: 0xffff })],
  async (original, position, bits) => {
    const raw = encodeRecord('id', original);
    const at = position % raw.length;
    const changed =
      raw.slice(0, at) + String.fromCharCode(raw.charCodeAt(at) ^ bits) + raw.slice(at + 1);
    return (
      !decodeRecord('id', changed) &&
      !decodeRecord('id', raw.slice(0, at)) &&
      !decodeRecord('other', raw)
    );
  },
  1000,
);

property(
  'a long text has another checksum after any change of one character',
  [
    fc.constantFrom('a', 'é', '€', 'a😀'),
    fc.integer({ min: 1, max: 5000 }),
    fc.nat(),
    fc.integer({ min: 1, max: 0xff }),
  ],
  async (unit, count, position, bits) => {
    const text = unit.repeat(count);
    const at = position % text.length;
    const changed =
      text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ bits) + text.slice(at + 1);
    return (
      longChecksum(text) !== longChecksum(changed) &&
      longChecksum(text) !== longChecksum(`${text}\0`)
    );
  },
  1000,
);

property(
  'junk does not decode, and does not throw',
  [anyText],
  async (junk) => !decodeRecord('id', junk) && !decodeRecord('id', `1:${junk}`),
);

property(
  'an id gives back its scope and key',
  [anyText, anyText],
  async (scope, key) =>
    isId(toId(scope, key)) && QUnit.equiv(fromId(toId(scope, key)), { scope, key }),
);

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

property(
  'the digest is SHA-256',
  [
    fc.oneof(
      fc.nat(200).map((length) => 'a'.repeat(length)),
      fc.string({ unit: 'binary', size: 'large' }),
    ),
  ],
  async (text) => {
    const digest = new Uint8Array(
      await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)),
    );
    return sha256(text) === [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  },
);

const over = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });

property(
  'a pattern matches what the RegExp with .* for each * does',
  [over('ab/.**'), over('aab/.')],
  async (pattern, text) =>
    compilePattern(pattern)(text) ===
    new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(text),
  5000,
);

property(
  'a pattern matches every text that is made from it',
  [fc.array(fc.tuple(anyText, anyText), { minLength: 1, maxLength: 30 })],
  async (pairs) =>
    compilePattern(pairs.map(([part]) => `${part}*`).join(''))(pairs.flat().join('')),
);

const printable = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'",;\\ ='),
    fc.integer({ min: 32, max: 126 }).map((code) => String.fromCharCode(code)),
  ),
});
const quote = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
const parameter = fc.constantFrom('', ';a', '; a=1.5;*b=?0', ';q="x, \\"y"', ';t=a/b;c=:aGk=:');
const members = fc.array(fc.tuple(printable, parameter), { minLength: 1 });
const listOf = (all, comma = ', ') => all.map(([text, more]) => quote(text) + more).join(comma);

property(
  'a structured-field list gives back its strings',
  [members, fc.constantFrom(',', ', ', ' \t, ')],
  async (all, comma) =>
    QUnit.equiv(
      parseStringList(listOf(all, comma)),
      all.map(([text]) => text),
    ),
);

property(
  'a list with one fault gives none',
  [
    members,
    members,
    fc.constantFrom(
      '',
      'token',
      '1',
      '("a")',
      '"a" "b"',
      '"é"',
      '"\\n"',
      '"a";A',
      '"a" ;b',
      '"a";b=',
    ),
    fc.nat(2),
  ],
  async (before, after, fault, place) => {
    const parts = [listOf(before), fault, listOf(after)];
    return !parseStringList([parts, parts.slice(1), parts.slice(0, 2)][place].join(', ')).length;
  },
  1000,
);

property(
  'each form of an HTTP date gives its time',
  [fc.integer({ min: 3e8, max: 3e9 })],
  async (seconds) => {
    const date = new Date(seconds * 1000);
    const [weekday, day, month, year, clock] = date.toUTCString().split(/,? /);
    const long = date.toLocaleString('en', { weekday: 'long', timeZone: 'UTC' });
    return [
      date.toUTCString(),
      `${long}, ${day}-${month}-${year.slice(2)} ${clock} GMT`,
      `${weekday} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}`,
    ].every((text) => parseDate(text, Date.UTC(2026, 0)) === seconds * 1000);
  },
);

property(
  'a plain URL resolves as the URL parser has it',
  [fc.array(fc.constantFrom(..."//aa.?#%&= \\'é", '..', '%2e'), { maxLength: 7 })],
  async (parts) => {
    const url = `/${parts.join('')}`;
    return resolvePlain(url) === undefined
      ? !/^(\/a+)+$/.test(url)
      : resolvePlain(url) === new URL(url, document.baseURI).href;
  },
  5000,
);

/** JSON text with what `JSON.stringify` would not write: repeated and special names, -0, huge numbers. */
const { text: jsonText } = fc.letrec((tie) => ({
  text: fc.oneof({ depthSize: 'small' }, tie('scalar'), tie('array'), tie('object')),
  scalar: fc.oneof(
    fc.constantFrom('-0', '1e999', '1.5', '7', 'null', 'true'),
    anyText.map((text) => JSON.stringify(text)),
  ),
  array: fc.array(tie('text'), { maxLength: 4 }).map((items) => `[${items}]`),
  object: fc
    .array(
      fc.tuple(
        fc.oneof(
          fc.constantFrom(
            '__proto__',
            'constructor',
            'toJSON',
            'length',
            'slice',
            '0',
            '10',
            '-1',
            '',
          ),
          anyText,
        ),
        tie('text'),
      ),
      { maxLength: 5 },
    )
    .map((pairs) => `{${pairs.map(([name, text]) => `${JSON.stringify(name)}:${text}`)}}`),
}));

property(
  "changing a JSON object's fields is as changing the parsed object, and none changes no character",
  [fc.dictionary(anyText, fc.jsonValue()), fc.constantFrom(0, 2), fc.nat()],
  async (object, indent, pick) => {
    const text = JSON.stringify(object, null, indent);
    const [dropped, changed] = [0, 1].map(
      (i) => Object.keys(object)[(pick + i) % Object.keys(object).length],
    );
    const expected = Object.entries(object).flatMap(([name, value]) =>
      name === dropped ? [] : [[name, name === changed ? '$&' : value]],
    );
    const result = changeFields(text, (name, json) =>
      name === dropped ? undefined : name === changed ? '"$&"' : json,
    );
    return (
      changeFields(text, (_, json) => json) === text &&
      JSON.stringify(Object.entries(JSON.parse(result))) === JSON.stringify(expected)
    );
  },
);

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
