import fc from 'fast-check';
import { parseDate } from '../../../src/core/http/dates';
import { parseStringList } from '../../../src/core/http/groups';
import { property } from '../support/properties.mjs';

QUnit.module('properties of headers');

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
