/* global bench */
// What the guard's version from a cookie adds to a hit.
import { median, printHead, printRow, show } from './tables.mjs';
import { HEADS } from './tabs.mjs';
import { measureUndriven } from './undriven.mjs';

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

export async function printVersionCost() {
  const scripts = `${HEADS.guarded}<script src="/bench/page.js" data-contender="plugin"></script>`;
  const headers = { 'Set-Cookie': 'cache_version=1' };
  const times = await measureUndriven(scripts, measureInPage, { headers });
  printHead('a hit with the guard', 'with a cookie version', 'without', 'ratio');
  for (const [size, samples] of Object.entries(times)) {
    const [versioned, guarded] = samples.map(median);
    printRow(`${size}B of JSON`, show(versioned), show(guarded), (versioned / guarded).toFixed(2));
  }
}
