// Servers that look like a browser. All their users would share one cache.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { EXTRAS } from '../../../scripts/extras.mjs';
import { root } from '../../../scripts/serve.mjs';
import { openSite, temporaryFolder } from '../../support/site.mjs';

const deno = (...flags) => [
  join(root, EXTRAS, 'deno/bin.cjs'),
  'run',
  '--allow-all',
  '--no-config',
  ...flags,
];

const IN_WORKER = `if (!globalThis.WorkerGlobalScope) {
  new Worker(import.meta.url, { type: 'module' }).onmessage = () => Deno.exit();
  await new Promise(() => {});
}`;

/** The parameters for Node.js, and what the program does first. */
const RUNTIMES = {
  Deno: [deno(), ''],
  'Deno with a location': [deno('--location=http://127.0.0.1/'), ''],
  'a worker of Deno': [deno('--location=http://127.0.0.1/'), IN_WORKER],
  "Node.js with a renderer's globals": [
    [],
    "globalThis.location = new URL('http://127.0.0.1/'); globalThis.addEventListener = () => {};",
  ],
};

for (const [name, [parameters, prelude]] of Object.entries(RUNTIMES)) {
  test(`${name} caches nothing until a store is chosen`, async (t) => {
    const site = await openSite(t);
    const folder = temporaryFolder();
    const program = join(folder, 'program.mjs');
    writeFileSync(
      program,
      `${prelude}
      const { cache, cachedFetch } = await import('${pathToFileURL(join(root, 'dist/esm/fetch.mjs'))}');
      async function ask(Cookie) {
        const response = await cachedFetch('${site.origin}${(await site.route()).url}', { headers: { Cookie }, cacheKey: 'me' });
        return response.cacheStatus + ' ' + (await response.json()).n;
      }
      const seen = [await ask('ann'), await ask('bob')];
      cache.configure({ storage: 'memory' });
      seen.push(await ask('ann'), await ask('ann'));
      console.log(seen.join());
      globalThis.postMessage?.('done');`,
    );
    const env = {
      ...process.env,
      DENO_DIR: folder,
      DENO_NO_UPDATE_CHECK: '1',
      NO_PROXY: '127.0.0.1',
    };
    const { stdout } = await promisify(execFile)(process.execPath, [...parameters, program], {
      env,
      timeout: 60_000,
    });
    assert.equal(stdout.trim(), 'bypass 1,bypass 2,miss 3,hit 3');
  });
}
