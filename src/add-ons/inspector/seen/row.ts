import type { InspectedRequest } from '../../../core/add-on-types';

/** What the inspector keeps about one request. It holds names, digests and times, and no value that could be private. */
export interface Row extends InspectedRequest {
  id: string;
  /** Names the page load. */
  page: string;
  origin: string;
  /** With `*` for each id. */
  path: string;
  /** The parameters that name its action, with their values. */
  actions: Record<string, string>;
  /** All its parameters, with a digest of each one's values. */
  parameters: Record<string, string>;
  /** Likewise the headers that count in its key, if it has one. */
  headers?: Record<string, string>;
  /** The parameters whose values look made up for each call: a time, or a random number. */
  volatile?: string[];
  /** Set if it has a body that could not be read, or a name that cannot be written down. */
  opaque?: boolean;
  /** A word such as "delete" among its values. */
  verb?: string;
  /** A digest of all that it asks for. */
  digest: string;
  /** A digest of its key, if it has one. */
  key?: string;
  /** A digest of its answer's body. */
  answer?: string;
  answerKind?: 'token' | 'receipt';
  /** Whether the cache has taken it for a write, or would have. */
  isWrite?: boolean;
  /** Whether the user has done anything since the request before. */
  byUser?: boolean;
  guarded?: boolean;
  /** Whether the page had cookies and no scope. */
  unscoped?: boolean;
  /** In a trial: whether the cache would have answered. */
  wouldHit?: boolean;
  /** And if that answer was wrong, when its entry had been stored. */
  wrongSince?: number;
}

/** Whether the cache could take it: it came by `$.ajax` or `cachedFetch`. */
export function isCall({ via }: Row): boolean {
  return via === 'ajax' || via === 'cachedFetch';
}

export function isAnswered({ status = 0 }: Row): boolean {
  return status >= 200 && status < 300;
}

/** Whether a stored body has answered it, so that it says nothing about the server's. */
export function isFromCache({ cacheStatus }: Row): boolean {
  return cacheStatus === 'hit' || cacheStatus === 'stale';
}

/** The names by which a route knows it, which passes over jQuery's `_`. */
export function namesOf({ parameters }: Row): string[] {
  return Object.keys(parameters).filter((name) => name !== '_');
}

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
