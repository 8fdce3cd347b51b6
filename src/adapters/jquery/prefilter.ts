// The prefilter creates each call's request. This file gives that request its options, such as the
// lifetime and `isCacheValid`, and its key. Both are final only after `beforeSend`, so the transport
// calls `readFinalOptions` and `admitCall` then.
import { isBadOption } from '../../core/checks';
import type { Client, Converted } from '../../core/client';
import type { Engine } from '../../core/engine';
import { ALL_RESPONSES } from '../../core/filter';
import { headOfXhr, isRead, isSafe } from '../../core/http/message';
import type { KeyInput } from '../../core/keys/key';
import { baseUrl } from '../../core/keys/url';
import { OPTION_NAMES, readPolicy, type Policy, type RawOptions } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import { giveWayToCall } from '../../core/request/defaults';
import type { CacheRequest } from '../../core/request/request';
import { withRoute } from '../../core/routes/routes';
import { CACHE_FIRST } from '../../core/strategies';
import { Object } from '../../platform';
import {
  CALL,
  HAS_OWN_LOCAL_CACHE,
  INTERNAL_OPTIONS,
  type AjaxCall,
  type CallSettings,
  type XhrWithCall,
} from './call';
import { CONVERSION } from './delivery/conversion';
import { shapeBypass } from './delivery/shaping';
import {
  askedType,
  isBinaryType,
  isInherited,
  isScript,
  pageRequestOf,
  usesScriptTag,
  type JQueryApi,
  type RequestSettings,
} from './jquery-api';
import { followWrite } from './network/follow-write';
import { recordHeaders } from './network/intercept';
import { enableProgress } from './network/progress';
import { prepareXhr } from './network/send';
import { jsonpReceiver, replaceCallbackName } from './scripts/callback-name';
import { runsInlineScripts } from './scripts/inline-scripts';

function mayChangeCache({ engine, settings }: AjaxCall): boolean {
  return settings.cacheInvalidates != null || engine.routes.isWorthFollowing(settings.type);
}

/** Checks a call's options as early as possible, so that `$.ajax` throws for a bad one. */
function prepare(call: AjaxCall): void {
  const { engine, settings, jqXHR } = call;
  // Another transport may take the call before the cache's is asked.
  if (settings.thenResponse || engine.routes.all().some(({ options }) => options.thenResponse)) {
    shapeBypass(call, () => !call.isOffered && salvageOptions(call)?.thenResponse);
  }
  // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
  if (!isSafe(settings.type)) call.headers = recordHeaders(jqXHR);
  // `beforeSend` may listen for progress before it is known whether a route applies.
  if (settings.localCache || engine.routes.all().length) enableProgress(jqXHR);
  if (settings.localCache) readPolicy(settings);
  if (mayChangeCache(call)) followWrite(call);
}

/** The first callback of every call. An error here would keep the page's own from running. */
function onEnd(call: AjaxCall, data: unknown, textStatus: string): void {
  const { engine, settings, jqXHR, isOffered } = call;
  const { changes, faults, events, tokens } = engine;
  if (isOffered) engine.ownRequests.openCalls--;
  if (call.endWrite) {
    // The status decides: the server has made its change even if its reply does not parse.
    const outcome = headOfXhr(jqXHR, call.xhr?.responseURL ?? call.responseUrl);
    call.endWrite(outcome, !jqXHR.status && textStatus === 'error');
  } else if (call.hasFailed && call.refusal !== 'keep offline') {
    changes.failSafe(() => mayChangeCache(call) && changes.make({ filter: ALL_RESPONSES }));
  }
  faults.attempt(() => {
    const converted: Converted | undefined = data === jqXHR ? undefined : [data, textStatus, jqXHR];
    for (const step of call.beforeCallbacks) step(converted);
    if (engine.settings.debug && !isOffered && jqXHR.status && salvageOptions(call)) {
      events.log(settings.url, 'bypass: another transport has taken it');
    }
    if (!jqXHR.cacheKey) {
      tokens.note(settings.url, headOfXhr(jqXHR, undefined), isSafe(settings.type));
    }
  });
}

