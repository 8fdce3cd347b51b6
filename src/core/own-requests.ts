// An add-on can see every XMLHttpRequest and fetch. It must skip those that
// `$.ajax` and `cachedFetch` send, because the adapters report these themselves.
import type { PageRequest } from './http/message';

/** A request that an adapter has handed to the browser. */
export interface OwnRequest extends PageRequest {
  /** The `XMLHttpRequest` or the `Request`. A `Request` is also the `data`, since its body is a stream. */
  transport: object;
  /** The transport that has reached the browser, once an add-on has seen it. */
  sentWith?: object;
}

export interface OwnRequests {
  /** The number of `$.ajax` calls that have yet to end, cached or not. */
  openCalls: number;
  /** An adapter adds a request just before it sends it, and deletes it at its end. */
  open: Set<OwnRequest>;
}
