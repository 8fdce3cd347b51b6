import type { AppliedChange, KeyedRequest } from '../../core/host';
import type { Reply } from '../../core/http/message';

/** What `preload()` or `prefetchOn()` says about a request that is to be sent early. */
export interface EarlyRequestOptions {
  key: string;
  url: string;
  /** How long the server took last time, in milliseconds. */
  took?: number;
  /**
   * Sends the request, and returns the function that aborts it. After a failure, `finish` is called
   * without a reply.
   */
  send: (finish: (reply?: Reply) => void) => () => void;
  /**
   * Names what a call would send differently, or returns undefined. `vary` lists headers that count
   * in any case.
   */
  differenceFrom: (call: KeyedRequest, vary: string[]) => string | undefined;
}

/** A request that has been sent before the page asks for it. */
export interface EarlyRequest extends EarlyRequestOptions {
  /** Resolves to undefined after a failure or an abort. */
  reply: Promise<Reply | undefined>;
  startedAt: number;
  /** The cookies that scripts could see when the request was sent. */
  cookies: string;
  /** The changes to the cache since the request was sent. */
  changes: AppliedChange[];
  abort: () => void;
  /** Whether the server has yet to answer. */
  isOpen: boolean;
  /** A call takes a request when it begins, and joins the request if it then needs the network. */
  state: 'waiting' | 'taken' | 'joined';
  /** Receives the request's progress, for the call that has joined it. */
  notify?: (progress: unknown) => void;
}
