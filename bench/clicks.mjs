// The wait after a click whose request takes 200 ms, with a real pointer and the guard on.
import { setTimeout as sleep } from 'node:timers/promises';
import { interleave, mapValues, printHead, printRow, show } from './tables.mjs';

/** Each has the mode of `prefetchOn`, and how long the pointer rests and presses, in milliseconds. */
const GESTURES = {
  'a hover of 300 ms': { on: 'hover', rest: 300, press: 0 },
  'a press of 80 ms alone': { on: 'press', rest: 0, press: 80 },
};

async function waitAfterClick(tab, { rest, press }) {
  const { mouse } = tab.page;
  await tab.toFront();
  await mouse.move(300, 300);
  await tab.call('showLink');
  await mouse.move(15, 15);
  await sleep(rest);
  await mouse.down();
  await sleep(press);
  await mouse.up();
  return tab.call('afterClick');
}

export async function printClicks(browser) {
  printHead('before the click', 'with `prefetchOn`', 'plain `$.ajax`', 'ratio');
  for (const [name, gesture] of Object.entries(GESTURES)) {
    await browser.closeTabs();
    const tabs = { early: await browser.open(gesture.on), plain: await browser.open('network') };
    const { early, plain } = await interleave(
      mapValues(tabs, (tab) => () => waitAfterClick(tab, gesture)),
      { rounds: 15 },
    );
    printRow(name, show(early), show(plain), (early / plain).toFixed(2));
  }
}
