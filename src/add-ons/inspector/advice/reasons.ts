// The advice in words.
import { Boolean } from '../../../platform';
import type { Doubt } from '../log/click';
import { counted, showTime } from '../log/format';
import { isCall, timeWaitedFor, type Row } from '../log/row';
import type { Verdict } from './draft';
import type { Endpoint } from './endpoints';
import { sum, type LinkGroup, type Obstacle } from './links';

/** A cache that answers a smaller share of the calls, or saves a smaller one of the wait, is not worth its risk. */
const MIN_SHARE = 0.1;

const REASONS: Record<Verdict, (culprit?: string) => string> = {
  cache: () => 'It gets a route.',
  write: () => 'It seems to change something, so it must reach the server every time.',
  'precedes a change': () => 'Another answer has changed after it, so it counts as a write.',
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
  'no repeats': () => 'A route would have answered none of these calls.',
  'out of reach': () => 'Its body or method is not one that a route can tell apart.',
};

/** Says why an endpoint gets a route, or none. */
export function reasonFor({ verdict, culprit }: Endpoint): string {
  return REASONS[verdict](culprit);
}

/** Says what a POST that only reads has cost, if anything. */
export function costOf({ hitsLost }: Endpoint): string | undefined {
  return hitsLost
    ? `The guard empties the cache after it, which has cost ${counted(hitsLost, 'hit')}. No answer was seen to change. If it only reads, put it in ignore.`
    : undefined;
}

const DOUBTS: Record<Doubt, string> = {
  asks: 'ask the user first',
  writes: 'may change something',
  redirects: 'redirect',
  fails: 'have failed',
  'free text': 'carry free text',
  token: 'carry or fetch a token',
  'own handler': 'have their own onclick, data-confirm or data-method',
};

const OBSTACLES: Record<Obstacle['cause'], (name?: string) => string> = {
  'no attribute': () => "the call's URL is in none of the element's attributes",
  setting: (name) => `an early request cannot repeat the call's ${name}`,
  'new URL': () => "a prefilter or beforeSend changes the call's URL",
  token: (name) => `the click adds the ${name}, which seems to be a token or a secret`,
  'unknown value': (name) =>
    `the click adds the ${name}, whose value the inspector does not keep. If that is a constant, read this advice on a page where you have clicked such a link`,
  differs: (name) => `the ${name} differs from click to click, and is not in the link`,
  'one link': () => 'only one link was seen to read',
  'no reads': () => 'none was seen only to read',
};

/** Says what a group of links has cost, and what the advice does about it. */
export function describeGroup({ rows, wait, saved, doubts, obstacle }: LinkGroup): string {
  const cost = `${counted(rows.length, 'click')} waited ${showTime(wait)}.`;
  return [
    cost,
    obstacle ? '' : `A press would have saved ${showTime(saved.press)}.`,
    verdictOn({ doubts, obstacle }),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Says why a group gets no advice, and which of its links are left out. */
export function verdictOn({ doubts, obstacle }: Pick<LinkGroup, 'doubts' | 'obstacle'>): string {
  const sentences = [
    obstacle && `Nothing is advised, because ${OBSTACLES[obstacle.cause](obstacle.name)}.`,
    doubts.length &&
      `Left out are links that ${doubts.map((doubt) => DOUBTS[doubt]).join(', or ')}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function describeHover({ saved }: LinkGroup): string {
  return `With on: 'hover' it would have saved ${showTime(saved.hover)}. But a hover also requests links that are never clicked, and the server may note those as visits, or change a filter that it keeps.`;
}

/** Says how much the advice would have saved, and whether that is too little. */
export function summaryOf(
  endpoints: Endpoint[],
  groups: LinkGroup[],
  rows: Row[],
): { text: string; isTooLittle: boolean } {
  const calls = rows.filter(isCall);
  const hits = sum(endpoints.map((endpoint) => (endpoint.verdict === 'cache' ? endpoint.hits : 0)));
  const wait = timeWaitedFor(calls);
  const saved = sum(groups.map((group) => group.saved.press));
  // A few calls are too small a sample to judge by.
  const isTooLittle =
    calls.length >= 1 / MIN_SHARE && hits / calls.length + (saved && saved / wait) < MIN_SHARE;
  const sentences = [
    `This set-up would have answered ${hits} of ${calls.length} calls.`,
    saved && `Presses would have saved ${showTime(saved)} of ${showTime(wait)} of waiting.`,
    isTooLittle && 'That is too little to be worth a cache.',
  ];
  return { text: sentences.filter(Boolean).join(' '), isTooLittle };
}
