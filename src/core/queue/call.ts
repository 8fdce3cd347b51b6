import type { BodyKind } from '../../storage/content';
import type { Reply } from '../http/reply';
import type { KeyedRequest } from '../keys/key';
import type { CacheStatus } from '../options/request-options';
import type { Steps } from '../strategies/steps';
import type { Answer, Converted, Strategy } from '../strategies/strategy';

export interface SendOptions<Notice> {
  /** Headers to add. */
  condition?: Record<string, string>;
  /** Whether the browser's own cache must not answer. */
  direct?: boolean;
  sync: boolean;
  /** For a sender that has the status long before the body. */
  onHead?: (head: Reply) => void;
  /** Passes news, such as progress, to every caller that shares the flight. */
  notify: (notice: Notice) => void;
  finish: (reply: Reply) => void;
}

/** One request, as an adapter hands it to the engine. */
export interface Call<Notice = never> extends KeyedRequest {
  /** The only kind of body that the caller can use, if it cannot use all. */
  kind?: BodyKind;
  /** How it is sent and read. Only calls that agree in this share a flight. */
  sentAs: string;
  sync?: boolean;

  /** How long a background refresh may take, in milliseconds. */
  timeout?: number;
  /** The page's own object for it: a jqXHR or a `Request`. */
  handle?: object;
  /** Those of `$.ajax`, if that has made it. */
  settings?: object;
  /** `this` for the hooks. */
  context?: unknown;
  /** Goes to the network, and returns the function that cuts the request. */
  send(sending: SendOptions<Notice>): () => void;
  /** `hasEntry` says whether an entry might yet stand in for a failure. */
  onNotice?(notice: Notice, status: CacheStatus, hasEntry?: boolean): void;
  /** Whether a notice has given the caller its response, so that no entry can stand in any more. */
  hasAnswer?(): boolean;
  /** The moment `lookup`, for the add-on that has made this one call. */
  lookup?: (lookup: Lookup, strategy: Strategy) => Strategy;
  deliver(answer: Answer): void;
  /** For a reply that an add-on has received as a Blob: gives it the body that `send` would have. */
  fromBlob?(reply: Reply): Promise<Reply>;
  /** Converts a reply out of the caller's sight. Gives nothing if it does not convert. */
  convert?(reply: Reply): [Converted, Reply['format']] | undefined;
}

/** The caller's hold on a request that has begun. */
export interface CallControl {
  /** Nothing is delivered after this. */
  abort(timedOut?: boolean): void;
  /** Says whether the engine will answer, with an entry or the timeout. If not, abort. */
  timeOut(): boolean;
}

export interface Way {
  /** Whether to go past the browser's own cache. Default: only where that is in doubt. */
  direct?: boolean;
  /** Whether it must have a flight of its own. */
  alone?: boolean;
}

/** A call as an add-on has it, with what it can do besides the moves of a strategy. */
export interface Lookup {
  /**
   * `outdated` says that a change, or a newer answer, has overtaken it, and keeps its answer from
   * being stored. An add-on may set that, and may give the call another `send`.
   */
  readonly caller: { readonly call: Call<unknown>; readonly scope: string; outdated: boolean };
  /** Why no entry has served so far. */
  readonly missed: string;
  /** Whether `isCacheValid` lets an entry be used. */
  readonly valid: boolean;
  /** Goes to the network, and no entry stands in. If it may `revalidate`, it asks about the entry. */
  send(revalidate: boolean, way: Way): Steps<Answer>;
}
