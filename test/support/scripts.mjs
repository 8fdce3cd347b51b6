import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { transformSync } from '@babel/core';
import { root } from '../../scripts/serve.mjs';

/** The name and text of each script in dist/. */
export function builtScripts(pattern) {
  const names = readdirSync(join(root, 'dist')).filter((name) => pattern.test(name));
  assert.ok(names.length > 6);
  return names.map((name) => [name, readFileSync(join(root, 'dist', name), 'utf8')]);
}

/** The text of a script of an earlier release, which is frozen in test/fixtures/releases/. */
export function releasedScript(commit, file) {
  return String(
    gunzipSync(readFileSync(join(root, 'test/fixtures/releases', commit, `${file}.gz`))),
  );
}

/** Its syntax tree, written out. */
const meaningOf = (code) =>
  transformSync(code, { configFile: false, sourceType: 'script', comments: false, compact: true })
    .code;

export async function assertKeepsMeaning(compress) {
  for (const [name, code] of builtScripts(/\.min\.js$/)) {
    assert.ok(meaningOf(await compress(code)) === meaningOf(code), name);
  }
}
