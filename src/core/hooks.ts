// The hooks through which the engine calls add-ons.
import { Object, Set } from '../platform';
import type { PageRequest, ResponseHead, Via } from './http/message';
import type { KeyedRequest } from './request-interfaces';
import type { Filter, PendingEntry } from './selectors';
import type { Steps } from './steps';
import type { Strategy } from './strategies';

/** A request that the page has sent, or that the cache has answered. */
export interface SentRequest extends PageRequest {
  /**
   * The page's own object for the request: a jqXHR, a `Request`, an `XMLHttpRequest` or an element.
   */
  handle?: object;
  /** Undefined for `$.ajax`. */
  via?: Via;
  /** What `cachedFetch` resolves with. */
  response?: Response;
  /**
   * Whether the request has an entry of its own, or would with caching on. It then counts as a read,
   * whatever its method.
   */
  cached?: boolean;
  /** The request's `cacheInvalidates`. */
  invalidates?: Filter | false;
  /**
   * Whether `invalidates` came from `$.ajaxSetup`. It then applies only to writes, and a route
   * outranks it.
   */
  inherited?: boolean;
  /** The request's `cacheIgnoreParams`, unchecked. */
  ignoreParams?: unknown;
  /** Whether the call has `cacheRedirects`. */
  expectsRedirect?: boolean;
  /** Whether `$.ajax` runs the response as a script. */
  isScript?: boolean;
}

/**
 * Reports the end of a request. `hasFailed` says that the browser has reported a network error. That
 * is not so after an abort or a timeout.
 */
export type EndRequest = (outcome?: ResponseHead, hasFailed?: boolean) => void;

/** What a change does to the entries that it covers. */
export interface Effect {
  /** The new lifetime in milliseconds. Undefined removes the entries. */
  lifetime?: number;
  /** Goes with a lifetime of 0. The entries then serve in an outage for as long as before. */
  doubt?: boolean;
  /** Set for a write that the server may still be working on. New responses are then in doubt. */
  open?: boolean;
}

export interface RequestEnd {
  request: SentRequest;
  /** Undefined if no response has come, or none that a script can see. */
  outcome?: ResponseHead;
  /**
   * Whether the request may have changed the server's data. A request that failed offline has not.
   */
  isWrite: boolean;
  /** What this outcome of a write does to the entries that the write covers. */
  effect: Effect;
  /** By `performance.now()`. */
  startedAt: number;
}

/** A removal or a new expiry, made by this page or by another. */
export interface AppliedChange {
  at: number;
  /** `'renewal'` sets a lifetime in the future, which outdates nothing. */
  type: 'clear' | 'invalidation' | 'renewal';
  /** Whether the change applies to a request's entry. */
  covers: (request: PendingEntry) => boolean;
  /**
   * Set if this page made the change. `cause` is the handle of the request behind it, and `keys`
   * are the changed entries.
   */
  own?: { filter?: Filter; cause?: object; keys: string[] };
}

export interface HookListeners {
  /**
   * Overrules what a request's method suggests. The first listener with a result decides. A
   * `'write'` is never cached. `outcome` is given once the request has ended.
   */
  classify(request: SentRequest, outcome?: ResponseHead): 'read' | 'write' | undefined;
  /**
   * A response is about to be served or stored. A listener may invalidate first. Returning false
   * forbids both.
   */
  beforeUse(): boolean;
  /**
   * A cached call has its key, and nothing has been read or sent. The call waits for the listener's
   * steps. They may replace members of its `EntryAccess`.
   */
  prepare(request: KeyedRequest): Steps<void>;
  /**
   * A cached call is about to look for its entry. Returns the strategy to use, which may wrap
   * `strategy`.
   */
  lookup(request: KeyedRequest, strategy: Strategy): Strategy;
  /**
   * The network has answered a cached call, and nothing is stored yet. It can be called twice for
   * one response.
   */
  response(request: KeyedRequest, head: ResponseHead): void;
  /** A request has ended, cached or not. The page's own handlers have not run yet. */
  end(ending: RequestEnd): void;
  /** Entries have been removed or expired, by this page or by another. */
  change(change: AppliedChange): void;
  /** The scope has changed. */
  scope(): void;
}

/** The listeners of each hook. */
export type Hooks = { readonly [Name in keyof HookListeners]: Set<HookListeners[Name]> };

export function createHooks(): Hooks {
  return {
    classify: new Set(),
    beforeUse: new Set(),
    prepare: new Set(),
    lookup: new Set(),
    response: new Set(),
    end: new Set(),
    change: new Set(),
    scope: new Set(),
  };
}

/** Adds listeners, and returns the function that removes them. */
export function addHookListeners(hooks: Hooks, listeners: Partial<HookListeners>): () => void {
  const pairs = Object.entries(listeners) as [keyof HookListeners, never][];
  pairs.forEach(([name, listener]) => hooks[name].add(listener));
  return () => pairs.forEach(([name, listener]) => hooks[name].delete(listener));
}

/** Calls each listener. An error in one is passed on, after the others have run. */
export function emit(listeners: Set<() => void>): void;
export function emit<Payload>(listeners: Set<(payload: Payload) => void>, payload: Payload): void;
export function emit(listeners: Set<(payload?: unknown) => void>, payload?: unknown): void {
  const errors: unknown[] = [];
  for (const listener of [...listeners]) {
    try {
      listener(payload);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}
