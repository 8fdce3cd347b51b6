// Runs the guide's example of a test in Jest and in Vitest, with jsdom, on the packed package.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { promisify } from 'node:util';
import { createApi } from '../../../demo/api.mjs';
import { root, serve } from '../../../scripts/serve.mjs';
import { temporaryFolder } from '../../support/folders.mjs';
import { run, tarball } from '../../support/package.mjs';

const [, EXAMPLE] = /## Test a page that uses it.*?```javascript\n(.*?)```/s.exec(
  readFileSync(join(root, 'docs/guide.md'), 'utf8'),
);

const MORE = `
const { guard } = require('jquery-ajax-localcache/guard');

async function ask(settings) {
  const jqXHR = $.ajax({ url: '/api/trails', localCache: true, ...settings });
  await jqXHR;
  return jqXHR.cacheStatus;
}

test('each user and each type has an entry', async () => {
  const users = ['ann', 'zoë'].map((name) => ({ headers: { Authorization: name } }));
  for (const settings of [{}, ...users, { dataType: 'blob' }]) {
    expect([await ask(settings), await ask(settings)]).toEqual(['miss', 'hit']);
  }
  await $.ajaxCache.remove('/api/trails');
  expect(await ask()).toBe('miss');
});

test('the guard sees a plain write', async () => {
  const stop = guard();
  expect([await ask(), await ask()]).toEqual(['miss', 'hit']);
  const xhr = new XMLHttpRequest();
  xhr.open('POST', '/api/nowhere');
  await new Promise((onloadend) => Object.assign(xhr, { onloadend }).send());
  expect(await ask()).toBe('miss');
  stop();
});
`;

let installing;

/** The runners are no development tools of this package, because only this test needs them. */
async function install() {
  const folder = temporaryFolder();
  const flags = ['--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts'];
  cpSync(join(root, 'test/fixtures/runners'), folder, { recursive: true });
  await run(folder, 'npm', 'ci', ...flags);
  await run(folder, 'npm', 'install', ...flags, await tarball());
  return folder;
}

const RUNNERS = {
  Jest: (url) => ({
    files: {
      'page.jest.cjs': EXAMPLE + MORE,
      'jest.config.json': JSON.stringify({
        testEnvironment: 'jsdom',
        testEnvironmentOptions: { url },
        testRegex: 'page.jest.cjs',
      }),
    },
    command: ['jest/bin/jest.js', '--detectOpenHandles'],
  }),
  Vitest: (url) => ({
    files: {
      'page.vitest.mjs': (EXAMPLE + MORE)
        .replace(/const (.+) = require\((.*)\)/g, 'import $1 from $2')
        .replace(/require\((.*)\)/, 'import $1'),
      'vitest.config.mjs': `export default ${JSON.stringify({
        test: {
          include: ['page.vitest.mjs'],
          globals: true,
          environment: 'jsdom',
          environmentOptions: { jsdom: { url } },
        },
      })}`,
    },
    command: ['vitest/vitest.mjs', 'run'],
  }),
};

for (const [name, setUpFor] of Object.entries(RUNNERS)) {
  test(`in ${name}, a cached call misses and then hits, and the runner exits`, async (t) => {
    const cwd = await (installing ??= install());
    const { origin, close } = await serve([createApi()]);
    t.after(close);
    const {
      files,
      command: [script, ...flags],
    } = setUpFor(origin);
    for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      [join('node_modules', script), ...flags],
      // The limit only ends a hang.
      { cwd, timeout: 300_000, env: { ...process.env, NO_COLOR: '1' } },
    );
    assert.match(stdout + stderr, /Tests:? +3 passed/);
    assert.doesNotMatch(stdout + stderr, /open handle|did not exit|close timed out|ajaxCache:/i);
  });
}
