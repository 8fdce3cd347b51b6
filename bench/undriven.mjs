// A browser with no driver. With DevTools attached, Chromium records each XMLHttpRequest's body, and a
// stack trace for each timer and each read of `document.cookie`. That costs more than some of the work.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { chromiumFlags, findChromium } from '../scripts/chromium.mjs';
import { files, root, serve } from '../scripts/serve.mjs';
import { data } from './data.mjs';
import { HEADERS } from './tabs.mjs';

/**
 * Opens `url` with a new profile, and closes the browser once `finished` has resolved. Resolves to
 * that promise's `result`, and to the `events` of the categories in `trace`.
 */
export async function visitUndriven(url, finished, trace) {
  const profile = mkdtempSync(join(tmpdir(), 'localcache-bench-'));
  const traceFile = join(profile, 'trace.json');
  // The port keeps a headless browser open. Nothing connects to it.
  const flags = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${profile}`];
  if (trace) {
    flags.push(`--trace-startup=-*,${trace}`, `--trace-startup-file=${traceFile}`);
    flags.push('--trace-startup-format=json', '--trace-startup-duration=0');
  }
  const browser = spawn(findChromium(), [...chromiumFlags, ...flags, url], { stdio: 'ignore' });
  const exited = once(browser, 'exit');
  try {
    const result = await Promise.race([
      finished,
      exited.then(() => Promise.reject(new Error('The browser has quit'))),
    ]);
    // At this signal the browser writes its trace before it ends.
    browser.kill('SIGINT');
    await exited;
    return { result, events: trace && JSON.parse(readFileSync(traceFile)).traceEvents };
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Opens a page with `scripts`, which then calls `measure`. Resolves to that function's result. A
 * `measure` that reloads the page returns nothing, and is called again.
 */
export async function measureUndriven(scripts, measure, { headers, handlers = [] } = {}) {
  const html = `<!doctype html><link rel="icon" href="data:,">${scripts}
    <script>(${measure})().catch(String).then((result) =>
      result && fetch('/result', { method: 'POST', body: JSON.stringify(result) }))</script>`;
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  function handler(request, response, next) {
    if (request.url === '/result') return report(json(request));
    if (request.url !== '/') return next();
    return response.writeHead(200, { ...HEADERS, ...headers }).end(html);
  }
  const server = await serve([handler, ...handlers, data, files('/', root)]);
  const { result } = await visitUndriven(server.origin, reported).finally(server.close);
  if (typeof result === 'string') throw new Error(result);
  return result;
}
