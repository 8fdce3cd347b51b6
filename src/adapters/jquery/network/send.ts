// How the cache's transport sends an XMLHttpRequest.
import { cacheBustingHeaders, headerOf, isSafe, type Reply } from '../../../core/http/message';
import { normalUrl } from '../../../core/keys/key';
import { absoluteUrl, baseUrl, isSameOrigin, withTimestamp } from '../../../core/keys/url';
import type { SendOptions } from '../../../core/request-interfaces';
import { currentTime, navigator, Number } from '../../../platform';
import type { AnyCall, CachedCall } from '../call';
import { hasOwnXhr, pageRequestOf, type RequestHeaders, type RequestSettings } from '../jquery-api';
import type { AjaxProgress } from './progress';
import { sendXhr } from './xhr';

/**
 * A page's own `xhr` function may set a `responseType`, which the key needs. So it is called before
 * the lookup, and its result is kept for sending or for a hit.
 */
export function prepareXhr(settings: RequestSettings): XMLHttpRequest | undefined {
  try {
    return hasOwnXhr(settings) ? settings.xhr() : undefined;
  } catch {
    // The function is called again for sending. The request then fails as it would alone.
    return undefined;
  }
}

/** If the server names no charset, a script tag takes the page's, and an XMLHttpRequest takes UTF-8. */
function decodeLikeScriptTag(xhr: XMLHttpRequest, { scriptCharset }: RequestSettings): void {
  if (/charset=/i.test(xhr.getResponseHeader('content-type') ?? '')) return;
  xhr.overrideMimeType?.(`text/plain; charset=${scriptCharset ?? document.characterSet}`);
}

/**
 * Returns the XMLHttpRequest for a call of `$.ajax`. If an add-on follows requests, the object is
 * registered, so that the add-on does not report it twice.
 */
export function createXhr(call: AnyCall, onDone?: (xhr: XMLHttpRequest) => void): XMLHttpRequest {
  const { ownRequests, faults, hooks } = call.engine;
  // A second request, such as a refresh, gets an object of its own.
  const xhr = (call.xhr = (!call.xhr && call.ownXhr) || call.settings.xhr());
  // A mock XMLHttpRequest may have only the members that jQuery uses.
  if (!(xhr as Partial<XMLHttpRequest>).addEventListener) return xhr;
  faults.attempt(() => {
    const own = { ...pageRequestOf(call.settings), transport: xhr };
    if (hooks.end.size) ownRequests.open.add(own);
    xhr.addEventListener('readystatechange', () => {
      if (xhr.readyState === 2 && call.byScriptTag) decodeLikeScriptTag(xhr, call.settings);
      if (xhr.readyState !== 4) return;
      faults.attempt(() => ownRequests.open.delete(own));
      onDone?.(xhr);
    });
  });
  return xhr;
}

/** Marks redirects and network errors, which XMLHttpRequest does not report directly. */
function withOutcomeFlags(reply: Reply, url: string, method: string, sync: boolean): Reply {
  // Support: Chromium, whose responseURL repeats the request's username and password.
  if (reply.url && normalUrl(reply.url) !== normalUrl(url)) reply.redirected = true;
  // A synchronous request reports a network error by throwing.
  const threw =
    reply.fault === 'exception' && (reply.error as Error | undefined)?.name === 'NetworkError';
  // Support: WebKitGTK, which reports a dropped synchronous request as an empty success.
  const isEmpty = sync && !reply.body && reply.status === 200 && method !== 'HEAD';
  const failed = threw || (isEmpty && Number(headerOf(reply, 'content-length')));
  return failed ? { ...reply, fault: 'network' } : reply;
}

/**
 * Sends a call's request with the headers that the cache needs. Returns the function that aborts it.
 * `changes` replace some of the settings.
 */
export function send(
  call: CachedCall,
  sending: SendOptions<AjaxProgress>,
  changes?: Partial<RequestSettings>,
): () => void {
  const { jq, engine, type, headers } = call;
  const { condition, bypassHttpCache, sync } = sending;
  const settings = { ...call.settings, ...changes, xhr: () => createXhr(call) };
  // The request may leave some time after the call, and the page may use `pushState` at any time.
  const address = absoluteUrl(settings.url, call.baseUrl);
  if (call.baseUrl !== baseUrl()) settings.url = address;
  function finish(reply: Reply): void {
    // A cached POST is a read too.
    engine.faults.attempt(() =>
      engine.tokens.note(address, reply, isSafe(settings.type) || !!call.jqXHR.cacheKey),
    );
    sending.finish(reply);
  }
  // Across origins, an added header would cost a CORS preflight.
  const mayAddHeaders = !settings.crossDomain && isSameOrigin(address);
  const cacheHeaders = bypassHttpCache && mayAddHeaders ? cacheBustingHeaders() : condition;
  const sendOnce = (
    onceSettings: RequestSettings,
    extraHeaders: RequestHeaders | undefined,
    onReply: (reply: Reply) => void,
    url = address,
  ): (() => void) =>
    sendXhr(jq, onceSettings, { ...headers, ...extraHeaders }, type, {
      ...sending,
      finish(received) {
        let reply = received;
        try {
          reply = withOutcomeFlags(received, url, settings.type, sync);
        } catch (error) {
          sending.onFault?.(error);
        }
        onReply(reply);
      },
    });
  if (!cacheHeaders) return sendOnce(settings, undefined, finish);

  /** Set once a response has begun. A failure then cannot be a refused preflight. */
  let isUnderWay = false;
  function xhr(): XMLHttpRequest {
    const request = settings.xhr();
    (request as Partial<XMLHttpRequest>).addEventListener?.(
      'readystatechange',
      () => (isUnderWay ||= !!request.status),
    );
    return request;
  }

  const newUrl = withTimestamp(address, currentTime());
  let abortSecond: (() => void) | undefined;
  const abortFirst = sendOnce({ ...settings, xhr }, cacheHeaders, (reply) => {
    const mayBeRefused = reply.fault === 'network' && !reply.isSendersOwn && !isUnderWay;
    if (!mayBeRefused || !navigator.onLine) return finish(reply);
    // A redirect to another origin may have failed because of the added headers, so retry without
    // them. A new URL is then the only way past the browser's cache.
    abortSecond = sendOnce({ ...settings, url: newUrl }, undefined, finish, newUrl);
  });
  return () => (abortSecond ?? abortFirst)();
}
