// Real applications with the manual's set-ups, against the same visit without the cache.
import assert from 'node:assert/strict';
import test from 'node:test';
import { findChromium } from '../../scripts/chromium.mjs';
import { assertEstimate, hitsIn } from '../support/estimate.mjs';
import { cacti } from './cacti.mjs';
import { django } from './django.mjs';
import { dokuwiki } from './dokuwiki.mjs';
import { testSecondUser } from './support/second-user.mjs';
import {
  adviceAfter,
  documentedSetUp,
  inspecting,
  pasting,
  pastingAndInspecting,
  steady,
  visit,
} from './support/visit.mjs';
import { wordpress } from './wordpress.mjs';

// Each visit starts a browser, and the headless shell takes less processor time than the full one.
process.env.CHROME_BIN = findChromium({ preferHeadlessShell: true });

const PAGE_WIDE = `addEventListener('DOMContentLoaded', () =>
  (window.django ?? window).jQuery?.ajaxSetup({ localCache: true }));`;

async function testApplication(suite, application) {
  const setUp = documentedSetUp(application.heading);
  const [guard, ...routes] = setUp.split(/(?=^ajaxLocalCache)/m);
  const plain = await visit(application);
  assert.match(plain.screens.at(-1), application.lastScreen);

  /** Gives how many requests the cache has saved. */
  async function assertRight(t, options, estimate) {
    const { screens, left, errors, calls, found } = await visit(application, options);
    if (estimate) assertEstimate(t, estimate, hitsIn(found));
    assert.deepEqual(screens, plain.screens);
    assert.deepEqual({ left, errors }, { left: [], errors: plain.errors });
    t.diagnostic(
      `${screens.length} screens, ${calls.length} requests in place of ${plain.calls.length}`,
    );
    return plain.calls.length - calls.length;
  }

  let savedByManual;
  const manualTest = suite.test(
    'its set-up of at most four lines is right, and saves requests',
    async (t) => {
      assert.ok(setUp.trim().split('\n').length <= 4);
      savedByManual = await assertRight(t, { setUp });
      assert.ok(savedByManual > 0);
    },
  );
  // The suite's `concurrency` says how many of these run at a time.
  const tests = [manualTest];
  const addTest = (name, play) => tests.push(suite.test(name, play));

  addTest('so is $.ajaxSetup with the guard', async (t) => {
    const saved = await assertRight(t, { setUp: guard + PAGE_WIDE });
    // DokuWiki reads by POST alone.
    if (application !== dokuwiki) assert.ok(saved > 0);
  });

  if (application === dokuwiki) {
    addTest('so are the scripts in conf/userscript.js, through its compressor', async (t) => {
      assert.ok((await assertRight(t, { setUp, inPipeline: true })) > 0);
    });
  }

  addTest(
    "so is the inspector's advice, pasted unread, which saves nearly as much, and what it says",
    async (t) => {
      const { screens, found } = await visit(
        application,
        inspecting('ajaxLocalCache.cache.inspect();'),
      );
      assert.deepEqual(screens, plain.screens);
      t.diagnostic(found.code);
      assert.match(found.code, /Other users' changes show only after.*\n?.*`version`/);
      await manualTest;
      const saved = await assertRight(t, pastingAndInspecting(found.code), found.estimate);
      assert.ok(saved >= 0.75 * savedByManual);
    },
  );

  addTest('without the guard, its routes show wrong screens', async () => {
    // A story cannot go on when what it needs is not on screen.
    const stopAt = (screen, i) => screen !== plain.screens[i];
    const { screens } = await visit(application, { setUp: routes.join(''), stopAt });
    assert.notEqual(screens.at(-1), plain.screens[screens.length - 1]);
  });

  addTest('and a trial lists their wrong hits, while all is as without the cache', async (t) => {
    const setUp = `${routes.join('')} ajaxLocalCache.cache.inspect({ trial: true });`;
    const { screens, calls, found } = await visit(application, inspecting(setUp));
    assert.deepEqual(screens, plain.screens);
    assert.deepEqual(steady(calls), steady(plain.calls));
    t.diagnostic(`${found.wrong.length} wrong hits`);
    assert.ok(found.wrong.length > 3);
    assert.deepEqual(
      found.wrong.filter(({ writes }) => !writes.length),
      [],
    );
    const warnings = found.warnings.map(({ message }) => message).join('\n');
    assert.match(warnings, /there is no guard/);
    if (application === dokuwiki) {
      assert.match(warnings, /call=mediadetails.* looks like a write/);
    }
  });

  await Promise.all(tests);
  await testSecondUser(suite, application);
}

const writesIn = (calls) =>
  calls.filter((call) => /^POST|(rename|create|delete)_node|tree_(up|down)|lock/.test(call));

async function testCacti(t) {
  const plain = await visit(cacti);
  assert.match(plain.screens.at(-1), /at last, again, branches: Almond \| Birch \| New node$/);
  const firstLook = { ...cacti, story: cacti.firstLook };
  const { found } = await visit(firstLook, inspecting('ajaxLocalCache.cache.inspect();'));
  t.diagnostic(found.code);
  const again = await visit(firstLook, pastingAndInspecting(found.code));
  assertEstimate(t, found.estimate, hitsIn(again.found));
  assert.match(found.code, /^ajaxLocalCache.cache.route.*get_node/m);
  const { screens, errors, calls } = await visit(cacti, pasting(found.code));
  assert.deepEqual({ screens, errors }, { screens: plain.screens, errors: plain.errors });
  assert.deepEqual(writesIn(calls), writesIn(plain.calls));
  t.diagnostic(
    `${screens.length} screens, ${writesIn(calls).length} writes, ${calls.length} requests in place of ${plain.calls.length}`,
  );
  assert.ok(calls.length < plain.calls.length);
}

async function testCactiLinks(suite) {
  const application = { ...cacti, story: cacti.byMoreLinks };
  const plain = await visit(application);
  const sites = plain.screens.findLast((screen) => screen.includes('/sites.php'));
  assert.match(sites, /Border/);
  assert.doesNotMatch(sites, /Core/, 'the server still has the filter');

  async function assertRight(t, options) {
    const { screens, errors, calls, found } = await visit(application, {
      ...options,
      inEachPage: (browser) =>
        browser.addInitScript(() =>
          addEventListener('click', () => performance.mark('click'), true),
        ),
      atEnd: (page) => page.evaluate(wasLastRequestEarly),
    });
    assert.deepEqual({ screens, errors }, { screens: plain.screens, errors: plain.errors });
    assert.deepEqual(writesIn(calls), writesIn(plain.calls));
    t.diagnostic(
      `${screens.length} screens, ${writesIn(calls).length} writes, ${calls.length} requests in place of ${plain.calls.length}`,
    );
    assert.ok(calls.length <= plain.calls.length * 1.1, 'few early requests are wasted');
    assert.ok(found, 'the last link was requested before its click');
  }

  await suite.test(
    "the guide's prefetchOn shows no wrong screen, and loses or adds no write",
    (t) => assertRight(t, cacti.prefetching),
  );

  await suite.test("nor does the inspector's, pasted unread after a shorter visit", async (t) => {
    const code = await adviceAfter({ ...cacti, story: cacti.byLinks });
    t.diagnostic(code);
    assert.doesNotMatch(code, /too little/);
    await assertRight(t, pasting(code));
  });
}

/** Runs in the page. */
function wasLastRequestEarly() {
  const [request] = performance.getEntriesByName(`${location.origin}/tree.php`).slice(-1);
  return request.startTime < performance.getEntriesByName('click').at(-1).startTime;
}

// Five visits run side by side, since each spends much of its time waiting. Two are DokuWiki's, which take longest.
test('applications', { concurrency: 4 }, (all) =>
  Promise.all([
    ...[django, dokuwiki, wordpress].map((application) =>
      all.test(application.heading, { concurrency: application === dokuwiki ? 2 : 1 }, (suite) =>
        testApplication(suite, application),
      ),
    ),
    all.test(
      "in Cacti the inspector's advice, pasted unread, shows no wrong screen and loses no write",
      testCacti,
    ),
    all.test('Cacti, by links', { concurrency: 1 }, testCactiLinks),
  ]),
);
