import type { InspectedRequest } from '../../../adapters/add-on-types';
import { Map, Math, Object } from '../../../platform';
import type { Click, Unsent } from './click';

/**
 * What the inspector keeps about one request. It holds names, digests and times, and no value that
 * could be private.
 */
export interface Row extends InspectedRequest {
  id: string;
  /** An id of the page load. */
  page: string;
  origin: string;
  /** With `*` for each id. */
  path: string;
  /** The parameters that name the request's action, with their values. */
  actions: Record<string, string>;
  /** All the parameters, each with a digest of its values. */
  parameters: Record<string, string>;
  /** The headers that count in the key, each with a digest of its value. */
  headers?: Record<string, string>;
  /** The parameters whose values look like a time or a random number. */
  volatile?: string[];
  /** Set if the body could not be read, or a name could not safely be logged. */
  opaque?: boolean;
  /** A word such as "delete" among the parameters' values. */
  verb?: string;
  /** A digest of the method, URL and parameters. */
  digest: string;
  /** A digest of the cache key, if the request has one. */
  key?: string;
  /** A digest of the response body. */
  answer?: string;
  /**
   * `'receipt'` only says "done". `'form'` is HTML with a form that may save something, and an
   * `'empty form'` is such a form with no data in its fields.
   */
  answerKind?: 'token' | 'receipt' | 'form' | 'empty form';
  /** A digest of the response body without its times and tokens, if it has any. */
  steadyAnswer?: string;
  /** Where the body has a time or a token, with a digest of what is there. */
  changingParts?: Record<string, string>;
  /** Whether a GET was redirected as a write would be. */
  redirected?: boolean;
  /** Whether the response is run as a script, which no route caches. */
  isScript?: boolean;
  /** Whether the request counted as a write, or would have with the guard on. */
  isWrite?: boolean;
  /** Whether the server may still have been working on a write when its request ended. */
  isOpen?: boolean;
  /** Whether a write's outcome is unknown. Its entries are then stale, and not removed. */
  isInDoubt?: boolean;
  /** The call's own lifetime in milliseconds, which no route overrules. */
  ownTtl?: number;
  /** For a note of a removal: the `key` of each row whose entry has gone. Undefined means all. */
  keys?: string[];
  /** Whether the user has done anything since the request before. */
  byUser?: boolean;
  /** Whether the guard was on. */
  guarded?: boolean;
  /** Whether the page had cookies and no scope. */
  unscoped?: boolean;
  /** Whether the page had the manual's cookie for the guard's `version`. */
  hasVersion?: boolean;
  /** The click that has begun the request. */
  click?: Click;
  /** Set for a row that is only a note, and that no list of requests shows. */
  unsent?: Unsent;
  /** Whether a pack's copy has answered. */
  isCopy?: boolean;
  /** In a trial: whether the cache would have answered. */
  wouldHit?: boolean;
  /** In a trial: if the cache's answer was wrong, the time when its entry was stored. */
  wrongSince?: number;
}

/** Whether the request was made by `$.ajax` or `cachedFetch`, and so could be cached. */
export function isCall({ via }: Row): boolean {
  return via === 'ajax' || via === 'cachedFetch';
}

export function isAnswered({ status = 0 }: Row): boolean {
  return status >= 200 && status < 300;
}

/**
 * Whether an entry has answered the request. The row then says nothing about the server's answer.
 */
export function isFromCache({ cacheStatus }: Row): boolean {
  return cacheStatus === 'hit' || cacheStatus === 'stale';
}

/** Returns when the request began, in epoch milliseconds. */
export function startOf({ at, time }: Row): number {
  return at - time;
}

/** Returns for how long at least one of these requests was open, in milliseconds. */
export function timeWaitedFor(rows: Row[]): number {
  let wait = 0;
  let end = 0;
  for (const row of [...rows].sort((a, b) => startOf(a) - startOf(b))) {
    wait += Math.max(0, row.at - Math.max(end, startOf(row)));
    end = Math.max(end, row.at);
  }
  return wait;
}

/** Returns the parameter names that a route sees. Routes ignore jQuery's `_`. */
export function namesOf({ parameters }: Row): string[] {
  return Object.keys(parameters).filter((name) => name !== '_');
}

/** Returns the fields that `report()` shows. */
export function toPublic(row: Row): InspectedRequest {
  const { via, method, url, action, at, time, status, cacheStatus, route, missed, removed } = row;
  return { via, method, url, action, at, time, status, cacheStatus, route, missed, removed };
}

export function groupBy<Item>(items: Item[], nameOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = nameOf(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return [...groups.values()];
}
