// Scripts of different versions on one page. The earlier ones are frozen in test/fixtures/releases/.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../../scripts/serve.mjs';
import { releasedScript } from '../../support/scripts.mjs';
import { ask, openBrowser, openSite, text } from '../../support/site.mjs';

const { version } = JSON.parse(readFileSync(join(root, 'package.json')));
const FILES = {
  main: 'jquery.ajax-localcache.min.js',
  guard: 'jquery.ajax-localcache.guard.min.js',
  offline: 'jquery.ajax-localcache.offline.min.js',
};

const current = (script) => readFileSync(join(root, 'dist', FILES[script]), 'utf8');
const released = (commit) => (script) => releasedScript(commit, FILES[script]);

const OTHERS = {
  '5aa69a2': ['1.1.0', released('5aa69a2')],
  '4ae5e16': ['1.1.0', released('4ae5e16')],
  'a later release': ['9.9.9', (script) => current(script).replaceAll(version, '9.9.9')],
};

/** Loads the scripts and the usual set-up. Returns two statuses, and what the console has said. */
async function visit(t, scripts) {
  const html = `<!doctype html><link rel="icon" href="data:,">
    <script src="/node_modules/jquery/dist/jquery.js"></script>
    ${scripts.map((_, i) => `<script src="/${i}.js"></script>`).join('')}
    <script>
      $.ajaxCache.guard();
      $.ajaxCache.configure({ scope: 'ann' });
      $.ajaxCache.route('/api/*');
    </script>`;
  const handlers = scripts.map((code, i) => text(`/${i}.js`, 'text/javascript', code));
  const site = await openSite(t, text('/', 'text/html', html), ...handlers);
  const page = await (await openBrowser(t)).newPage();
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(site.origin);
  const { url } = await site.route();
  return { answers: [await ask(page, url), await ask(page, url)], errors };
}

test('scripts of one version work together, even if they are loaded twice', async (t) => {
  const scripts = ['main', 'guard', 'main', 'guard'].map(current);
  assert.deepEqual(await visit(t, scripts), { answers: ['miss 1', 'hit 1'], errors: [] });
});

for (const [name, [otherVersion, other]] of Object.entries(OTHERS)) {
  const MIXES = {
    'its guard': () => [current('main'), other('guard')],
    'its main script': () => [other('main'), current('guard')],
    'both its scripts first': () => [
      other('main'),
      other('guard'),
      current('main'),
      current('guard'),
    ],
    'both its scripts last': () => [
      current('main'),
      current('guard'),
      other('main'),
      other('guard'),
    ],
  };
  for (const [mix, scripts] of Object.entries(MIXES)) {
    test(`beside ${name}, nothing is cached and the console names both versions [${mix}]`, async (t) => {
      const { answers, errors } = await visit(t, scripts());
      assert.deepEqual(answers, ['bypass 1', 'bypass 2']);
      assert.ok(errors.length > 0);
      for (const error of errors) {
        assert.ok(error.includes(version) && error.includes(otherVersion), error);
      }
    });
  }
}

test("beside another release's offline script, the page's set-up goes on", async (t) => {
  const [, later] = OTHERS['a later release'];
  const setUp = "$.ajaxCache.offline({ user: 'ann' });";
  const { answers, errors } = await visit(t, [current('main'), later('offline'), setUp]);
  assert.deepEqual([answers, errors.length], [['bypass 1', 'bypass 2'], 1]);
  assert.ok(errors[0].includes(version) && errors[0].includes('9.9.9'), errors[0]);
});

test('ajaxLocalCache.version is the version in package.json', async (t) => {
  const page = await (await openSite(t)).tab(await openBrowser(t));
  assert.equal(await page.evaluate('ajaxLocalCache.version'), version);
});
