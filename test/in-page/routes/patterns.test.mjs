import fc from 'fast-check';
import { compilePattern } from '../../../src/core/keys/url';
import { anyText, property } from '../support/properties.mjs';

QUnit.module('properties of patterns');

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
