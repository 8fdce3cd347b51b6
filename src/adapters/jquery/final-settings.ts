// Reads what a call asks of the cache: its options, such as the lifetime and `isCacheValid`, and its key.
// A later prefilter or `beforeSend` can still change both, so this runs when jQuery asks the transport.
import { isRead } from '../../core/http/message';
import type { KeyInput } from '../../core/keys/key';
import { baseUrl } from '../../core/keys/url';
import { readPolicy, type RawOptions } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import { giveWayToCall } from '../../core/request/defaults';
import type { CacheRequest } from '../../core/request/request';
import type { Client } from '../../core/request-interfaces';
import { withRoute } from '../../core/routes/routes';
import { CACHE_FIRST } from '../../core/strategies';
import { Object } from '../../platform';
import {
  HAS_OWN_LOCAL_CACHE,
  type AjaxCall,
  type AnyCall,
  type CachedCall,
  type CallOptions,
} from './call';
import {
  askedType,
  isBinaryType,
  isInherited,
  isScript,
  pageRequestOf,
  usesScriptTag,
  type RequestSettings,
} from './jquery-api';
import { followWrite, mayChangeCache } from './network/follow-write';
import { enableProgress } from './network/progress';
import { prepareXhr } from './network/send';
import { jsonpReceiver, replaceCallbackName } from './scripts/callback-name';
import { runsInlineScripts } from './scripts/inline-scripts';

/** Merges a call's options with its route's. Returns undefined if the call is not to be cached. */
function optionsOf(call: AjaxCall): CallOptions | undefined {
  const { jq, engine, settings, original, internal } = call;
  const route = engine.routes.routeFor(pageRequestOf(settings))?.options;
  if (!settings.localCache && !route) return undefined;
  const inherits = (name: keyof RequestSettings): boolean =>
    name === 'localCache' && (internal || original[HAS_OWN_LOCAL_CACHE])
      ? internal?.hasOwnLocalCache === false && !!route?.localCache
      : isInherited(jq, settings, original, name);
  const asksForCache = !!internal || (!!settings.localCache && !inherits('localCache'));
  const isDefault = !asksForCache && !route;
  if (
    !asksForCache &&
    (isScript(settings) || (isDefault && (settings.hasContent || !isRead(settings.type))))
  ) {
    // Otherwise a retry with these settings could look like a call that has its own `localCache`.
    settings.localCache = false;
    return undefined;
  }
  let inherited: CallOptions['inherited'];
  if (isDefault) {
    // A library may have made a deep copy of the page's store.
    settings.localCache = jq.ajaxSettings.localCache;
    // jQuery itself sets `cache: false` for JSONP.
    const { cache } = settings.dataTypes[0] === 'script' ? original : settings;
    inherited = {
      asksForServer:
        (cache === false && !inherits('cache')) ||
        (!!settings.ifModified && !inherits('ifModified')),
    };
  }
  const options = withRoute(withRoute(settings, route, inherits), internal?.defaults);
  if (!options.localCache) return undefined;
  settings[HAS_OWN_LOCAL_CACHE] = asksForCache;
  const policy = readPolicy(options);
  // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a refresh.
  if (internal?.onlyFills && policy.cacheStrategy.prefersStale) policy.cacheStrategy = CACHE_FIRST;
  return { policy, asksForCache, inherited };
}

/**
 * Returns the options of a call that asks for the cache, when a fault or another transport has kept
 * the cache from reading them. If its route cannot be found, these are its own. Never throws.
 */
export function salvageOptions(call: AnyCall): RawOptions | undefined {
  try {
    return call.policy ?? optionsOf(call)?.policy;
  } catch {
    return call.settings.localCache ? call.settings : undefined;
  }
}

/** The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its own. */
function responseTypeOf(settings: RequestSettings, ownXhr?: XMLHttpRequest): string | undefined {
  return settings.xhrFields?.responseType ?? ownXhr?.responseType;
}

/** Reads a call's final settings. Returns undefined if the call does not ask for the cache. */
export function readFinalSettings(call: AjaxCall): CachedCall | undefined {
  const { jq, engine, settings, jqXHR } = call;
  engine.checkSpelling(settings);
  if (!call.refusal && mayChangeCache(call)) followWrite(call);
  const options = !call.hasFailed && optionsOf(call);
  if (!options) return undefined;
  const asksForScript = settings.dataTypes[0] === 'script';
  const ownXhr = asksForScript ? undefined : prepareXhr(settings);
  const responseType = responseTypeOf(settings, ownXhr);
  // The browser keeps this limit only for a request that the call sends itself.
  if (settings.xhrFields?.timeout ?? ownXhr?.timeout) options.policy.unshared = true;
  enableProgress(jqXHR);
  return Object.assign(call, options, {
    baseUrl: baseUrl(),
    type: askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined),
    jsonp: jsonpReceiver(settings),
    byScriptTag: asksForScript && usesScriptTag(jq, settings),
    ownXhr,
  });
}

/** Returns why the response cannot be read as text or binary data, or undefined if it can. */
export function reasonToBypass(call: CachedCall): string | undefined {
  const { settings, jsonp, byScriptTag, type } = call;
  if (isScript(settings) && byScriptTag) {
    if (settings.crossDomain || settings.scriptAttrs) return 'a script tag cannot be read';
    if (!runsInlineScripts()) return 'the page forbids inline scripts';
  }
  if (jsonp && settings.dataFilter && !byScriptTag) return 'JSONP with a dataFilter';
  const responseType = responseTypeOf(settings, call.ownXhr);
  return !type && responseType && responseType !== 'text'
    ? `responseType ${responseType}`
    : undefined;
}

/** Returns the call's request, whose key is made from the final headers, or else the refusal. */
export function admitCall(call: CachedCall, client: Client): CacheRequest | Refusal {
  const { jq, settings, original, policy, jsonp, inherited } = call;
  const { url, hasContent } = settings;
  const body = (hasContent && settings.data) || undefined;
  // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
  const headers = jsonp && call.byScriptTag && settings.crossDomain ? {} : { ...call.headers };
  // In a retry by `$.ajax(this)`, jQuery sends its default Content-Type even without a body.
  if (!body && 'dataTypes' in original && isInherited(jq, settings, original, 'contentType')) {
    delete headers['Content-Type'];
  }
  if (inherited) giveWayToCall(policy, headers, inherited.asksForServer, jq.ajaxSettings.headers);
  const input: KeyInput = {
    asMade: { ...pageRequestOf(settings, call.headers), asksForCache: call.asksForCache },
    method: settings.type,
    url: jsonp ? replaceCallbackName(settings, url, '?') : url,
    type: jsonp ? 'jsonp' : call.type,
    headers,
    body: jsonp && typeof body === 'string' ? replaceCallbackName(settings, body, '?') : body,
    extras: [
      settings.mimeType,
      settings.username,
      settings.password,
      !!settings.xhrFields?.withCredentials,
      jsonp && settings.scriptCharset,
    ],
    ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
  };
  return call.engine.admit(policy, input, client);
}
