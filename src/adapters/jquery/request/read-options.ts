import type { Engine } from '../../../core/engine';
import { isRead } from '../../../core/http/methods';
import { baseUrl } from '../../../core/keys/url';
import { readPolicy } from '../../../core/options/policy';
import { withRoute } from '../../../core/routes/routes';
import { askedType, isBinaryType } from '../binary-types';
import type { Host, RequestSettings } from '../host';
import { prepareXhr } from '../network/own-xhr';
import { enableProgress } from '../network/progress';
import { isScript, pageRequestOf, responseTypeOf, type Plan } from '../plan';
import { jsonpReceiver } from '../scripts/callback-name';
import { STEERING, type Steered } from '../steering';
import { usesScriptTag } from '../versions';
import { ASKED, isInherited } from './inheritance';

/** Reads a request's options once nothing can change them. Gives nothing if the cache is not to cover it. */
export function planOf(
  jq: Host,
  { routes }: Engine,
  settings: RequestSettings & Steered & { [ASKED]?: boolean },
  original: Partial<typeof settings>,
  jqXHR: JQuery.jqXHR,
): Plan | undefined {
  const { type: method, hasContent } = settings;
  const route = routes.find(pageRequestOf(settings))?.options;
  if (!settings.localCache && !route) return undefined;
  const steering = original[STEERING]?.();
  const fill = steering?.fill;
  const inherits = (name: keyof RequestSettings): boolean =>
    name === 'localCache' && (steering || original[ASKED])
      ? steering?.namesStore === false && !!route?.localCache
      : isInherited(jq, settings, original, name);
  const asked = !!steering || (!!settings.localCache && !inherits('localCache'));
  const inherited = !asked && !route;
  if (!asked && (isScript(settings) || (inherited && (hasContent || !isRead(method))))) {
    // Or a retry with these settings could look like a call that asks for the cache.
    settings.localCache = false;
    return undefined;
  }
  // A library may have made a deep copy of the page's store.
  if (inherited) settings.localCache = jq.ajaxSettings.localCache;
  const options = withRoute(withRoute(settings, route, inherits), steering?.defaults);
  if (!options.localCache) return undefined;
  settings[ASKED] = asked;
  const policy = readPolicy(options);
  // A prefetch or seed is done when the entry is fresh, so it cannot leave that to a later refresh.
  if (fill && ['stale-while-revalidate', 'cache-only'].includes(policy.strategy)) {
    policy.strategy = 'cache-first';
  }
  const isScriptType = settings.dataTypes[0] === 'script';
  const preparedXhr = isScriptType ? undefined : prepareXhr(settings);
  const responseType = responseTypeOf(settings, preparedXhr);
  enableProgress(jqXHR);
  return {
    policy,
    settings,
    jqXHR,
    asked,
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
    lookup: steering?.lookup,
  };
}
