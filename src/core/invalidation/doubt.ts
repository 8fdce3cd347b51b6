// The browser's HTTP cache knows nothing of changes or scopes, and could bring back what was removed.
// So for a while after either, a miss has to reach the server.
import { inBrowser, readLocal, webStorage, writeLocal } from '../../storage/browser/web-storage';
import type { OpenRequest } from '../filter';
import { HOUR } from '../options/duration';
import { digestOf, loggedTest, type LoggedChange } from './change';

const WEEK = 7 * 24 * HOUR;

/** The scope of the latest miss, and since when. Outside the namespace, which is the entries' and the log's. */
const LAST_SCOPE = '$.ajaxCache.scope';

/** Either way, since the clock can be set back. */
function isRecent(time: number): boolean {
  return Math.abs(Date.now() - time) < WEEK;
}

function isNewScope(scope: string): boolean {
  const [last, since] = (readLocal(LAST_SCOPE) ?? digestOf('')).split(' ');
  if (last === digestOf(scope)) return isRecent(Number(since));
  writeLocal(LAST_SCOPE, `${digestOf(scope)} ${Date.now()}`);
  return true;
}

/** For `clear()`, which leaves no trace of a user, and is itself a reason for doubt. */
export function forgetScope(): void {
  writeLocal(LAST_SCOPE, null);
}

export function mayCover(change: LoggedChange, request: OpenRequest): boolean {
  const { terms, vague } = change;
  // The browser has one cache for all scopes. A tag can have been given by another request, or by the server.
  return (
    !!(vague || terms?.tags || terms?.groups) ||
    loggedTest({ ...change, scope: undefined })(request)
  );
}

/** After Back or Forward, browsers answer from their cache however stale the response is. */
function cameByHistory(): boolean {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return entry?.type === 'back_forward';
}

export function doubtsBrowser(recent: LoggedChange[], request: OpenRequest): boolean {
  if (!inBrowser) return false;
  // Without localStorage there is no knowing what an earlier page has cleared.
  if (!webStorage('localStorage') || isNewScope(request.scope) || cameByHistory()) return true;
  return recent.some((change) => isRecent(change.at) && mayCover(change, request));
}
