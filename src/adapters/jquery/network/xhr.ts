import { emptyReply, exceptionReply, isSuccess, type Reply } from '../../../core/http/reply';
import type { SendOptions } from '../../../core/queue/call';
import type { Body } from '../../../storage/content';
import type { BinaryType } from '../binary-types';
import type { JQueryApi, RequestHeaders, RequestSettings } from '../jquery-api';
import { isBeforeJquery3, isJquery1 } from '../versions';
import { watchProgress, type AjaxProgress } from './progress';

/**
 * Sends a request as jQuery's own transport would. Returns the function that aborts it. The page's
 * `xhr` function may return a mock that has only the members which jQuery uses.
 */
export function sendXhr(
  jq: JQueryApi,
  settings: RequestSettings,
  requestHeaders: RequestHeaders,
  type: BinaryType | undefined,
  { sync, notify, finish }: SendOptions<AjaxProgress>,
): () => void {
  let xhr: XMLHttpRequest | undefined;
  let isOpen = true;

  function end(reply: Reply): void {
    if (!isOpen) return;
    isOpen = false;
    finish(reply);
  }

  function onError({ status, statusText, responseURL: url }: XMLHttpRequest): void {
    end({ ...emptyReply(status || 0, statusText, { fault: 'network' }), url });
  }

  function onLoad(loaded: XMLHttpRequest): void {
    const isText =
      (loaded.responseType || 'text') === 'text' && typeof loaded.responseText === 'string';
    const reply: Reply = {
      // Support: the file protocol, whose status is always 0.
      status: loaded.status || 200,
      statusText: loaded.statusText,
      headers: loaded.getAllResponseHeaders() ?? '',
      url: loaded.responseURL,
      body: isText ? loaded.responseText : (loaded.response as Body),
    };
    const contentType = /^content-type:(.*)/im.exec(reply.headers)?.[1] ?? '';
    if (isText || !type || isSuccess(reply) || !/^ *text\/|json|xml/i.test(contentType)) {
      return end(reply);
    }
    // The text of an error has arrived as binary data. Decode it with the charset that the server
    // named.
    const reader = new FileReader();
    const format = /json/i.test(contentType) ? 'json' : undefined;
    reader.onloadend = () =>
      end({ ...reply, body: (reader.result as string | null) ?? '', format });
    reader.readAsText(new Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
  }

  function listen(request: XMLHttpRequest): void {
    // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
    if (isJquery1(jq) && request.onload === undefined) {
      request.onreadystatechange = () =>
        request.readyState === 4 && (request.status ? onLoad : onError)(request);
    } else {
      request.onload = () => onLoad(request);
      request.onerror = request.onabort = request.ontimeout = () => onError(request);
    }
  }

  try {
    if (type && sync) {
      throw new Error('ajaxCache: browsers cannot receive binary data with async: false');
    }
    const request = (xhr = settings.xhr());
    const data = settings.hasContent && settings.data;
    // The browser turns each value into text. Support: jQuery 1, which omits a header whose value
    // is undefined.
    const headers = (Object.entries(requestHeaders) as [string, string][]).filter(
      ([, value]) => value !== undefined || !isJquery1(jq),
    );
    if (!settings.crossDomain && !requestHeaders['X-Requested-With']) {
      headers.push(['X-Requested-With', 'XMLHttpRequest']);
    }

    request.open(settings.type, settings.url, !sync, settings.username, settings.password);
    for (const [name, value] of Object.entries(settings.xhrFields ?? {})) {
      // Support: jQuery 1 and 2, which are not in strict mode, and so ignore a read-only field.
      if (isBeforeJquery3(jq)) Reflect.set(request, name, value);
      else Object.assign(request, { [name]: value as unknown });
    }
    if (type) request.responseType = type;
    if (settings.mimeType) request.overrideMimeType?.(settings.mimeType);
    for (const [name, value] of headers) request.setRequestHeader(name, value);
    listen(request);
    watchProgress(request, settings, requestHeaders, notify);
    request.send((data || null) as XMLHttpRequestBodyInit | null);
    // A mock that finishes synchronously may never call a handler.
    if (isOpen && request.readyState === 4 && request.status && !type) onLoad(request);
  } catch (error) {
    end(exceptionReply(error));
  }

  return () => {
    isOpen = false;
    xhr?.abort();
  };
}
