import type { Engine } from '../../../core/engine';
import { isRead } from '../../../core/http/methods';
import { baseUrl } from '../../../core/keys/url';
import { readPolicy } from '../../../core/options/policy';
import { withRoute } from '../../../core/routes/routes';
import { askedType, isBinaryType } from '../binary-types';
import { INTERNAL_OPTIONS, type WithInternalOptions } from '../internal-options';
import type { JQueryApi, RequestSettings } from '../jquery-api';
import { prepareXhr } from '../network/own-xhr';
import { enableProgress } from '../network/progress';
import { isScript, pageRequestOf, responseTypeOf, type Plan } from '../plan';
import { jsonpReceiver } from '../scripts/callback-name';
import { usesScriptTag } from '../versions';
import { HAS_OWN_LOCAL_CACHE, isInherited } from './inheritance';

/** Reads a request's final options. Returns undefined if the request is not to be cached. */
export function createPlan(
  jq: JQueryApi,
  { routes }: Engine,
  settings: RequestSettings & WithInternalOptions & { [HAS_OWN_LOCAL_CACHE]?: boolean },
  original: Partial<typeof settings>,
  jqXHR: JQuery.jqXHR,
): Plan | undefined {
  const { type: method, hasContent } = settings;
  const route = routes.find(pageRequestOf(settings))?.options;
  if (!settings.localCache && !route) return undefined;
  const internal = original[INTERNAL_OPTIONS]?.();
  const fill = internal?.fill;
  const inherits = (name: keyof RequestSettings): boolean =>
    name === 'localCache' && (internal || original[HAS_OWN_LOCAL_CACHE])
      ? internal?.hasOwnLocalCache === false && !!route?.localCache
      : isInherited(jq, settings, original, name);
  const asksForCache = !!internal || (!!settings.localCache && !inherits('localCache'));
  const inherited = !asksForCache && !route;
  if (!asksForCache && (isScript(settings) || (inherited && (hasContent || !isRead(method))))) {
    // Otherwise a retry with these settings could look like a call that has its own `localCache`.
    settings.localCache = false;
    return undefined;
  }
  // A library may have made a deep copy of the page's store.
  if (inherited) settings.localCache = jq.ajaxSettings.localCache;
  const options = withRoute(withRoute(settings, route, inherits), internal?.defaults);
  if (!options.localCache) return undefined;
  settings[HAS_OWN_LOCAL_CACHE] = asksForCache;
  const policy = readPolicy(options);
  // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a background
  // refresh.
  if (fill && ['stale-while-revalidate', 'cache-only'].includes(policy.cacheStrategy)) {
    policy.cacheStrategy = 'cache-first';
  }
  const isScriptType = settings.dataTypes[0] === 'script';
  const preparedXhr = isScriptType ? undefined : prepareXhr(settings);
  const responseType = responseTypeOf(settings, preparedXhr);
  enableProgress(jqXHR);
  return {
    policy,
    settings,
    jqXHR,
    asksForCache,
    inherited: inherited
      ? {
          // jQuery itself sets `cache: false` for JSONP.
          asksForServer:
            ((isScriptType ? original : settings).cache === false && !inherits('cache')) ||
            (!!settings.ifModified && !inherits('ifModified')),
          defaultHeaders: jq.ajaxSettings.headers,
        }
      : undefined,
    jsonp: jsonpReceiver(settings),
    baseUrl: baseUrl(),
    preparedXhr,
    byScriptTag: isScriptType && usesScriptTag(jq, settings),
    type: askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined),
    fill,
    lookup: internal?.lookup,
  };
}
