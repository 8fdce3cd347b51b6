// Requests and waiting in the real applications of test/applications/, at 100 ms of latency.
import { cacti } from '../test/applications/cacti.mjs';
import { django } from '../test/applications/django.mjs';
import { dokuwiki } from '../test/applications/dokuwiki.mjs';
import {
  adviceAfter,
  documentedSetUp,
  pasting,
  visit,
} from '../test/applications/support/visit.mjs';
import { wordpress } from '../test/applications/wordpress.mjs';
import { printHead, printRow, wanted } from './tables.mjs';

/** Runs in each page: reports how long each call of `$.ajax` has taken. */
function timeCalls() {
  addEventListener('DOMContentLoaded', () => {
    const starts = new WeakMap();
    (window.django ?? window)
      .jQuery?.(document)
      .on('ajaxSend', (event, jqXHR) => void starts.set(jqXHR, performance.now()))
      .on(
        'ajaxComplete',
        (event, jqXHR) =>
          void (starts.has(jqXHR) && window.waited(performance.now() - starts.get(jqXHR))),
      );
  });
}

/** Runs in each page: reports the time from a click on a link until its call has the answer. */
function timeLinks() {
  let clickedAt;
  const onClick = ({ target }) => {
    clickedAt = target.closest('#menu li li a, a.linkEditMain') && performance.now();
    setTimeout(() => (clickedAt = undefined));
  };
  addEventListener('click', onClick, true);
  addEventListener('DOMContentLoaded', () =>
    // This callback is added first, so the time does not include drawing the page.
    window.jQuery?.(document).on('ajaxSend', (event, jqXHR) => {
      const start = clickedAt;
      clickedAt = undefined;
      if (start) jqXHR.done(() => void window.waited(performance.now() - start));
    }),
  );
}

async function measure(application, timeWaits, options) {
  const waits = [];
  async function inEachPage(browser) {
    await browser.exposeFunction('waited', (time) => void waits.push(time));
    await browser.addInitScript(timeWaits);
  }
  const { calls } = await visit(application, { ...options, latency: 100, inEachPage });
  return { requests: calls.length, waits: waits.length, time: waits.reduce((a, b) => a + b) };
}

/** `setUps` has a row's name for each function that gives the options of its visit. */
async function compare(application, timeWaits, setUps) {
  let plain;
  for (const [name, optionsFor] of Object.entries(setUps).filter(([each]) => wanted(each))) {
    plain ??= await measure(application, timeWaits);
    const runs = [plain, await measure(application, timeWaits, await optionsFor())];
    const both = (field) => runs.map((run) => run[field]);
    const seconds = both('time').map((time) => (time / 1000).toFixed(2));
    const share = (runs[1].time / plain.time).toFixed(2);
    printRow(name, ...both('requests'), ...seconds, share, both('waits').join(' and '));
  }
}

printHead(
  'application',
  'requests without',
  'with the cache',
  'seconds waited without',
  'with the cache',
  'share',
  'calls timed',
);
for (const application of [django, dokuwiki, wordpress]) {
  const { heading } = application;
  await compare(application, timeCalls, { [heading]: () => ({ setUp: documentedSetUp(heading) }) });
}
await compare({ ...cacti, story: cacti.byMoreLinks }, timeLinks, {
  "Cacti, with the guide's set-up": () => cacti.prefetching,
  "Cacti, with the inspector's advice": async () =>
    pasting(await adviceAfter({ ...cacti, story: cacti.byLinks }, { latency: 100 })),
});
