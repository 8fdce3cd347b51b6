// The seam for add-ons: the moments at which the engine calls them. docs/how-it-works.md lists who
// listens to which.
import type { Via } from './add-on-types';
import type { Filter, OpenRequest } from './filter';
import type { Lookup } from './queue/call';
import type { PageRequest } from './http/page-request';
import type { Head } from './http/reply';
import { isolate } from './isolate';
import type { Strategy } from './strategies/strategy';

/** A request that the page has sent, or that the cache has answered. */
export interface SentRequest extends PageRequest {
  /** The page's own object for it: a jqXHR, a `Request`, an `XMLHttpRequest` or an element. */
  handle?: object;
  /** Missing for `$.ajax`. */
  via?: Via;
  /** What `cachedFetch` resolves with. */
  response?: Response;
  /** Whether it has an entry of its own, which makes it a read whatever its method. */
  cached?: boolean;
  /** Its `cacheInvalidates`. */
  invalidates?: Filter | false;
  /** Whether that came from the defaults of a page, which are meant for writes alone and yield to a route. */
  inherited?: boolean;
  /** Its `cacheIgnoreParams`, unchecked. */
  ignoreParams?: unknown;
  /** Whether the call has `cacheRedirects`. */
  expectsRedirect?: boolean;
}

export interface Ending {
  request: SentRequest;
  /** Missing if no answer has come, or none that a script can see. */
  outcome?: Head;
  /** Whether it may have changed the server's data. One that failed offline has not. */
  isWrite: boolean;
  /** By `performance.now()`. */
  startedAt: number;
}

/** A removal or a new expiry, whichever page has made it. */
export interface ChangeNotice {
  at: number;
  /** `'renewal'` is a lifetime that is not over, which outdates nothing. */
  type: 'clear' | 'invalidation' | 'renewal';
  covers: (request: OpenRequest) => boolean;
  /** For a change of this page's: the `handle` of the request behind it, and the keys that it reached. */
  own?: { filter?: Filter; cause?: object; keys: string[] };
}

export interface Listeners {
  /** Says what a request is, where its method does not. The first verdict counts, and a `'write'` is never cached. */
  classify(request: SentRequest, outcome?: Head): 'read' | 'write' | undefined;
  /** A cached call is about to look for its entry. Gives the strategy to follow, which may build on `strategy`. */
  lookup(lookup: Lookup, strategy: Strategy): Strategy;
  /** The network has answered a cached call, and nothing is stored yet. It can come twice for one answer. */
  response(response: { caller: Lookup['caller']; head: Head }): void;
  /** A request has ended, cached or not, and none of the page's handlers knows it yet. */
  end(ending: Ending): void;
  change(notice: ChangeNotice): void;
  /** The scope has become another. */
  scope(): void;
}

/** The listeners to each moment. */
export type Moments = { readonly [Name in keyof Listeners]: Set<Listeners[Name]> };

export function createMoments(): Moments {
  return {
    classify: new Set(),
    lookup: new Set(),
    response: new Set(),
    end: new Set(),
    change: new Set(),
    scope: new Set(),
  };
}

/** Adds listeners, and returns the function that removes them. */
export function subscribeTo(moments: Moments, listeners: Partial<Listeners>): () => void {
  const pairs = Object.entries(listeners) as [keyof Listeners, never][];
  for (const [name, listener] of pairs) moments[name].add(listener);
  return () => pairs.forEach(([name, listener]) => moments[name].delete(listener));
}

/** Calls each listener, so that one which throws stops nothing. */
export function tell<News>(listeners: Set<(news: News) => void>, news: News): void {
  for (const listener of [...listeners]) isolate(() => listener(news));
}
