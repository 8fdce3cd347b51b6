import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../scripts/serve.mjs';
import { temporaryFolder } from '../support/site.mjs';

test('the check for import circles finds one that runs through a type', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'a.ts'), "import type { B } from './b';");
  writeFileSync(join(folder, 'b.ts'), "export * from './a';");
  const { status, stderr } = spawnSync(process.execPath, [
    join(root, 'scripts/import-circles.mjs'),
    folder,
  ]);
  assert.deepEqual([status, String(stderr)], [1, 'Import circle: a.ts → b.ts → a.ts\n']);
});

test('it finds folders that import each other, though no file is in a circle', () => {
  const folder = temporaryFolder();
  for (const [name, other] of ['ab', 'bc', 'ca']) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, 'top.ts'), `import '../${other}/bottom';`);
    writeFileSync(join(folder, name, 'bottom.ts'), '');
  }
  const { status, stderr } = spawnSync(process.execPath, [
    join(root, 'scripts/import-circles.mjs'),
    folder,
  ]);
  assert.equal(status, 1);
  assert.match(String(stderr), /^Import circle: (\w) → \w → \w → \1\n$/);
});
