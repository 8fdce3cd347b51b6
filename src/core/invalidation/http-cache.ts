// When a request has to go past the browser's own HTTP cache.
import { currentTime, Math, Number } from '../../platform';
import { inBrowser, navigationEntry } from '../../storage/browser';
import { digestOf } from '../../storage/checksum';
import { readLocal, webStorage, writeLocal } from '../../storage/web-storage';
import { HOUR } from '../options/duration';
import type { PendingEntry } from '../selectors';
import { mayCover, type LoggedChange } from './change-description';

const WEEK = 7 * 24 * HOUR;

/**
 * The item that holds the scope of the latest miss, and since when. It is outside the namespace,
 * which is for entries and the log.
 */
const LAST_SCOPE = '$.ajaxCache.scope';

/** A time in the future counts too, since the clock can be set back. */
function isRecent(time: number): boolean {
  return Math.abs(currentTime() - time) < WEEK;
}

function isNewScope(scope: string): boolean {
  const [last, since] = (readLocal(LAST_SCOPE) ?? digestOf('')).split(' ');
  if (last === digestOf(scope)) return isRecent(Number(since));
  writeLocal(LAST_SCOPE, `${digestOf(scope)} ${currentTime()}`);
  return true;
}

/** `clear()` must leave no trace of a user. The logged `clear()` still causes the bypass. */
export function forgetScope(): void {
  writeLocal(LAST_SCOPE, null);
}

/** After Back or Forward, browsers answer from their cache however stale the response is. */
function cameByHistory(): boolean {
  return navigationEntry()?.type === 'back_forward';
}

/**
 * The browser's HTTP cache knows nothing of invalidations or scopes, and could bring back what was
 * removed. So for a week after either, a miss has to reach the server. Also records a new scope.
 */
export function shouldBypassHttpCache(recent: LoggedChange[], request: PendingEntry): boolean {
  if (!inBrowser) return false;
  // Without localStorage there is no knowing what an earlier page has cleared.
  if (!webStorage('localStorage') || isNewScope(request.scope) || cameByHistory()) return true;
  return recent.some((change) => isRecent(change.at) && mayCover(change, request));
}
