// For comparing the inspector's estimate with the hits that its code really gives.

/** Runs in a page that has the inspector. Returns the text of one view of the panel. */
export function textOfView(view, { document } = globalThis) {
  const { shadowRoot } = document.querySelector('ajax-cache-inspector');
  const buttons = [...shadowRoot.querySelectorAll('button')];
  for (const name of ['Cache', view]) {
    buttons.find(({ textContent }) => textContent === name).click();
  }
  return shadowRoot.querySelector('[role=tabpanel]').textContent;
}

/** Returns the two numbers that the Advice view gives. */
export function estimateIn(advice) {
  const [hits, calls] = /This set-up would have answered (\d+) of (\d+) calls/
    .exec(advice)
    .slice(1);
  return { hits: Number(hits), calls: Number(calls) };
}

/** Counts the hits of a report. The advice routes early requests by a function, and estimates those apart. */
export const hitsIn = ({ requests }) =>
  requests.filter(({ cacheStatus, route }) => cacheStatus === 'hit' && route !== 'a function')
    .length;

/** Fails unless the estimate is within one call in ten of the real hits. */
export function assertEstimate(t, { hits, calls }, realHits) {
  const message = `estimated ${hits} hits in ${calls} calls, and got ${realHits}`;
  t.diagnostic(message);
  if (!(realHits > 0 && Math.abs(hits - realHits) <= calls / 10)) throw new Error(message);
}
