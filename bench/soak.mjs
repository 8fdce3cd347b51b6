// Runs 20,000 distinct requests through a full cache while watching the heap, then stores a 200 MB blob.
import { startBrowser } from './tabs.mjs';

const REQUESTS = 20_000;
const STEP = 2500;
/** The cache is full after 5,000 requests. From then on the heap may grow by this share. */
const TOLERANCE = 0.1;

const browser = await startBrowser();
const { page } = await browser.open('plugin');
const devTools = await page.context().newCDPSession(page);
console.log(`${browser.machine}\n\nrequests  entries  index characters  heap MB`);

const heaps = [];
for (let done = 0; done < REQUESTS; done += STEP) {
  const { entries, chars } = await page.evaluate(
    async ([from, count]) => {
      for (let i = from; i < from + count; i += 5) {
        // Every fifth body is binary.
        const dataTypes = ['json', 'json', 'json', 'json', 'arraybuffer'];
        await Promise.all(
          dataTypes.map(
            (dataType, j) =>
              new Promise((success, error) =>
                $.ajax({
                  url: `/data/json-1k?${i + j}`,
                  dataType,
                  localCache: true,
                  success,
                  error,
                }),
              ),
          ),
        );
      }
      await $.ajaxCache.settled();
      return { ...$.ajaxCache.stats(), chars: Object.entries(localStorage).flat().join('').length };
    },
    [done, STEP],
  );
  await devTools.send('HeapProfiler.collectGarbage');
  const heap = (await devTools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20;
  if (done + STEP > 5000) heaps.push(heap);
  console.log(
    `${done + STEP}`.padStart(8),
    `${entries}`.padStart(8),
    `${chars}`.padStart(17),
    heap.toFixed(1).padStart(8),
  );
}

const stored = await page.evaluate(async () => {
  const part = await (await fetch('/data/blob-10m')).blob();
  const blob = new Blob(
    Array.from({ length: 20 }, (_, i) => [String(i % 10), part.slice(1)]).flat(),
  );
  const digest = new Uint8Array(
    await crypto.subtle.digest('SHA-256', await blob.arrayBuffer()),
  ).join();
  const start = performance.now();
  return {
    digest,
    ok: await $.ajaxCache.set('large', blob),
    time: performance.now() - start,
    size: blob.size,
  };
});
await page.reload();
const read = await page.evaluate(async () => {
  const start = performance.now();
  const bytes = await (await $.ajaxCache.get('large')).arrayBuffer();
  const time = performance.now() - start;
  return { time, digest: new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join() };
});
await browser.close();

const whole = stored.ok && read.digest === stored.digest;
const flat = Math.max(...heaps) <= heaps[0] * (1 + TOLERANCE);
console.log(`\nThe heap is ${flat ? 'flat' : 'GROWING'}.`);
console.log(
  `${stored.size} bytes stored in ${stored.time.toFixed(0)} ms, and read after a reload in ${read.time.toFixed(0)} ms: ${whole ? 'same' : 'DIFFERENT'} SHA-256.`,
);
process.exitCode = whole && flat ? 0 : 1;
