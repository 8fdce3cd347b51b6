// The built scripts, in an asset pipeline that compresses them a second time.
import assert from 'node:assert/strict';
import test from 'node:test';
import { requireExtra } from '../../../scripts/extras.mjs';
import { assertKeepsMeaning, builtScripts } from '../../support/scripts.mjs';

const { jsmin } = requireExtra('jsmin');

test('every script is ASCII', () => {
  for (const [name, code] of builtScripts(/\.js$/)) assert.doesNotMatch(code, /[^\n -~]/, name);
});

test('every minified script keeps its meaning through JSMin', () =>
  assertKeepsMeaning((code) => jsmin(code)));
