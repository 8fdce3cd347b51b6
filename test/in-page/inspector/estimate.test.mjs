// Each visit is played twice: to get the advice, and then with that advice pasted.
import { estimateIn, hitsIn, textOfView } from '../../support/estimate.mjs';
import { openInspected } from '../support/inspected.mjs';
import { otherOrigin, quiet, route, runScript } from '../support/page.mjs';

QUnit.module("the inspector's estimate");

const LIST = { text: '["a","b"]' };
const MINUTE = 60_000;

async function play(steps, actions, code) {
  const page = await openInspected();
  page.inspector.reset();
  if (code) runScript(page, code);
  for (const step of steps) {
    // Without the user's input, calls at a steady pace would be a poll.
    page.win.dispatchEvent(new page.win.Event('pointerdown'));
    await actions[step](page);
  }
  const report = await page.report();
  const estimate = estimateIn(textOfView('Advice', page.win));
  await page.cache.clear();
  page.inspector.close();
  await page.close();
  return { report, estimate };
}

async function defineActions() {
  const [list, other, search] = [await route(LIST), await route(LIST), await route(LIST)];
  const slow = await route({ ...LIST, hold: true });
  const [saved, failing, accepted] = [
    await route({ status: 204, text: '' }),
    await route({ status: 503 }),
    await route({ status: 202 }),
  ];
  const read = (settings) => (page) => page.ajax(settings);
  return {
    list: read({ url: list.url }),
    search: read({ url: search.url, type: 'POST', data: 'q=a' }),
    cached: read({ url: other.url, localCache: true }),
    brief: read({ url: list.url, localCache: true, cacheTTL: '1m' }),
    current: read({ url: list.url, localCache: true, cacheStrategy: 'reload' }),
    save: read({ url: saved.url, type: 'POST' }),
    fail: read({ url: failing.url, type: 'PUT' }),
    accept: read({ url: accepted.url, type: 'PUT' }),
    abroad: read({ url: otherOrigin + saved.url, type: 'POST' }),
    async burst(page) {
      await slow.reply({ ...LIST, hold: true });
      const before = await slow.count();
      const calls = [1, 2, 3].map(() => page.ajax({ url: slow.url }));
      await slow.arrived(before + 1);
      await quiet();
      await slow.reply(LIST);
      await slow.release();
      await Promise.all(calls);
    },
    slow: read({ url: slow.url }),
    remove: (page) => page.cache.remove(other.url),
    clear: (page) => page.cache.clear(),
    wait: (page) => page.travel(6 * MINUTE),
  };
}

const VISITS = {
  'a write': ['list list save list list', 2],
  "the routes' lifetime, counted from the miss": ['list wait list wait list list', 2],
  'the five seconds after a write has failed': ['list list fail list list wait list list', 2],
  'the five seconds after a 202': ['list list accept list list', 1],
  'calls that only share a request': ['burst slow', 1],
  'a write to another origin': ['list abroad list', 1],
  'a POST that gets no route, and so is a write': ['list list search list save search', 1],
  'a POST that gets a route': ['list search search list', 2],
  "a call's own lifetime": ['brief brief wait brief', 1],
  "a call's own strategy": ['list list current', 1],
  "the page's own removal": ['cached list remove cached list cached', 2],
  'clear()': ['list list clear list', 1],
};

for (const [name, [visit, expected]] of Object.entries(VISITS)) {
  QUnit.test(`it allows for ${name}`, async (assert) => {
    const [steps, actions] = [visit.split(' '), await defineActions()];
    const { report, estimate } = await play(steps, actions);
    const pasted = await play(steps, actions, report.code);
    assert.deepEqual([estimate.hits, hitsIn(pasted.report)], [expected, expected], report.code);
  });
}
