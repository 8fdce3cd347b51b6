// An add-on can see every XMLHttpRequest and fetch. It must skip those that
// `$.ajax` and `cachedFetch` send, because the adapters report these themselves.
import { findIn, Set } from '../platform';
import type { PageRequest } from './http/message';
import { absoluteUrl } from './keys/url';

/**
 * `transport` is the `XMLHttpRequest` or the `Request`. For a `Request`, `data` is the `Request`
 * itself, since its body is a stream.
 */
export interface OwnRequests {
  /** The number of `$.ajax` calls that have yet to end, cached or not. */
  openCalls: number;
  /**
   * Registers a request that an adapter is about to send. Returns the function to call at its end.
   */
  add(transport: object, request: PageRequest): () => void;
  /** Whether a request that is leaving the browser is one of these. `request.url` is absolute. */
  has(transport: object, request: PageRequest): boolean;
}

interface OwnRequest extends PageRequest {
  transport: object;
  /** The transport that has reached the browser, once it has been seen. */
  sentWith?: object;
}

export function createOwnRequests(): OwnRequests {
  const open = new Set<OwnRequest>();
  return {
    openCalls: 0,
    add(transport, request) {
      const own = { ...request, transport };
      open.add(own);
      return () => void open.delete(own);
    },
    has(transport, { method, url, data }) {
      // A library such as xhook sends a transport of its own, so the request is known by its
      // content.
      const isAlike = (own: OwnRequest): boolean =>
        !own.sentWith &&
        own.method === method &&
        absoluteUrl(own.url) === url &&
        (own.data === own.transport || (own.data || '') === (data || ''));
      const found =
        findIn(open, (own) => own.transport === transport || own.sentWith === transport) ??
        findIn(open, isAlike);
      if (found) found.sentWith = transport;
      return !!found;
    },
  };
}
