import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { ESLint } from 'eslint';
import { isBuildCurrent } from '../../../scripts/fingerprint.mjs';
import { root } from '../../../scripts/serve.mjs';
import { temporaryFolder } from '../../support/site.mjs';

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

/** Counts the errors that one rule finds in some code. */
async function lint(rule, code, filePath) {
  const eslint = new ESLint({
    cwd: root,
    // Without types, which these rules do not need and which take long to load.
    overrideConfig: {
      languageOptions: { parserOptions: { projectService: false, project: false } },
    },
    ruleFilter: ({ ruleId }) => ruleId === rule,
  });
  return (await eslint.lintText(code, { filePath }))[0].errorCount;
}

test('lint lets only the platform module name a global', async () => {
  const code =
    'export const all = [new URL(location.href), new Map(), performance.now(), globalThis];';
  const errorsIn = (path) => lint('no-restricted-globals', code, path);
  assert.deepEqual(
    [await errorsIn('src/core/engine.ts'), await errorsIn('src/platform.ts')],
    [4, 0],
  );
});

test('lint lets an add-on import its interface, and no inner module', async () => {
  const importing = (path) => `import type { Some } from '../../${path}';`;
  const errorsOf = (path) =>
    lint('@typescript-eslint/no-restricted-imports', importing(path), 'src/add-ons/guard/guard.ts');
  const paths = [
    'core/host',
    'core/engine',
    'core/request/request',
    'storage/store',
    'adapters/jquery/call',
  ];
  assert.deepEqual(await Promise.all(paths.map(errorsOf)), [0, 1, 1, 1, 1]);
});

test('the scripts and their banners have the version in package.json', () => {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const { version } = JSON.parse(read('package.json'));
  assert.ok(read('src/core/versions.ts').includes(`VERSION = '${version}'`));
  const scripts = readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.js'));
  const banners = new Set(scripts.map((name) => /^.*?\*\//.exec(read(`dist/${name}`))?.[0]));
  assert.deepEqual([...banners], [`/*! jquery-ajax-localcache ${version} | MIT */`]);
});

test('a build counts as current until a source file is changed, added or removed', () => {
  const copy = temporaryFolder();
  for (const name of [
    'src',
    'scripts',
    'dist/.fingerprint',
    'rollup.config.mjs',
    'tsconfig.json',
  ]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  const seen = [isBuildCurrent(copy)];
  const added = join(copy, 'src/added.ts');
  writeFileSync(added, '');
  seen.push(isBuildCurrent(copy));
  rmSync(added);
  seen.push(isBuildCurrent(copy));
  appendFileSync(join(copy, 'src/platform.ts'), ' ');
  assert.deepEqual([...seen, isBuildCurrent(copy)], [true, false, true, false]);
});
