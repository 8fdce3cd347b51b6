// Installs the package outside the checkout, and uses it in every way that it can be loaded.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { requireExtra } from '../../../scripts/extras.mjs';
import { files, root } from '../../../scripts/serve.mjs';
import { deadLinksIn } from '../../support/links.mjs';
import { gitUrl, install, run, tarball } from '../../support/package.mjs';
import { openBrowser, openSite, temporaryFolder, text } from '../../support/site.mjs';

const commonjs = requireExtra('@rollup/plugin-commonjs');

const NAME = 'jquery-ajax-localcache';
const node = (cwd, code) => run(cwd, process.execPath, '--input-type=module', '--eval', code);

async function bundle(folder, name, code) {
  writeFileSync(join(folder, name), code);
  const build = await rollup({
    input: join(folder, name),
    plugins: [nodeResolve({ browser: true, rootDir: folder }), commonjs()],
    onwarn: (warning) => assert.fail(warning.message),
  });
  await build.write({ file: join(folder, `${name}.bundle.js`), format: 'iife', name: 'bundle' });
  return `/app/${name}.bundle.js`;
}

/** Runs in the page: a JSON and a blob request through each jQuery that the page has handed over. */
async function useCache([jsonUrl, blobUrl]) {
  const seen = [];
  for (const jq of await window.copies) {
    const [json, blob] = [
      jq.ajax({ url: jsonUrl, localCache: true }),
      jq.ajax({ url: blobUrl, localCache: true, dataType: 'blob' }),
    ];
    const [{ n }, { size }] = await Promise.all([json, blob]);
    seen.push(`${json.cacheStatus} ${n}, ${blob.cacheStatus} ${size}`);
    await jq.ajaxCache.settled();
  }
  return seen;
}

const PLUGIN = `/app/node_modules/${NAME}/dist/jquery.ajax-localcache`;
const JQUERY = '/app/node_modules/jquery/dist/jquery';

/** Each gives the scripts of a page, which leave its copies of jQuery in `window.copies`. */
function waysToLoad(folder) {
  const own = (name, code) => (writeFileSync(join(folder, name), code), `/app/${name}`);
  const release = own('release.js', '(window.copies ??= []).push(jQuery.noConflict(true));');
  return {
    'script tags': () => [
      `${JQUERY}.js`,
      `${PLUGIN}.min.js`,
      own('global.js', 'window.copies = [$];'),
    ],
    'scripts before jQuery, with every add-on': () => [
      ...['', '.guard', '.inspector', '.preload'].map((name) => `${PLUGIN}${name}.min.js`),
      own(
        'head.js',
        "for (const name of ['guard', 'inspect', 'preload']) ajaxLocalCache.cache[name]();" +
          "ajaxLocalCache.cache.prefetchOn('a', (link) => link.href);",
      ),
      `${JQUERY}.js`,
      release,
    ],
    'bundled add-ons': async () => [
      await bundle(
        folder,
        'add-ons.mjs',
        `import jq from 'jquery'; import '${NAME}'; import { guard } from '${NAME}/guard';
        import { inspect } from '${NAME}/inspector'; import { prefetchOn, preload } from '${NAME}/preload';
        guard(); preload(); prefetchOn('a', (link) => link.href); window.copies = inspect().report && [jq];`,
      ),
    ],
    'noConflict(true)': () => [`${JQUERY}.js`, `${PLUGIN}.js`, release],
    'two jQuery versions': () => [
      '/node_modules/jquery3/dist/jquery.js',
      `${PLUGIN}.js`,
      release,
      `${JQUERY}.js`,
      `${PLUGIN}.js`,
      release,
    ],
    ...Object.fromEntries(
      [
        ['.min.js', '.js'],
        ['.js', '.min.js'],
      ].map((endings) => [
        `the engine of ${endings.join(' under ')}`,
        () => endings.flatMap((ending) => [`${JQUERY}.js`, PLUGIN + ending, release]),
      ]),
    ),
    'install(jq)': () => [
      '/node_modules/jquery2/dist/jquery.js',
      release,
      `${JQUERY}.js`,
      `${PLUGIN}.js`,
      own('install.js', 'ajaxLocalCache.install(copies[0]); copies.push(jQuery);'),
    ],
    RequireJS: () => [
      '/node_modules/requirejs/require.js',
      own(
        'amd.js',
        `require.config({ paths: { jquery: '${JQUERY}', cache: '${PLUGIN}', cachedFetch: '${PLUGIN}.fetch' } });
        window.copies = new Promise((resolve) =>
          require(['jquery', 'cache'], (jq) => require(['cachedFetch'], () => resolve(jq.ajaxCache.fetch && [jq]))));`,
      ),
    ],
    'a bundled import': async () => [
      await bundle(
        folder,
        'esm.mjs',
        `import jq from 'jquery'; import '${NAME}'; import '${NAME}/jalc'; import '${NAME}/live'; import { cache } from '${NAME}/fetch';
        window.copies = jq.jidb && jq.ajaxCache.watch && cache.clear === jq.ajaxCache.clear && [jq];`,
      ),
    ],
    "a bundled import of the main module's cache": async () => [
      await bundle(
        folder,
        'cache.mjs',
        `import jq from 'jquery'; import { cache } from '${NAME}'; import '${NAME}/live';
        window.copies = cache === jq.ajaxCache && cache.prefetch && cache.watch && [jq];`,
      ),
    ],
    'a bundled require': async () => [
      await bundle(folder, 'cjs.cjs', `require('${NAME}'); window.copies = [require('jquery')];`),
    ],
    'a bundled require of the script': async () => [
      await bundle(
        folder,
        'umd.cjs',
        `require('${NAME}/dist/jquery.ajax-localcache.js'); window.copies = [require('jquery')];`,
      ),
    ],
  };
}

