import type { Cache } from '../../../core/api/cache-interface';
import type { Duration } from '../../../core/options/duration';
import type { RouteMatch, RouteOptions } from '../../../core/routes/route-options';
import type { Codec } from '../../../storage/storage-options';
import type { Guard, Inspect, PrefetchOn, Preload } from '../../add-on-types';
import type { CachedFetch } from '../../fetch/options';
import type { Offline } from './offline';

/** `$.ajaxCache`. */
export interface AjaxCache extends Cache {
  /**
   * Gives cache options to the requests that match. Returns the function that removes the route.
   */
  route(match: RouteMatch, options?: RouteOptions<JQuery.AjaxSettings, JQuery.jqXHR>): () => void;
  /** The same, with callbacks that suit both `$.ajax` and `cachedFetch`. */
  route(match: RouteMatch, options?: RouteOptions): () => void;
  /** Sends this request to fill its entry. Resolves to true if the entry is then stored. */
  prefetch(settings: JQuery.AjaxSettings | string): Promise<boolean>;
  /** Fills the entry that this request would use with `data`. No request is sent. */
  seed(settings: JQuery.AjaxSettings | string, data: unknown): Promise<boolean>;
  /** `fetch` through the cache. Needs the fetch add-on's script. */
  fetch?: CachedFetch;
  /** Keeps calling `success` with the current data. Needs the live add-on. */
  watch: StartWatch;
  /**
   * Empties the cache whenever the user submits a form or sends a write. Needs the guard's script.
   */
  guard?: Guard;
  /** Shows what the cache does, and suggests a set-up. Needs the inspector's script. */
  inspect?: Inspect;
  /** Requests early what this page asked for on its last visit. Needs the preload script. */
  preload?: Preload;
  /** Begins a click's request on hover or on a press. Needs the preload script. */
  prefetchOn?: PrefetchOn<JQuery.AjaxSettings>;
  /** Lets cached calls use the user's packs, and downloads them. Needs the offline script. */
  offline?: Offline;
  /** Returns a codec that encrypts entries. Needs the crypto add-on's script. */
  aesGcm?: (secret: string | CryptoKey) => Codec;
}

/** The settings of `$.ajax`, and an interval. */
export interface WatchSettings<Data = unknown> extends JQuery.AjaxSettings {
  /**
   * The time from one answer to the next request, or a function of the data that returns it.
   * Default: 0, which means never.
   */
  refreshEvery?: Duration | ((data: Data) => Duration);
}

export interface Watch<Data = unknown> {
  /** Asks the server now. Also resumes a watch that `clear()` has paused. */
  refresh(): void;
  /**
   * Shows `change(data)` at once, until `write` has failed or the server's new answer has arrived.
   */
  optimistic(change: (data: Data) => Data, write: PromiseLike<unknown>): void;
  /** Ends the watch. */
  stop(): void;
}

/** Keeps calling `success` with the current data. */
export type StartWatch = <Data = unknown>(settings: WatchSettings<Data>) => Watch<Data>;
