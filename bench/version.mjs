/* global bench */
// What the guard's version from a cookie adds to a hit. This browser has no driver: with DevTools
// attached, Chromium records a stack trace for each read of `document.cookie`, which costs more than the read.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { chromiumFlags, findChromium } from '../scripts/chromium.mjs';
import { files, root, serve } from '../scripts/serve.mjs';
import { data } from './data.mjs';
import { median, printHead, printRow, show } from './tables.mjs';
import { HEADERS, HEADS } from './tabs.mjs';

/** Runs in the page: takes turns between the two guards, and posts the times of their hits. */
async function measureInPage() {
  const version = () => /(?:^|; )cache_version=([^;]*)/.exec(document.cookie)?.[1];
  const guards = [{ version }, {}];
  const times = {};
  // The first version empties the cache.
  $.ajaxCache.guard({ version });
  for (const size of ['1k', '100k']) {
    const url = `/data/json-${size}`;
    await bench.prepare(url);
    await bench.repeat(url, 10_000);
    times[size] = [[], []];
    for (let round = 0; round < 61; round++) {
      for (const i of round % 2 ? [0, 1] : [1, 0]) {
        $.ajaxCache.guard(guards[i]);
        times[size][i].push(await bench.repeat(url, 200));
      }
    }
  }
  return times;
}

const PAGE = `<!doctype html><link rel="icon" href="data:,">${HEADS.guarded}
<script src="/bench/page.js" data-contender="plugin"></script>
<script>(${measureInPage})().catch(String).then((times) => fetch('/result', { method: 'POST', body: JSON.stringify(times) }))</script>`;

export async function printVersionCost() {
  let report;
  const result = new Promise((resolve) => (report = resolve));
  function handler(request, response, next) {
    if (request.url === '/result') return report(json(request));
    if (request.url !== '/') return next();
    return response.writeHead(200, { ...HEADERS, 'Set-Cookie': 'cache_version=1' }).end(PAGE);
  }
  const server = await serve([handler, data, files('/', root)]);
  const profile = mkdtempSync(join(tmpdir(), 'localcache-bench-'));
  // The port keeps a headless browser open. Nothing connects to it.
  const flags = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${profile}`];
  const browser = spawn(findChromium(), [...chromiumFlags, ...flags, server.origin], {
    stdio: 'ignore',
  });
  const exited = once(browser, 'exit');
  const times = await Promise.race([result, exited.then(() => 'The browser has quit')]);
  browser.kill();
  await exited;
  server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (typeof times === 'string') throw new Error(times);

  printHead('a hit with the guard', 'with a cookie version', 'without', 'ratio');
  for (const [size, samples] of Object.entries(times)) {
    const [versioned, guarded] = samples.map(median);
    printRow(`${size}B of JSON`, show(versioned), show(guarded), (versioned / guarded).toFixed(2));
  }
}