const STRICT_CSP = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:",
};

for (const source of [tarball, gitUrl]) {
  test(`from a ${source.name}, a page caches JSON and a blob: strict CSP, plain http, every loader`, async (t) => {
    const folder = await install(await source(), 'jquery');
    const installed = join(folder, 'node_modules', NAME);
    assert.deepEqual(readdirSync(installed).sort(), [
      'CONTRIBUTING.md',
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
    ]);
    assert.deepEqual(deadLinksIn(installed), []);
    assert.ok(existsSync(join(installed, JSON.parse(readFileSync(join(root, 'bower.json'))).main)));
    // A host name that is not a secure context, and that this browser sends to loopback.
    const browser = await openBrowser(t, {
      flags: ['--host-resolver-rules=MAP plain.test 127.0.0.1', '--no-proxy-server'],
    });

    for (const [way, scripts] of Object.entries(waysToLoad(folder))) {
      const html = (await scripts()).map((src) => `<script src="${src}"></script>`).join('');
      const site = await openSite(
        t,
        text('/', 'text/html', `<link rel="icon" href="data:,">${html}`, STRICT_CSP),
        files('/app/', folder),
      );
      const routes = [await site.route(), await site.route({ size: 1000 })];
      const urls = routes.map(({ url }) => url);
      const page = await browser.newPage();
      page.on('console', (message) => assert.notEqual(message.type(), 'error', message.text()));
      await page.goto(site.origin.replace('127.0.0.1', 'plain.test'));
      assert.equal(await page.evaluate(() => isSecureContext), false);
      const [first, ...others] = await page.evaluate(useCache, urls);
      await page.reload();
      assert.equal(first, 'miss 1, miss 1000', way);
      assert.deepEqual(
        new Set([...others, ...(await page.evaluate(useCache, urls))]),
        new Set(['hit 1, hit 1000']),
        way,
      );
      assert.deepEqual([await routes[0].count(), await routes[1].count()], [1, 1], way);
      await page.close();
    }
  });
}

test('a git install fetches no development tool', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  // Offline and with an empty cache, fetching anything fails.
  await run(folder, 'npm', 'install', '--offline', '--cache', temporaryFolder(), await gitUrl());
  assert.deepEqual(readdirSync(join(folder, 'node_modules')).sort(), ['.package-lock.json', NAME]);
});

test('outside a secure context, aesGcm says so', async (t) => {
  const browser = await openBrowser(t, {
    flags: ['--host-resolver-rules=MAP plain.test 127.0.0.1', '--no-proxy-server'],
  });
  const page = await browser.newPage();
  await page.goto((await openSite(t)).origin.replace('127.0.0.1', 'plain.test'));
  await assert.rejects(
    page.evaluate(() => $.ajaxCache.aesGcm('a')),
    /only in a secure context/,
  );
});

