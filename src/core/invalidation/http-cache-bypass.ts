// The browser's HTTP cache knows nothing of invalidations or scopes, and could bring back what was
// removed. So for a week after either, a miss has to reach the server.
import { inBrowser, readLocal, webStorage, writeLocal } from '../../storage/browser/web-storage';
import type { PendingEntry } from '../filter';
import { HOUR } from '../options/duration';
import { digestOf, loggedCoverageTest, type LoggedChange } from './change';

const WEEK = 7 * 24 * HOUR;

/**
 * The item that holds the scope of the latest miss, and since when. It is outside the namespace,
 * which is for entries and the log.
 */
const LAST_SCOPE = '$.ajaxCache.scope';

/** A time in the future counts too, since the clock can be set back. */
function isRecent(time: number): boolean {
  return Math.abs(Date.now() - time) < WEEK;
}

function isNewScope(scope: string): boolean {
  const [last, since] = (readLocal(LAST_SCOPE) ?? digestOf('')).split(' ');
  if (last === digestOf(scope)) return isRecent(Number(since));
  writeLocal(LAST_SCOPE, `${digestOf(scope)} ${Date.now()}`);
  return true;
}

/** `clear()` must leave no trace of a user. The logged `clear()` still causes the bypass. */
export function forgetScope(): void {
  writeLocal(LAST_SCOPE, null);
}

/** Whether a change may have outdated the browser's own copy of a response. */
export function mayCover(change: LoggedChange, request: PendingEntry): boolean {
  const { terms, vague } = change;
  // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
  // counts, since another request or the server may have set the tag.
  return (
    !!(vague || terms?.tags || terms?.groups) ||
    loggedCoverageTest({ ...change, scope: undefined })(request)
  );
}

/** After Back or Forward, browsers answer from their cache however stale the response is. */
function cameByHistory(): boolean {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return entry?.type === 'back_forward';
}

/** Whether a miss has to go past the browser's HTTP cache. Also records a new scope. */
export function shouldBypassHttpCache(recent: LoggedChange[], request: PendingEntry): boolean {
  if (!inBrowser) return false;
  // Without localStorage there is no knowing what an earlier page has cleared.
  if (!webStorage('localStorage') || isNewScope(request.scope) || cameByHistory()) return true;
  return recent.some((change) => isRecent(change.at) && mayCover(change, request));
}
