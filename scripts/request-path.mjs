// Lists the source files in which a function runs during one miss and one hit, by V8's coverage.
// Fails when they are more than a reader should have to follow.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from './chromium.mjs';
import { files, root, serve, text } from './serve.mjs';

const MAX_FILES = 35;
const SCRIPT = 'dist/jquery.ajax-localcache.js';
const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script src="/node_modules/jquery/dist/jquery.js"></script><script src="/${SCRIPT}"></script>`;

/** Resolves to the ranges of the script's functions that have run. */
async function coverage() {
  const server = await serve([
    text('/', 'text/html', PAGE),
    text('/list', 'application/json', '[1]'),
    files('/', root),
  ]);
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Profiler.enable');
    await devtools.send('Profiler.startPreciseCoverage', { callCount: true });
    await page.goto(server.origin);
    // Taking the coverage resets it, so what has run while the script loaded is left out.
    await devtools.send('Profiler.takePreciseCoverage');
    const statuses = await page.evaluate(`(async () => {
      const ask = (jqXHR = $.ajax({ url: '/list', localCache: true })) => jqXHR.then(() => jqXHR.cacheStatus);
      return [await ask(), await ask()].join();
    })()`);
    if (statuses !== 'miss,hit') throw new Error(`The calls gave ${statuses}`);
    const { result } = await devtools.send('Profiler.takePreciseCoverage');
    const { functions } = result.find(({ url }) => url.endsWith(SCRIPT));
    return functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count);
  } finally {
    await browser.close();
    server.close();
  }
}

const code = readFileSync(join(root, SCRIPT), 'utf8');
const payload = JSON.parse(readFileSync(join(root, `${SCRIPT}.map`), 'utf8'));
const map = new SourceMap(payload);

function sourceAt(offset) {
  const lines = code.slice(0, offset).split('\n');
  return map.findEntry(lines.length - 1, lines.at(-1).length).originalSource.replace(/.*src\//, '');
}

const sources = [...new Set((await coverage()).map(({ startOffset }) => sourceAt(startOffset)))];
const lineCount = payload.sourcesContent.join('').split('\n').length - 1;
console.log(sources.sort().join('\n'));
console.log(
  `${sources.length} of the main script's ${payload.sources.length} files, which have ${lineCount} lines`,
);
if (sources.length > MAX_FILES) {
  console.error(`A miss and a hit may run through ${MAX_FILES} files at most.`);
  process.exitCode = 1;
}