test('on a server every entry can be imported and required, beside jQuery 4', async () => {
  const folder = await install(await tarball(), 'jquery', 'react');
  const names = await node(
    folder,
    `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    for (const entry of ['', '/binary', '/fetch', '/crypto', '/jalc', '/live', '/react', '/guard', '/inspector', '/preload', '/offline']) {
      const imported = await import('${NAME}' + entry);
      console.log(Object.keys(require('${NAME}' + entry)).filter((name) => imported[name]).join());
    }
    for (const script of ['localcache', 'binary', 'localcache.fetch', 'localcache.crypto', 'localcache.jalc', 'localcache.live', 'localcache.guard', 'localcache.inspector', 'localcache.preload', 'localcache.offline']) {
      require('${NAME}/dist/jquery.ajax-' + script + '.js');
    }`,
  );
  assert.deepEqual(names.split('\n'), [
    'cache,install',
    'install',
    'cache,cachedFetch',
    'aesGcm',
    'install',
    'install',
    'cache,useStore',
    'guard',
    'inspect',
    'prefetchOn,preload',
    'offline',
  ]);
});

test('/fetch needs no jQuery: on Node.js, in a page and in a worker', async (t) => {
  const folder = await install(await tarball());
  assert.ok(!existsSync(join(folder, 'node_modules/jquery')));
  const site = await openSite(t, files('/app/', folder));
  const program = (url, setUp = '') => `import { cache, cachedFetch } from '${NAME}/fetch';
    const ask = async () => { const response = await cachedFetch('${site.origin}${url}'); return response.cacheStatus + ' ' + (await response.json()).n; };
    (async () => { ${setUp}; const seen = [await ask(), await ask(), await cache.set('k', 1)].join(); (globalThis.report ?? console.log)(seen); })();`;

  assert.equal(await node(folder, program((await site.route()).url)), 'bypass 1,bypass 2,false');
  assert.equal(
    await node(folder, program((await site.route()).url, "cache.configure({ storage: 'memory' })")),
    'miss 1,hit 1,true',
  );

  const page = await site.tab(await openBrowser(t), '/test/fixtures/page.html');
  const inPage = await bundle(folder, 'page.mjs', program((await site.route()).url));
  const inWorker = await bundle(
    folder,
    'worker.mjs',
    program((await site.route()).url, 'self.report = (seen) => postMessage(seen)'),
  );
  const results = await page.evaluate(
    async ([src, workerUrl]) => [
      await new Promise(
        (report) => (
          Object.assign(window, { report }),
          document.head.append(Object.assign(document.createElement('script'), { src }))
        ),
      ),
      await new Promise(
        (resolve) => (new Worker(workerUrl).onmessage = ({ data }) => resolve(data)),
      ),
    ],
    [inPage, inWorker],
  );
  assert.deepEqual(results, Array(2).fill('miss 1,hit 1,true'));
});

test('the offline module downloads a pack, and brings the main module', async (t) => {
  const folder = await install(await tarball(), 'jquery');
  const site = await openSite(t, files('/app/', folder));
  const api = await site.route();
  const url = await bundle(
    folder,
    'offline.mjs',
    `import $ from 'jquery'; import { offline } from '${NAME}/offline';
    window.seen = offline({ user: 1 }).download('a', ['${api.url}']).then(async ({ count }) => {
      const call = $.ajax({ url: '${api.url}', localCache: true });
      return [count, (await call).n, call.cacheStatus, (await $.ajaxCache.offline({ user: 1 }).list()).length];
    });`,
  );
  const page = await site.tab(await openBrowser(t), '/test/fixtures/page.html');
  await page.addScriptTag({ url });
  assert.deepEqual(await page.evaluate('seen'), [1, 1, 'hit', 1]);
});

