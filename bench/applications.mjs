// Requests and waiting in the real applications of test/applications/, at 100 ms of latency.
import { django } from '../test/applications/django.mjs';
import { dokuwiki } from '../test/applications/dokuwiki.mjs';
import { documentedSetUp, visit } from '../test/applications/support/visit.mjs';
import { wordpress } from '../test/applications/wordpress.mjs';
import { printHead, printRow } from './tables.mjs';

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

async function measure(application, setUp) {
  let time = 0;
  async function inEachPage(browser) {
    await browser.exposeFunction('waited', (more) => (time += more));
    await browser.addInitScript(timeCalls);
  }
  const { calls } = await visit(application, { setUp, latency: 100, inEachPage });
  return { requests: calls.length, time };
}

printHead(
  'application',
  'requests without',
  'with the cache',
  'seconds waited without',
  'with the cache',
);
for (const application of [django, dokuwiki, wordpress]) {
  const runs = [
    await measure(application),
    await measure(application, documentedSetUp(application.heading)),
  ];
  const both = (name) => runs.map((run) => run[name]);
  printRow(
    application.heading,
    ...both('requests'),
    ...both('time').map((time) => (time / 1000).toFixed(1)),
  );
}
