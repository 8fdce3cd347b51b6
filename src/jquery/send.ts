import type { Exchange } from '../core/call';
import { headerOf, type Reply } from '../core/reply';
import { absoluteUrl } from '../core/url';
import { sendJsonp } from './jsonp';
import type { Plan } from './plan';
import type { AjaxProgress } from './progress';
import type { Host, RequestHeaders, Settings } from './settings';
import { sendXhr } from './xhr';

/** Adds what the engine has to know, and XMLHttpRequest does not say outright. */
function annotate({ url, type }: Settings, reply: Reply, sync: boolean): Reply {
  if (reply.url && reply.url !== absoluteUrl(url)) reply.redirected = true;
  // A synchronous request reports a network error by throwing.
  const threw = (reply.live?.data as Error | undefined)?.name === 'NetworkError';
  // Support: WebKitGTK, which reports one that was cut off as an empty success.
  const isEmpty = sync && !reply.body && reply.status === 200 && type !== 'HEAD';
  if (threw || (isEmpty && Number(headerOf(reply, 'content-length')))) reply.suspect = true;
  return reply;
}

/** Takes a request to the network, and returns the function that cuts it. */
export function send(
  jq: Host,
  { settings, jsonp, type }: Plan,
  headers: RequestHeaders,
  exchange: Exchange<AjaxProgress>,
): () => void {
  if (jsonp) return sendJsonp(jq, settings, headers, exchange);
  return sendXhr(settings, { ...headers, ...exchange.condition }, type, {
    ...exchange,
    finish: (reply) => exchange.finish(annotate(settings, reply, exchange.sync)),
  });
}