test('a page without the add-ons has none of their code', async () => {
  const folder = await install(await tarball(), 'jquery');
  const read = (path) => readFileSync(join(folder, path.replace('/app/', '')), 'utf8');
  const marks = [
    'PBKDF2',
    'ReadableStream',
    'cachettl',
    'retry-after',
    'formdata',
    'attachShadow',
    'saveData',
    'settingsFor',
    'savedAt',
  ];
  const found = (code) => marks.filter((mark) => code.includes(mark));
  assert.deepEqual(found(read(`${PLUGIN}.js`)), []);
  assert.deepEqual(found(read(await bundle(folder, 'main.mjs', `import '${NAME}';`))), []);
  const all = `import '${NAME}/jalc'; import '${NAME}/live'; export * from '${NAME}/fetch'; export * from '${NAME}/crypto';
    export * from '${NAME}/guard'; export * from '${NAME}/inspector'; export * from '${NAME}/preload';
    export * from '${NAME}/offline';`;
  assert.deepEqual(found(read(await bundle(folder, 'all.mjs', all))), marks);
});

const tsc = (folder, ...parameters) =>
  run(
    folder,
    process.execPath,
    join(root, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--target',
    'es2022',
    ...parameters,
  ).catch((error) => assert.fail(error.stdout));

test('a strict TypeScript consumer compiles, and its mistakes do not', async () => {
  const folder = await install(await tarball(), 'jquery', '@types/jquery');
  for (const extension of ['mts', 'cts']) {
    cpSync(join(root, 'test/fixtures/consumer.ts'), join(folder, `consumer.${extension}`));
  }
  await tsc(folder, '--module', 'nodenext', 'consumer.cts');
  await tsc(folder, '--module', 'nodenext', 'consumer.mts');
  await tsc(folder, '--module', 'esnext', '--moduleResolution', 'bundler', 'consumer.mts');

  assert.ok(!existsSync(join(folder, 'node_modules/react')));

  const withReact = await install(await tarball(), 'react', '@types/react', 'csstype');
  writeFileSync(
    join(withReact, 'hook.mts'),
    `import { cache, useStore } from '${NAME}/react';
    const [count, setCount] = useStore('count', 0, Number.isInteger);
    setCount((before) => before + count + cache.keys().length);
    // @ts-expect-error: not a number
    setCount('1');`,
  );
  await tsc(withReact, '--module', 'nodenext', 'hook.mts');

  const bare = await install(await tarball());
  writeFileSync(
    join(bare, 'fetch.mts'),
    `import '${NAME}/guard'; import '${NAME}/inspector'; import '${NAME}/preload';
    import { cachedFetch } from '${NAME}/fetch'; (await cachedFetch('/', { cacheTTL: 1 })).cacheStatus;`,
  );
  await tsc(bare, '--module', 'nodenext', 'fetch.mts');
});

test("a strict TypeScript project compiles the guide's examples, as modules and for script tags", async () => {
  const folder = await install(await tarball(), 'jquery', '@types/jquery');
  const guide = readFileSync(join(root, 'docs/guide.md'), 'utf8');
  const names = { modules: [], scripts: [] };
  function save(kind, code) {
    const name = `${kind}-${names[kind].length}.${kind === 'modules' ? 'mts' : 'ts'}`;
    writeFileSync(join(folder, name), code);
    names[kind].push(name);
  }
  for (const [, language, code] of guide.matchAll(/^```(js|ts)\n(.*?)^```/gms)) {
    if (language === 'ts') {
      save(/^import /m.test(code) ? 'modules' : 'scripts', code);
    } else {
      const imports = `import $ from 'jquery'; import '${NAME}'; import '${NAME}/live';`;
      // Only the scripts define this global, and only they add `prefetchOn` and `guard` to the cache object.
      const forModules = code.replaceAll('ajaxLocalCache.cache', '$.ajaxCache');
      if (!/\.(prefetchOn|guard)\(/.test(code)) save('modules', `${imports}\n${forModules}`);
      save(
        'scripts',
        `/// <reference types="${NAME}/global" />\nvoid (async () => {\n${code}})();`,
      );
    }
  }
  assert.ok(names.modules.length > 10 && names.scripts.length > 10);
  await Promise.all([
    tsc(folder, '--module', 'esnext', '--moduleResolution', 'bundler', ...names.modules),
    tsc(folder, '--module', 'nodenext', ...names.scripts),
  ]);
});
