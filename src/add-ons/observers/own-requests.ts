import type { Host } from '../../core/host';
import type { PageRequest } from '../../core/http/message';
import { absoluteUrl } from '../../core/keys/url';
import { findIn } from '../../platform';

/** Whether `$.ajax` or `cachedFetch` has sent a request that is leaving the browser. */
export function isOwnRequest(
  { ownRequests: { open } }: Host,
  transport: object,
  { method, url, data }: PageRequest,
): boolean {
  const found =
    findIn(open, (own) => own.transport === transport || own.sentWith === transport) ??
    // A library such as xhook sends a transport of its own, so the request is known by its content.
    findIn(
      open,
      (own) =>
        !own.sentWith &&
        own.method === method &&
        absoluteUrl(own.url) === url &&
        (own.data === own.transport || (own.data || '') === (data || '')),
    );
  if (found) found.sentWith = transport;
  return !!found;
}
