// What jQuery's own transport does: it sends an XMLHttpRequest, and completes the call with it.
import { emptyReply, exceptionReply, isSuccess, type Reply } from '../../../core/http/message';
import type { SendOptions } from '../../../core/request-interfaces';
import { Blob, createError, File, FileReader, Promise } from '../../../platform';
import type { Body } from '../../../storage/content';
import {
  isBeforeJquery3,
  isBinaryType,
  isJquery1,
  type BinaryType,
  type Done,
  type JQueryApi,
  type RequestHeaders,
  type RequestSettings,
} from '../jquery-api';
import { fileNameOf } from './file-name';
import { watchProgress, type AjaxProgress } from './progress';

/** Decodes the text of an error that has arrived as binary data, in the server's charset. */
async function withErrorText(reply: Reply): Promise<Reply> {
  const contentType = /^content-type:(.*)/im.exec(reply.headers)?.[1] ?? '';
  if (!/^ *text\/|json|xml/i.test(contentType)) return reply;
  const reader = new FileReader();
  reader.readAsText(new Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
  await new Promise((resolve) => (reader.onloadend = resolve));
  const format = /json/i.test(contentType) ? 'json' : undefined;
  return { ...reply, body: (reader.result as string | null) ?? '', format };
}

/**
 * Sends a request as jQuery's own transport would. Returns the function that aborts it. The page's
 * `xhr` function may return a mock that has only the members which jQuery uses.
 *
 * A request falls back on this function after any fault. So it needs nothing but the XMLHttpRequest.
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

  function onError(
    { status, statusText, responseURL: url }: XMLHttpRequest,
    isSendersOwn?: boolean,
  ): void {
    end({ ...emptyReply(status || 0, statusText, { fault: 'network' }), url, isSendersOwn });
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
    if (isText || !type || isSuccess(reply)) end(reply);
    else void withErrorText(reply).then(end, () => end(reply));
  }

  function listen(request: XMLHttpRequest): void {
    // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
    if (isJquery1(jq) && request.onload === undefined) {
      request.onreadystatechange = () =>
        request.readyState === 4 && (request.status ? onLoad : onError)(request);
    } else {
      request.onload = () => onLoad(request);
      request.onerror = () => onError(request);
      request.onabort = request.ontimeout = () => onError(request, true);
    }
  }

  try {
    if (type && sync) {
      throw createError('ajaxCache: browsers cannot receive binary data with async: false');
    }
    const request = (xhr = settings.xhr());
    const data = settings.hasContent && settings.data;
    const headers = { ...requestHeaders };
    if (!settings.crossDomain) headers['X-Requested-With'] ||= 'XMLHttpRequest';

    request.open(settings.type, settings.url, !sync, settings.username, settings.password);
    const fields: Record<string, unknown> = { ...settings.xhrFields };
    for (const name in fields) {
      try {
        (request as unknown as typeof fields)[name] = fields[name];
      } catch (error) {
        // Support: jQuery 1 and 2, which are not in strict mode, and so ignore a read-only field.
        if (!isBeforeJquery3(jq) || (error as Error).name !== 'TypeError') throw error;
      }
    }
    if (type) request.responseType = type;
    if (settings.mimeType) request.overrideMimeType?.(settings.mimeType);
    for (const name in headers) {
      // The browser turns each value into text. Support: jQuery 1, which omits an undefined one.
      if (headers[name] !== undefined || !isJquery1(jq)) {
        request.setRequestHeader(name, headers[name] as string);
      }
    }
    listen(request);
    watchProgress(request, settings, requestHeaders, notify);
    request.send((data || null) as XMLHttpRequestBodyInit | null);
    // A mock that finishes synchronously may never call a handler.
    if (isOpen && request.readyState === 4 && request.status && !type) onLoad(request);
  } catch (error) {
    end({ ...exceptionReply(error), isSendersOwn: true });
  }

  return () => {
    isOpen = false;
    xhr?.abort();
  };
}

/** Completes a request with a reply's status and headers. jQuery then converts `responses`. */
export function complete(done: Done, reply: Reply, responses?: Record<string, unknown>): void {
  // jQuery's own transport reports an exception in this way.
  if (reply.status < 0 && 'error' in reply) done(-1, reply.error);
  else done(reply.status, reply.statusText, responses, reply.headers);
}

/** Must run in the request's first callback, because jQuery 4.1 blanks the property just before. */
export function setResponseUrl(jqXHR: JQuery.jqXHR, { url }: Reply): void {
  (jqXHR as { responseURL?: string }).responseURL = url;
}

function toFile(blob: Blob & { name?: string }, headers: string, url: string): Blob {
  try {
    blob.name = fileNameOf(headers, url);
    return new File([blob], blob.name, { type: blob.type });
  } catch {
    // Support: Cordova, which replaces `File` with a class that holds no bytes.
    return blob;
  }
}

/**
 * Returns the body under the name that makes jQuery convert it correctly. `binary` says that the
 * request asked for binary data.
 */
export function responsesOf(
  settings: RequestSettings,
  { status, format, headers, url }: Reply,
  body: Body,
  binary: boolean,
): Record<string, unknown> | undefined {
  if (status <= 0) return undefined;
  if (typeof body === 'string') {
    if (binary) settings.dataTypes = ['text', format ?? 'text'];
    return { text: body };
  }
  const [dataType] = settings.dataTypes;
  if (dataType === 'file') {
    return { file: toFile(body as Blob, headers, url ?? settings.url) };
  }
  return { [isBinaryType(dataType) ? dataType : 'binary']: body };
}
