import type { Engine } from '../../core/engine';
import type { Call } from '../../core/queue/call';
import { ACCEPT_LABELS } from '../../core/keys/accept-labels';
import { isSameOrigin } from '../../core/keys/url';

/** A cached GET of a page, as it is remembered for the next visit. */
export interface Habit {
  key: string;
  /** Missing if the request cannot be repeated exactly. Its entry can still be read. */
  url?: string;
  /** Whether a route has covered it. */
  routed?: boolean;
  /** Whether its strategy asks the server even with a fresh entry. */
  asksFirst?: boolean;
  /** Whether it has `cache: false`. */
  busts?: boolean;
  /** How long the server last took, in milliseconds. */
  took?: number;
}

/** The source of jQuery's own `xhr`. The page's may add headers that no key shows. */
const STOCK_XHR = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;

/** What a key says about its request besides the URL. Gives nothing if it has a digest, or is the page's own. */
export function recipeOf(key: string, url: string): { type?: string; accept: string } | undefined {
  for (const type of [undefined, 'blob', 'arraybuffer', 'fetch']) {
    for (const [accept, label] of ACCEPT_LABELS) {
      if (key === `GET ${url}${type ? ` ${type}` : ''}${label}`) return { type, accept };
    }
  }
  return undefined;
}

/** Whether its key and URL say all that a call sends. */
function isRepeatable(call: Call<unknown>): boolean {
  const { key, url, policy, headers, sync, settings, handle } = call;
  const { xhr, crossDomain } = (settings ?? {}) as JQuery.AjaxSettings;
  return (
    !!recipeOf(key, url) &&
    !sync &&
    !policy.ignoreParams.length &&
    !policy.ignoreHeaders.has('accept') &&
    policy.strategy !== 'cache-only' &&
    [...(headers?.keys() ?? [])].every((name) => name === 'accept') &&
    (settings
      ? STOCK_XHR.test(String(xhr)) && !crossDomain === isSameOrigin(url)
      : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
        (handle as Request).cache === 'default' && isSameOrigin(url))
  );
}

export function habitOf({ routes }: Engine, call: Call<unknown>): Habit {
  const { key, url, policy, settings } = call;
  if (!isRepeatable(call)) return { key };
  return {
    key,
    url,
    routed: !!routes.find({ url, method: 'GET' }),
    asksFirst: policy.strategy === 'network-first' || policy.strategy === 'reload',
    busts: (settings as JQuery.AjaxSettings | undefined)?.cache === false,
  };
}

/** The routes may have changed since, and the guard may now call it a write. */
export function isStillCached({ routes, writes }: Engine, url: string, routed?: boolean): boolean {
  const request = { url, method: 'GET' };
  const route = routes.find(request);
  return !!(route ? route.options.localCache : !routed) && !writes.mustSend(request);
}
