// The advice in words.
import { isCall, type Row } from '../log/row';
import type { Endpoint, Verdict } from './endpoints';

/** A cache that answers a smaller share of the calls is not worth its risk. */
const MIN_SHARE = 0.1;

const REASONS: Record<Verdict, (culprit?: string) => string> = {
  cache: () => 'It gets a route.',
  write: () => 'It seems to change something, so it must reach the server every time.',
  heartbeat: () => 'It is a heartbeat, so the guard is told to ignore it.',
  poll: () => 'It seems to ask for news, which a cache would hide.',
  token: () => 'It seems to fetch a token, which must always be the current one.',
  form: () => 'Its name suggests that it fetches a form, which must show the current data.',
  'holds a form': () =>
    "Its answer holds a form. A cached form can be saved over another user's edit, or carry an old token.",
  script: () => 'Its answer is run as a script, and a route never caches a script.',
  'changing token': (name) =>
    `Its parameter ${name} changes while the answer stays the same. If that is only a token, cacheIgnoreParams lets it hit.`,
  'changing time': (place) =>
    `Its answer has a time or a token that changes by itself, at ${place}. If an old one does no harm, you can give it a route.`,
  'changes by itself': () =>
    'Its answer has changed though this browser wrote nothing, so a cached one would be wrong.',
  'no repeats': () =>
    'It was not asked twice for the same answer without a write between, so a cache would not have helped.',
  'out of reach': () => 'Its body or method is not one that a route can tell apart.',
};

/** Says why an endpoint gets a route, or none. */
export function reasonFor({ verdict, culprit }: Endpoint): string {
  return REASONS[verdict](culprit);
}

/** Says what a POST that only reads has cost, if anything. */
export function costOf({ hitsLost }: Endpoint): string | undefined {
  const hits = `${hitsLost} ${hitsLost === 1 ? 'hit' : 'hits'}`;
  return hitsLost
    ? `It seems only to read, but the guard empties the cache after it, which has cost ${hits}. If it does only read, put it in ignore.`
    : undefined;
}

/** Says how much the advised routes would have saved, and whether that is too little. */
export function summaryOf(
  endpoints: Endpoint[],
  rows: Row[],
): { text: string; isTooLittle: boolean } {
  const calls = rows.filter(isCall).length;
  let hits = 0;
  for (const endpoint of endpoints) if (endpoint.verdict === 'cache') hits += endpoint.hits;
  const text = `This set-up would have answered ${hits} of ${calls} calls.`;
  // A few calls are too small a sample to judge by.
  const isTooLittle = calls >= 1 / MIN_SHARE && hits < calls * MIN_SHARE;
  return {
    text: isTooLittle ? `${text} That is too little to be worth a cache.` : text,
    isTooLittle,
  };
}
