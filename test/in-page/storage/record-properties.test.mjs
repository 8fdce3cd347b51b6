import fc from 'fast-check';
import { longChecksum } from '../../../src/storage/checksum';
import { decodeRecord, encodeRecord, fromId, isId, toId } from '../../../src/storage/index/record';
import { anyText, property } from '../support/properties.mjs';

QUnit.module('properties of records');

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
