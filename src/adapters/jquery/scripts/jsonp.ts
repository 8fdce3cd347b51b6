import { emptyReply, exceptionReply, isSuccess, type Reply } from '../../../core/http/message';
import { withData } from '../../../core/http/serialisation';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import type { SendOptions } from '../../../core/request-interfaces';
import { createSymbol, JSON, Math, Object, String } from '../../../platform';
import type { CachedCall } from '../call';
import { isJquery1, type JQueryApi, type RequestSettings } from '../jquery-api';
import type { AjaxProgress } from '../network/progress';
import { send } from '../network/send';
import { defineCallback, hasGeneratedName, replaceCallbackName } from './callback-name';

/**
 * The property in which a script element keeps the data that it passed to its callback. Scripts
 * that share a callback name stay apart.
 */
const RECEIVED: unique symbol = createSymbol();

type Script = Element & { [RECEIVED]?: [data: unknown] };

/**
 * Puts the callback's data into the reply. If the script never called back, the reply gets no
 * format, and jQuery reports the error.
 */
function withArguments(reply: Reply, values: [unknown] | undefined): Reply {
  if (!values) return reply;
  const [data] = values;
  // Even a string is stored as JSON, so that every stored JSONP reply is read in the same way.
  if (typeof data === 'string') return { ...reply, body: JSON.stringify(data), format: 'json' };
  return withData(reply, data, () => undefined);
}

function sendByScriptTag(
  jq: JQueryApi,
  settings: RequestSettings,
  name: string,
  finish: (reply: Reply) => void,
): () => void {
  const script = document.createElement('script');
  let isWanted = true;
  const attributes = Object.entries({ charset: settings.scriptCharset, ...settings.scriptAttrs });
  try {
    for (const [attribute, value] of attributes) {
      if (value != null) script.setAttribute(attribute, value);
    }
    script.src = settings.url;
  } catch (error) {
    // jQuery alone fails in the same way, on a bad attribute or under Trusted Types.
    finish(exceptionReply(error));
    return () => undefined;
  }
  const removeCallback = defineCallback(name, (data) => {
    ((document.currentScript ?? script) as Script)[RECEIVED] = [data];
  });
  // A script cannot be stopped, so its callback stays until it has run.
  const end = (reply: Reply): void => {
    script.remove();
    removeCallback();
    if (isWanted) finish(withArguments(reply, (script as Script)[RECEIVED]));
  };
  // Support: jQuery 1, which has another status text.
  script.onload = () => end(emptyReply(200, isJquery1(jq) ? 'success' : 'load'));
  script.onerror = () => end(emptyReply(404, 'error', { fault: 'network' }));
  document.head.append(script);
  return () => void (isWanted = false);
}

/** Runs a JSONP request, and finishes with its data as JSON. */
export function sendJsonp(call: CachedCall, sending: SendOptions<AjaxProgress>): () => void {
  const { jq, settings: original, byScriptTag } = call;
  // jQuery reuses a generated name once its call is done, and a shared request can outlive that
  // call.
  const name =
    String(original.jsonpCallback) +
    (hasGeneratedName(original) ? String(Math.random()).slice(2, 12) : '');
  const { data } = original;
  const url = call.baseUrl === baseUrl() ? original.url : absoluteUrl(original.url, call.baseUrl);
  const settings = {
    ...original,
    url: replaceCallbackName(original, url, name),
    data: typeof data === 'string' ? replaceCallbackName(original, data, name) : data,
  };
  if (byScriptTag) {
    return sendByScriptTag(jq, settings, name, sending.finish);
  }
  return send(
    call,
    {
      ...sending,
      finish(reply) {
        let values: [unknown] | undefined;
        let thrown: Reply | undefined;
        const removeCallback = defineCallback(name, (value) => (values = [value]));
        const run = settings.converters['text script'];
        try {
          // jQuery also runs the body of an error. A body that never names the callback could only
          // fail.
          const isScript = isSuccess(reply) || (reply.body as string).includes(name);
          if (reply.body && isScript && typeof run === 'function') run(reply.body as never);
        } catch (error) {
          thrown = { ...reply, fault: 'exception', error };
        }
        removeCallback();
        sending.finish(thrown ?? withArguments(reply, values));
      },
    },
    settings,
  );
}
