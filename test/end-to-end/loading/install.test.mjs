// The README's install commands, with the real tools, outside the checkout.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'node:test';
import { EXTRAS } from '../../../scripts/extras.mjs';
import { files, root } from '../../../scripts/serve.mjs';
import { deadLinksIn } from '../../support/links.mjs';
import { repository, repositoryOf, run } from '../../support/package.mjs';
import { ask, openBrowser, openSite, temporaryFolder, text } from '../../support/site.mjs';

const README = readFileSync(join(root, 'README.md'), 'utf8');
const NAME = 'jquery-ajax-localcache';

async function runReadme(tool, folder) {
  const [command] = new RegExp(`^${tool} install .*`, 'm').exec(README);
  const variables = [
    `REPOSITORY=${await repository()}`,
    'NO_PROXY=127.0.0.1',
    `PATH=${join(root, EXTRAS, '.bin')}${delimiter}${process.env.PATH}`,
  ];
  await run(folder, 'env', ...variables, 'sh', '-c', command);
}

async function assertCaches(t, folder, jquery) {
  const scripts = [jquery, `/app/${NAME}/dist/jquery.ajax-localcache.min.js`];
  const html = scripts.map((src) => `<script src="${src}"></script>`).join('');
  const site = await openSite(t, text('/', 'text/html', html), files('/app/', folder));
  const page = await site.tab(await openBrowser(t));
  const { url } = await site.route();
  assert.deepEqual([await ask(page, url), await ask(page, url)], ['miss 1', 'hit 1']);
}

test("the README's npm command installs a script that misses and then hits", async (t) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, '.npmrc'), 'offline=true');
  await runReadme('npm', folder);
  await assertCaches(t, join(folder, 'node_modules'), '/node_modules/jquery/dist/jquery.js');
});

test('so does its Bower command, which brings jQuery too', async (t) => {
  // Bower looks jQuery up in a registry. This one is on loopback, and names a local repository.
  const jquery = temporaryFolder();
  cpSync(join(root, 'node_modules/jquery3'), jquery, { recursive: true });
  const { version } = JSON.parse(readFileSync(join(jquery, 'package.json')));
  const listing = JSON.stringify({ name: 'jquery', url: await repositoryOf(jquery, version) });
  const registry = await openSite(t, text('/packages/jquery', 'application/json', listing));

  const folder = temporaryFolder();
  const storage = { packages: temporaryFolder(), registry: temporaryFolder() };
  const settings = { registry: registry.origin, storage, allow_root: true, interactive: false };
  writeFileSync(join(folder, '.bowerrc'), JSON.stringify(settings));
  await runReadme('bower', folder);
  const components = join(folder, 'bower_components');
  assert.deepEqual(readdirSync(join(components, NAME)).sort(), [
    '.bower.json',
    'CONTRIBUTING.md',
    'LICENSE',
    'README.md',
    'bower.json',
    'dist',
    'docs',
  ]);
  assert.deepEqual(deadLinksIn(join(components, NAME)), []);
  await assertCaches(t, components, '/app/jquery/dist/jquery.js');
});
