import fc from 'fast-check';
import { changeFields } from '../../../src/core/keys/json-fields';
import { sha256 } from '../../../src/core/keys/sha256';
import { resolvePlain } from '../../../src/core/keys/url';
import { anyText, property } from '../support/properties.mjs';

QUnit.module('properties of keys');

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
