import type { SendOptions } from '../../../core/queue/call';
import { pastBrowserCache, withTimestamp } from '../../../core/http/past-browser';
import { headerOf, type Reply } from '../../../core/http/reply';
import { normalUrl } from '../../../core/keys/key';
import { absoluteUrl, baseUrl, isSameOrigin } from '../../../core/keys/url';
import type { BinaryType } from '../binary-types';
import type { Host, RequestHeaders, RequestSettings } from '../host';
import type { AjaxProgress } from './progress';
import { sendXhr } from './xhr';

/** Adds what the engine has to know, and XMLHttpRequest does not say outright. */
function annotate({ url, type }: RequestSettings, reply: Reply, sync: boolean): Reply {
  // Support: Chromium, whose responseURL repeats the request's username and password.
  if (reply.url && normalUrl(reply.url) !== normalUrl(url)) reply.redirected = true;
  // A synchronous request reports a network error by throwing.
  const threw =
    reply.fault === 'exception' && (reply.error as Error | undefined)?.name === 'NetworkError';
  // Support: WebKitGTK, which reports one that was cut off as an empty success.
  const isEmpty = sync && !reply.body && reply.status === 200 && type !== 'HEAD';
  const failed = threw || (isEmpty && Number(headerOf(reply, 'content-length')));
  return failed ? { ...reply, fault: 'network' } : reply;
}

/** Whether a header of the cache's own costs no preflight, as long as no redirect leads abroad. */
function takesHeaders({ url, crossDomain }: RequestSettings): boolean {
  return !crossDomain && isSameOrigin(absoluteUrl(url));
}

/** Sends a request with the headers that the cache needs, and returns the function that cuts it. */
export function send(
  jq: Host,
  settings: RequestSettings,
  headers: RequestHeaders,
  type: BinaryType | undefined,
  sending: SendOptions<AjaxProgress>,
): () => void {
  const { condition, direct, sync, finish } = sending;
  const added = direct && takesHeaders(settings) ? pastBrowserCache() : condition;
  // Resolved now, since the page can use `pushState` before the reply comes.
  const base = baseUrl();
  const attempt = (
    how: RequestSettings,
    more: RequestHeaders | undefined,
    then: (reply: Reply) => void,
  ): (() => void) =>
    sendXhr(jq, how, { ...headers, ...more }, type, {
      ...sending,
      finish: (reply) => then(annotate({ ...how, url: absoluteUrl(how.url, base) }, reply, sync)),
    });
  if (!added) return attempt(settings, undefined, finish);

  /** Set when a response has begun or the request is cut: a failure is then no refused preflight. */
  let isUnderWay = false;
  function xhr(): XMLHttpRequest {
    const request = settings.xhr();
    for (const name of ['readystatechange', 'timeout', 'abort']) {
      (request as Partial<XMLHttpRequest>).addEventListener?.(
        name,
        () => (isUnderWay ||= name !== 'readystatechange' || !!request.status),
      );
    }
    return request;
  }

  let cutSecond: (() => void) | undefined;
  const cutFirst = attempt({ ...settings, xhr }, added, (reply) => {
    if (isUnderWay || reply.fault !== 'network' || !navigator.onLine) return finish(reply);
    // A redirect to another origin may have failed for the added header. Without that, only a new
    // address keeps the browser from answering with its old copy.
    const url = withTimestamp(absoluteUrl(settings.url, base));
    cutSecond = attempt({ ...settings, url }, undefined, finish);
  });
  return () => (cutSecond ?? cutFirst)();
}
