// Browserify and webpack 4 do not read package.json's `exports`.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import test from 'node:test';
import { promisify } from 'node:util';
import { requireExtra } from '../../../scripts/extras.mjs';
import { root } from '../../../scripts/serve.mjs';
import { install, tarball } from '../../support/package.mjs';
import { ask, openBrowser, openSite } from '../../support/site.mjs';

const { name: NAME, exports } = JSON.parse(readFileSync(join(root, 'package.json')));
const ADD_ONS = Object.keys(exports).filter(
  (entry) => exports[entry].default?.default && entry !== '.',
);

const PROGRAM = `window.$ = require('jquery');
  window.cache = require('${NAME}').cache;
  window.addOns = [${ADD_ONS.map((entry) => `Object.keys(require('${NAME}${entry.slice(1)}'))`)}];
  require('${NAME}/guard').guard();`;

const SWC_LOADER = `module.exports = (source) =>
  require(${JSON.stringify(createRequire(import.meta.url).resolve('@swc/core'))})
    .transformSync(source, { jsc: { target: 'es2017' } }).code;`;

const BUNDLERS = {
  browserify(entry) {
    const bundler = requireExtra('browserify')(entry);
    return promisify(bundler.bundle.bind(bundler))();
  },
  async 'webpack 4, with a loader for ES2020'(entry, folder) {
    const loader = join(folder, 'loader.js');
    writeFileSync(loader, SWC_LOADER);
    const { compilation } = await promisify(requireExtra('webpack4'))({
      mode: 'none',
      entry,
      output: { path: folder, filename: 'bundle.js' },
      module: { rules: [{ include: join(folder, 'node_modules', NAME), loader }] },
      plugins: [
        new (requireExtra('webpack4').DefinePlugin)({ 'process.env.NODE_ENV': '"production"' }),
      ],
    });
    assert.deepEqual(compilation.errors.map(String), []);
    return readFileSync(join(folder, 'bundle.js'));
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`every module can be required under ${name}`, async (t) => {
    const folder = await install(await tarball(), 'jquery', 'react');
    const entry = join(folder, 'program.js');
    writeFileSync(entry, PROGRAM);
    const site = await openSite(t);
    const page = await site.tab(await openBrowser(t), '/test/fixtures/page.html');
    await page.addScriptTag({ content: String(await bundle(entry, folder)) });
    assert.deepEqual(
      await page.evaluate('[cache === $.ajaxCache, addOns.filter(({ length }) => length).length]'),
      [true, 10],
    );

    const [list, other] = [await site.route(), await site.route()];
    assert.deepEqual([await ask(page, list.url), await ask(page, list.url)], ['miss 1', 'hit 1']);
    await page.evaluate((url) => fetch(url, { method: 'POST' }).then(() => {}), other.url);
    assert.equal(await ask(page, list.url), 'miss 2', 'the guard has seen the write');
  });
}
