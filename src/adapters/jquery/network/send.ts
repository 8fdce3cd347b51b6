import { cacheBustingHeaders, withTimestamp } from '../../../core/http/cache-busting';
import { headerOf, type Reply } from '../../../core/http/reply';
import { normalUrl } from '../../../core/keys/key';
import { absoluteUrl, isSameOrigin } from '../../../core/keys/url';
import type { SendOptions } from '../../../core/queue/call';
import type { BinaryType } from '../binary-types';
import type { JQueryApi, RequestHeaders, RequestSettings } from '../jquery-api';
import type { AjaxProgress } from './progress';
import { sendXhr } from './xhr';

/** Marks redirects and network errors, which XMLHttpRequest does not report directly. */
function withOutcomeFlags({ url, type }: RequestSettings, reply: Reply, sync: boolean): Reply {
  // Support: Chromium, whose responseURL repeats the request's username and password.
  if (reply.url && normalUrl(reply.url) !== normalUrl(url)) reply.redirected = true;
  // A synchronous request reports a network error by throwing.
  const threw =
    reply.fault === 'exception' && (reply.error as Error | undefined)?.name === 'NetworkError';
  // Support: WebKitGTK, which reports a dropped synchronous request as an empty success.
  const isEmpty = sync && !reply.body && reply.status === 200 && type !== 'HEAD';
  const failed = threw || (isEmpty && Number(headerOf(reply, 'content-length')));
  return failed ? { ...reply, fault: 'network' } : reply;
}

/** Sends a request with the headers that the cache needs. Returns the function that aborts it. */
export function send(
  jq: JQueryApi,
  settings: RequestSettings,
  headers: RequestHeaders,
  type: BinaryType | undefined,
  sending: SendOptions<AjaxProgress>,
): () => void {
  const { condition, bypassHttpCache, sync, finish } = sending;
  // Resolved now, since the page can use `pushState` before the reply comes.
  const address = absoluteUrl(settings.url);
  // Across origins, an added header would cost a CORS preflight.
  const mayAddHeaders = !settings.crossDomain && isSameOrigin(address);
  const cacheHeaders = bypassHttpCache && mayAddHeaders ? cacheBustingHeaders() : condition;
  const attempt = (
    attemptSettings: RequestSettings,
    extraHeaders: RequestHeaders | undefined,
    onReply: (reply: Reply) => void,
    url = address,
  ): (() => void) =>
    sendXhr(jq, attemptSettings, { ...headers, ...extraHeaders }, type, {
      ...sending,
      finish: (reply) => onReply(withOutcomeFlags({ ...attemptSettings, url }, reply, sync)),
    });
  if (!cacheHeaders) return attempt(settings, undefined, finish);

  /**
   * Set once a response has begun or the request is aborted. A failure then cannot be a refused
   * preflight.
   */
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

  let abortSecond: (() => void) | undefined;
  const abortFirst = attempt({ ...settings, xhr }, cacheHeaders, (reply) => {
    if (isUnderWay || reply.fault !== 'network' || !navigator.onLine) return finish(reply);
    // A redirect to another origin may have failed because of the added headers, so retry without
    // them. A new URL is then the only way past the browser's cache.
    const url = withTimestamp(address);
    abortSecond = attempt({ ...settings, url }, undefined, finish, url);
  });
  return () => (abortSecond ?? abortFirst)();
}
