// Runs each js, ts and html example of the manual against the demo's API. What an example logs must be
// what its "// →" comments say, in their order.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import ts from 'typescript';
import { createApi } from '../../../demo/api.mjs';
import { files, root } from '../../../scripts/serve.mjs';
import { anchorsIn, deadLinksIn, documentsIn } from '../../support/links.mjs';
import { until } from '../../support/route.mjs';
import { openBrowser, openSite, text } from '../../support/site.mjs';

const DOCUMENTS = documentsIn(root);

const { name: packageName, exports } = JSON.parse(readFileSync(join(root, 'package.json')));
const imports = { jquery: '/node_modules/jquery/dist-module/jquery.module.js' };
for (const [entry, target] of Object.entries(exports)) {
  if (target.import?.default) {
    imports[packageName + entry.slice(1)] = target.import.default.slice(1);
  }
}

/** An example gets an add-on's script only if it calls that add-on. */
const ADD_ONS = {
  '.crypto': 'aesGcm',
  '.live': '.watch(',
  '.guard': '.guard(',
  '.preload': 'prefetchOn',
  '.offline': '.offline(',
};

function pageFor(language, source) {
  if (language === 'html') return source;
  const compilerOptions = { target: 'ES2022', module: 'ESNext' };
  const code = language === 'ts' ? ts.transpile(source, compilerOptions) : source;
  const addOns = Object.keys(ADD_ONS).filter((name) => code.includes(ADD_ONS[name]));
  const scripts = [
    '/jquery.min.js',
    ...['', ...addOns].map((name) => `/jquery.ajax-localcache${name}.min.js`),
  ];
  const head = /^import /m.test(code)
    ? `<script type="importmap">${JSON.stringify({ imports })}</script>`
    : scripts.map((src) => `<script src="${src}"></script>`).join('');
  return `${head}<script type="module">${code}</script>`;
}

const isApiCall = (request) => request.url().includes('/api/');

const read = (document) => readFileSync(join(root, document), 'utf8');

test('every link in the manual leads to a file and a heading', () => {
  assert.deepEqual(deadLinksIn(root), []);
});

test('no page has two headings that a link could mean', () => {
  for (const document of DOCUMENTS) {
    const anchors = anchorsIn(join(root, document));
    assert.deepEqual(anchors, [...new Set(anchors)], document);
  }
});

test('the README, the guide and "Working offline" have no example that no test runs', () => {
  const others = ['README.md', 'docs/guide.md', 'docs/offline.md'].flatMap((document) =>
    read(document)
      .split(/^#+ /m)
      .flatMap((section) =>
        (section.match(/^```(?!(js|ts|html)$)\w+/gm) ?? []).map(() => section.split('\n')[0]),
      ),
  );
  assert.deepEqual(others, [
    'jquery-ajax-localcache', // The two commands: manual/demo, and this run.
    'Install', // loading/install
    'Tabs of jQuery UI', // old-pages/widgets
    'Links in Cacti', // applications
    'Test a page that uses it', // loading/runners
    'Open the page itself offline', // packs/packs
    'Open the page itself offline',
  ]);
});

for (const document of DOCUMENTS) {
  const examples = [...read(document).matchAll(/^```(js|ts|html)\n(.*?)^```/gms)];
  if (!examples.length) continue;

  test(`the examples of ${document} do what they say`, async (t) => {
    const browser = await openBrowser(t);
    for (const [, language, code] of examples) {
      const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
      assert.ok(expected.length, `This example states no result:\n${code}`);
      const site = await openSite(
        t,
        text('/', 'text/html; charset=utf-8', `<!doctype html><body>${pageFor(language, code)}`),
        createApi(),
        files('/', join(root, 'dist')),
        files('/', join(root, 'node_modules/jquery/dist')),
      );
      const page = await browser.newPage();
      const logged = [];
      page.on('console', (message) => {
        if (message.type() === 'log') logged.push(message.text());
        // Of what `debug` logs, the reason for a miss without its key.
        logged.push(...(/(?<=^ajaxCache: %s %s )miss[^"]*(?= ")/.exec(message.text()) ?? []));
      });
      await page.goto(site.origin);
      if (code.includes('prefetchOn')) {
        await Promise.all([page.waitForEvent('requestfinished', isApiCall), page.hover('li')]);
        await page.click('li');
      }
      if (code.includes('id="download"')) await page.click('#download');
      await until(() => logged.length >= expected.length, code);
      assert.deepEqual(logged, expected, code);
      await page.close();
    }
  });
}