export function installPrefilter(jq: JQueryApi, engine: Engine): void {
  // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
  // the one from `$.ajaxSetup`.
  for (const name of OPTION_NAMES) {
    // Not enumerable, or jQuery would copy the flag for every request.
    Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
      value: true,
      writable: true,
      configurable: true,
    });
  }

  // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's do not
  // run for a call that only converts a reply.
  jq.ajaxPrefilter('+*', ({ dataType }) =>
    dataType === CONVERSION ? `${CONVERSION}-ready` : undefined,
  );

  jq.ajaxPrefilter(
    '*',
    (settings: CallSettings, original: AjaxCall['original'], jqXHR: XhrWithCall) => {
      // The page may reuse these settings for a call of its own, which must not inherit this one.
      if (INTERNAL_OPTIONS in settings) delete settings[INTERNAL_OPTIONS];
      const internal = original[INTERNAL_OPTIONS]?.();
      const call: AjaxCall = {
        jq,
        engine,
        settings,
        original,
        jqXHR,
        internal,
        beforeCallbacks: [],
      };
      jqXHR[CALL] = call;
      void jqXHR.always((data: unknown, textStatus: string) => onEnd(call, data, textStatus));
      try {
        prepare(call);
      } catch (error) {
        if (isBadOption(error)) throw error;
        engine.faults.report(error);
        call.hasFailed = true;
      }
    },
  );
}

/** Merges a call's options with its route's. Returns undefined if the call is not to be cached. */
function policyOf(call: AjaxCall): Policy | undefined {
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
  if (isDefault) {
    // A library may have made a deep copy of the page's store.
    settings.localCache = jq.ajaxSettings.localCache;
    // jQuery itself sets `cache: false` for JSONP.
    const { cache } = settings.dataTypes[0] === 'script' ? original : settings;
    call.inherited = {
      asksForServer:
        (cache === false && !inherits('cache')) ||
        (!!settings.ifModified && !inherits('ifModified')),
    };
  }
  const options = withRoute(withRoute(settings, route, inherits), internal?.defaults);
  if (!options.localCache) return undefined;
  call.asksForCache = settings[HAS_OWN_LOCAL_CACHE] = asksForCache;
  const policy = readPolicy(options);
  // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a refresh.
  if (internal?.onlyFills && policy.cacheStrategy.prefersStale) policy.cacheStrategy = CACHE_FIRST;
  return policy;
}

/**
 * Returns the options of a call that asks for the cache, when a fault or another transport has kept
 * the cache from reading them. If its route cannot be found, these are its own. Never throws.
 */
export function salvageOptions(call: AjaxCall): RawOptions | undefined {
  try {
    return policyOf(call);
  } catch {
    return call.settings.localCache ? call.settings : undefined;
  }
}

/** The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its own. */
function responseTypeOf({ settings, ownXhr }: AjaxCall): string | undefined {
  return settings.xhrFields?.responseType ?? ownXhr?.responseType;
}

/** Reads a call's final settings. Returns undefined if the call does not ask for the cache. */
export function readFinalOptions(call: AjaxCall): Policy | undefined {
  const { jq, engine, settings, jqXHR } = call;
  engine.checkSpelling(settings);
  if (!call.refusal && mayChangeCache(call)) followWrite(call);
  const policy = call.hasFailed ? undefined : policyOf(call);
  if (!policy) return undefined;
  if (settings.dataTypes[0] === 'script') {
    call.jsonp = jsonpReceiver(settings);
    call.byScriptTag = usesScriptTag(jq, settings);
  } else {
    call.ownXhr = prepareXhr(settings);
  }
  const responseType = responseTypeOf(call);
  call.type = askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined);
  // The browser keeps this limit only for a request that the call sends itself.
  if (settings.xhrFields?.timeout ?? call.ownXhr?.timeout) policy.unshared = true;
  call.baseUrl = baseUrl();
  call.expectsRedirect = policy.cacheRedirects;
  enableProgress(jqXHR);
  return policy;
}

/** Returns why the response cannot be read as text or binary data, or undefined if it can. */
export function reasonToBypass(call: AjaxCall): string | undefined {
  const { settings, jsonp, byScriptTag, type } = call;
  if (isScript(settings) && byScriptTag) {
    if (settings.crossDomain || settings.scriptAttrs) return 'a script tag cannot be read';
    if (!runsInlineScripts()) return 'the page forbids inline scripts';
  }
  if (jsonp && settings.dataFilter && !byScriptTag) return 'JSONP with a dataFilter';
  const responseType = responseTypeOf(call);
  return !type && responseType && responseType !== 'text'
    ? `responseType ${responseType}`
    : undefined;
}

/** Returns the call's request, whose key is made from the final headers, or else the refusal. */
export function admitCall(call: AjaxCall, policy: Policy, client: Client): CacheRequest | Refusal {
  const { jq, settings, original, jsonp, inherited } = call;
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
