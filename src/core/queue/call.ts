import type { BodyKind } from '../../storage/content';
import type { Reply } from '../http/reply';
import type { KeyedRequest } from '../keys/key';
import type { CacheStatus } from '../options/request-options';
import type { Steps } from '../strategies/steps';
import type { Answer, Converted, Strategy } from '../strategies/strategy';

export interface SendOptions<Notice> {
  /** The conditional header to add, for a revalidation. */
  condition?: Record<string, string>;
  /** Whether the browser's HTTP cache must not answer. */
  bypassHttpCache?: boolean;
  sync: boolean;
  /** Called by a sender that has the status long before the body. */
  onHead?: (head: Reply) => void;
  /** Passes a notice, such as progress, to every caller that shares the request. */
  notify: (notice: Notice) => void;
  /** Called once, with the response or the failure. */
  finish: (reply: Reply) => void;
}

/** One request, as an adapter hands it to the engine. */
export interface Call<Notice = never> extends KeyedRequest {
  /** The only kind of body that the caller can use. Undefined if any kind will do. */
  kind?: BodyKind;
  /** How the request is sent and read. Calls share a network request only if this is the same. */
  sentAs: string;
  /** Whether the call has `async: false`. */
  sync?: boolean;

  /** How long a background refresh may take, in milliseconds. */
  timeout?: number;
  /** The page's own object for the call: a jqXHR or a `Request`. */
  handle?: object;
  /** The settings of `$.ajax`, if the call came from there. */
  settings?: object;
  /** `this` for the page's callbacks. */
  context?: unknown;
  /** Sends the request. Returns the function that aborts it. */
  send(sending: SendOptions<Notice>): () => void;
  /**
   * Receives a notice. `hasEntry` says whether a stale entry could still be used if the request
   * fails.
   */
  onNotice?(notice: Notice, status: CacheStatus, hasEntry?: boolean): void;
  /**
   * Whether a notice has already given the caller its response. A stale entry can then no longer be
   * used.
   */
  hasAnswer?(): boolean;
  /** A `lookup` hook for this call alone, from the add-on that made the call. */
  lookup?: (lookup: Lookup, strategy: Strategy) => Strategy;
  /** Hands the answer to the page. */
  deliver(answer: Answer): void;
  /**
   * Converts a reply that an add-on has received as a Blob into what `send` would have produced.
   */
  fromBlob?(reply: Reply): Promise<Reply>;
  /**
   * Converts a reply without telling the caller. Returns undefined if the body does not convert.
   */
  convert?(reply: Reply): [Converted, Reply['format']] | undefined;
}

/** Lets an adapter end a call that has begun. */
export interface CallControl {
  /** Nothing is delivered after this. */
  abort(timedOut?: boolean): void;
  /**
   * Reports a timeout. Returns true if the engine will still answer, with an entry or with the
   * timeout. Otherwise the adapter must abort.
   */
  timeOut(): boolean;
}

export interface NetworkOptions {
  /** Whether to bypass the browser's HTTP cache. Default: only if that cache may be outdated. */
  bypassHttpCache?: boolean;
  /** Whether the call needs a network request of its own. */
  unshared?: boolean;
}

/**
 * What the `lookup` hook gets: the call, and what an add-on can do with it beyond a strategy's
 * actions.
 */
export interface Lookup {
  /**
   * `outdated` says that a change or a newer response has overtaken the call, so its response is
   * not stored. An add-on may set `outdated`, and may replace `call.send`.
   */
  readonly caller: { readonly call: Call<unknown>; readonly scope: string; outdated: boolean };
  /** Why no entry has been used so far. An add-on may add to the text. */
  missed: string;
  /** Whether `isCacheValid` lets an entry be used. */
  readonly valid: boolean;
  /**
   * Sends the request, with no fallback to a stale entry. With `revalidate`, the request may be
   * conditional.
   */
  send(revalidate: boolean, options: NetworkOptions): Steps<Answer>;
}
