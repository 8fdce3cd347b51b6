import { hasOwnXhr, type RequestSettings } from '../../adapters/jquery/plugin';
import type { Host, KeyedRequest } from '../../core/host';
import { ACCEPT_LABELS } from '../../core/http/message';
import { isSameOrigin } from '../../core/keys/url';

/** A cached GET of a page, as it is stored for the next visit. */
export interface RememberedRequest {
  key: string;
  /** Undefined if the request cannot be repeated exactly. Its entry can still be read ahead. */
  url?: string;
  /** Whether a route made the request cached. */
  routed?: boolean;
  /** Whether the request's strategy asks the server even with a fresh entry. */
  asksFirst?: boolean;
  /** Whether the request has `cache: false`. */
  busts?: boolean;
  /** How long the server last took, in milliseconds. */
  took?: number;
}

/**
 * Returns the type and the Accept header that a key stands for. Returns undefined for a key with a
 * digest, or a `cacheKey`.
 */
export function parseKey(key: string, url: string): { type?: string; accept: string } | undefined {
  for (const type of [undefined, 'blob', 'arraybuffer', 'fetch']) {
    for (const [accept, label] of ACCEPT_LABELS) {
      if (key === `GET ${url}${type ? ` ${type}` : ''}${label}`) return { type, accept };
    }
  }
  return undefined;
}

/** Whether a call's key and URL describe everything that the call sends. */
function isRepeatable(call: KeyedRequest): boolean {
  const { key, url, policy, headers } = call;
  const { sync, settings, handle } = call.client;
  return (
    !!parseKey(key, url) &&
    !sync &&
    !policy.cacheIgnoreParams.length &&
    !policy.cacheIgnoreHeaders?.has('accept') &&
    !policy.cacheStrategy.neverSends &&
    [...(headers?.keys() ?? [])].every((name) => name === 'accept') &&
    (settings
      ? // A page's own `xhr` function may add headers that no key shows.
        !hasOwnXhr(settings as RequestSettings) &&
        !(settings as RequestSettings).crossDomain === isSameOrigin(url)
      : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
        (handle as Request).cache === 'default' && isSameOrigin(url))
  );
}

/** Returns what the next visit needs to know about a call. */
export function toRememberedRequest({ routes }: Host, call: KeyedRequest): RememberedRequest {
  const {
    key,
    url,
    policy,
    client: { settings },
  } = call;
  if (!isRepeatable(call)) return { key };
  return {
    key,
    url,
    routed: !!routes.routeFor({ url, method: 'GET' }),
    asksFirst: !!policy.cacheStrategy.asksServerFirst,
    busts: (settings as JQuery.AjaxSettings | undefined)?.cache === false,
  };
}

/**
 * Whether the request would still be cached. The routes may have changed, and the guard may now
 * take it for a write.
 */
export function isStillCached({ routes }: Host, url: string, routed?: boolean): boolean {
  const request = { url, method: 'GET' };
  const route = routes.routeFor(request);
  return !!(route ? route.options.localCache : !routed) && !routes.isWrite(request);
}
