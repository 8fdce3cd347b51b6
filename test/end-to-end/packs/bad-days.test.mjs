// Downloads on a bad day, each ended by a kill at a seeded moment. The model says:
//
// - No copy is damaged, and a pack counts exactly the copies that can be read.
// - A pack that says it is complete has all that its last download has asked for.
// - A kill costs no copy that progress has reported, and none from an earlier download.
// - No hit is older than a write that has settled.
import assert from 'node:assert/strict';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { createFieldSite } from '../../support/field-site.mjs';
import { ALL } from '../../support/selection.mjs';
import { kill, openBrowser, openSite, settled, temporaryFolder } from '../../support/site.mjs';

const JOBS = 8;
const COPIES = JOBS * 5;

/** The kill comes some milliseconds after the server has seen this many requests, or after the end. */
const shifts = fc.record({
  writes: fc.boolean(),
  closesFirst: fc.boolean(),
  requests: fc.integer({ min: 0, max: COPIES + 10 }),
  delay: fc.integer({ min: 0, max: 40 }),
});

async function play(t, seed, count) {
  const server = createFieldSite({ photoSize: 200_000 });
  const site = await openSite(t, server.handler);
  const profile = temporaryFolder();
  let [browser, page] = [];
  async function start() {
    browser = await openBrowser(t, { profile });
    page = await site.tab(browser, '/home');
  }
  let kept = 0;
  let interrupted = 0;

  await start();
  for (const shift of fc.sample(shifts, { seed, numRuns: count, unbiased: true })) {
    const why = `seed ${seed}, ${JSON.stringify(shift)}`;
    if (shift.closesFirst) await browser.close().then(start);
    if (shift.writes) {
      server.version++;
      await page.evaluate(() => $.post('/field/notes/1').then(() => {}));
      await settled(page);
    }

    let reported = 0;
    await page.exposeFunction('report', (done) => (reported = done));
    let left = shift.requests;
    const moment = new Promise((resolve) => (server.onRequest = () => --left <= 0 && resolve()));
    const ending = page
      .evaluate((jobs) => window.download(jobs).progress(({ done }) => window.report(done)), JOBS)
      .catch(() => undefined);
    await Promise.race([moment, ending]);
    await sleep(shift.delay);
    await kill(browser);
    const result = await ending;

    await start();
    const [pack = { count: 0 }] = await page.evaluate(() => window.packs.list());
    const answers = await page.evaluate(
      (jobs) => window.readAll(jobs, { cacheStrategy: 'cache-only' }),
      JOBS,
    );
    assert.equal(answers.length, pack.count, why);
    assert.ok(pack.count >= Math.max(kept, reported), why);
    assert.ok(pack.complete || !result, why);
    const current = answers.filter(({ version }) => version === server.version);
    if (pack.complete) assert.equal(current.length, COPIES, why);
    assert.ok(
      answers.every((answer) => answer.status === 'stale' || current.includes(answer)),
      why,
    );
    kept = pack.count;
    if (!pack.complete) interrupted++;
  }
  assert.ok(interrupted > 0, 'no kill has come during a download');
  assert.equal((await page.evaluate((jobs) => window.download(jobs), JOBS)).count, COPIES);
}

for (const seed of ALL ? [1, 2] : [1]) {
  test(`a kill during a download damages no copy, and no pack lies [seed ${seed}]`, (t) =>
    play(t, seed, ALL ? 10 : 3));
}
