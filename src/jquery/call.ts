import type { Answer, Call } from '../core/call';
import type { Engine } from '../core/engine';
import { isolate } from '../core/errors';
import type { Identity, RequestFacts } from '../core/key';
import { headerOf, type Reply } from '../core/reply';
import { absoluteUrl, isSameOrigin } from '../core/url';
import { sizeOf } from '../storage/content';
import { convert, formatOf } from './conversion';
import { rename, sendJsonp } from './jsonp';
import { excludesScript, type Plan } from './plan';
import { present } from './presentation';
import { reportProgress, type AjaxProgress } from './progress';
import type { Done, Host, RequestHeaders, Settings } from './settings';
import { sendXhr } from './xhr';

/** What the key is made of, taken when nothing can change it any more. */
export function factsOf({ settings, jsonp, type }: Plan, headers: RequestHeaders): RequestFacts {
  const { url, hasContent, xhrFields } = settings;
  const body = (hasContent && settings.data) || undefined;
  return {
    method: settings.type,
    url: jsonp ? rename(settings, url, '?') : url,
    type: jsonp ? 'jsonp' : type,
    // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
    headers: jsonp && settings.crossDomain ? {} : headers,
    body: jsonp && typeof body === 'string' ? rename(settings, body, '?') : body,
    extras: [
      settings.mimeType,
      settings.username,
      settings.password,
      !!xhrFields?.withCredentials,
      jsonp && settings.scriptCharset,
    ],
    ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
  };
}

/** Adds what the engine has to know, and XMLHttpRequest does not say outright. */
function annotate({ url, type }: Settings, reply: Reply, sync: boolean): Reply {
  if (reply.url && reply.url !== absoluteUrl(url)) reply.redirected = true;
  // A synchronous request reports a network error by throwing.
  if ((reply.live?.data as Error | undefined)?.name === 'NetworkError') reply.suspect = true;
  // Support: WebKitGTK, which reports one that was cut off as an empty success.
  if (
    sync &&
    !reply.body &&
    reply.status === 200 &&
    type !== 'HEAD' &&
    Number(headerOf(reply, 'content-length'))
  )
    reply.suspect = true;
  return reply;
}

/** Describes a jQuery request to the engine. */
export function toCall(
  jq: Host,
  engine: Engine,
  plan: Plan,
  { key, url }: Identity & { key: string },
  headers: RequestHeaders,
  done: Done,
): Call<AjaxProgress> {
  const { policy, settings, jqXHR, type, jsonp } = plan;
  const context = settings.context ?? settings;
  // A background refresh comes later, when jQuery has changed the types and the callback name.
  const dataTypes = [...settings.dataTypes];
  const jsonpSettings = jsonp && { ...settings };
  // The page's own conditional request can get a 304, which is of no use to anyone else.
  const isConditional = Object.keys(headers).some((name) => /^if-/i.test(name));
  const onNotice = (progress: AjaxProgress): void =>
    isolate(() => reportProgress(jqXHR, context, progress));

  const call: Call<AjaxProgress> = {
    policy,
    key,
    url,
    context,
    kind: type ?? 'text',
    lane: isConditional ? undefined : jsonp ? 'jsonp' : (type ?? 'text'),
    sync: !settings.async,
    revalidates: settings.type === 'GET' && isSameOrigin(url) && !isConditional && !jsonp,
    timeout: settings.timeout,
    onNotice,
    convert: (reply) => convert(jq, engine, plan, dataTypes, reply),
    send(exchange) {
      if (jsonpSettings) return sendJsonp(jq, jsonpSettings, headers, exchange);

      return sendXhr(settings, { ...headers, ...exchange.condition }, type, {
        ...exchange,
        finish: (reply) => exchange.finish(annotate(settings, reply, exchange.sync)),
      });
    },
    deliver({ status, reply, accept }: Answer) {
      jqXHR.cacheStatus = status;
      if (type && status !== 'miss' && status !== 'shared') {
        const total = sizeOf(reply.body);
        onNotice({ direction: 'download', loaded: total, total });
      }
      // What thenResponse returns is delivered, so it has to run before the real conversion.
      const early = accept && policy.thenResponse && call.convert?.(reply);
      if (early) return present(jq, engine, plan, done, accept(...early));
      present(jq, engine, plan, done, reply, (converted) => {
        if (converted && !excludesScript(plan, settings))
          accept?.(converted, formatOf(settings, reply));
      });
    },
  };
  return call;
}
