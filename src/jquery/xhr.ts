import type { Exchange } from '../core/call';
import { emptyReply, isSuccess, type Reply } from '../core/reply';
import type { Body } from '../storage/content';
import type { BinaryType } from './binary-types';
import type { AjaxProgress } from './progress';
import type { RequestHeaders, Settings } from './settings';

/** Matches every header that CORS allows without a preflight, and a few more. */
const SAFE_HEADER =
  /^(accept|content-language|range|content-type:\s*(text\/plain|multipart|application\/x-www))/i;

/** A listener for upload progress makes the browser send a CORS preflight. */
function hasPreflightAnyway({ type }: Settings, headers: [string, unknown][]): boolean {
  return type !== 'POST' || !headers.every((header) => SAFE_HEADER.test(header.join(':')));
}

/** Reads a text body that came as binary, in the charset that the server named. */
function readAsText(body: Body, contentType: string, then: (text: string) => void): void {
  const reader = new FileReader();
  reader.onloadend = () => then((reader.result as string | null) ?? '');
  reader.readAsText(new Blob([body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
}

/** Sends a request as jQuery's own transport would, and returns the function that cuts it. */
export function sendXhr(
  settings: Settings,
  requestHeaders: RequestHeaders,
  type: BinaryType | undefined,
  { sync, notify, finish }: Exchange<AjaxProgress>,
): () => void {
  let xhr: XMLHttpRequest | undefined;
  let open = true;

  function end(reply: Reply): void {
    if (!open) return;
    open = false;
    finish(reply);
  }

  function onLoad(loaded: XMLHttpRequest): void {
    const isText = (loaded.responseType || 'text') === 'text';
    const reply: Reply = {
      // Support: the file protocol, whose status is always 0.
      status: loaded.status || 200,
      statusText: loaded.statusText,
      headers: loaded.getAllResponseHeaders(),
      url: loaded.responseURL,
      body: isText ? loaded.responseText : (loaded.response as Body),
    };
    const contentType = loaded.getResponseHeader('Content-Type') ?? '';
    if (isText || isSuccess(reply) || !/^text\/|json|xml/i.test(contentType)) return end(reply);
    const format = /json/i.test(contentType) ? 'json' : undefined;
    readAsText(reply.body, contentType, (body) => end({ ...reply, body, format }));
  }

  function watch(target: XMLHttpRequestEventTarget, direction: AjaxProgress['direction']): void {
    target.addEventListener('progress', ({ loaded, total }) =>
      notify({ direction, loaded, total }),
    );
  }

  try {
    if (type && sync) {
      throw new Error('ajaxCache: browsers cannot receive binary data with async: false');
    }
    const request = (xhr = settings.xhr());
    const data = settings.hasContent && settings.data;
    const headers = Object.entries(requestHeaders).filter(([, value]) => value !== undefined);
    if (!settings.crossDomain && !requestHeaders['X-Requested-With']) {
      headers.push(['X-Requested-With', 'XMLHttpRequest']);
    }

    request.open(settings.type, settings.url, !sync, settings.username, settings.password);
    Object.assign(request, settings.xhrFields, type && { responseType: type });
    if (settings.mimeType) request.overrideMimeType(settings.mimeType);
    for (const [name, value] of headers) request.setRequestHeader(name, String(value));
    request.onload = () => onLoad(request);
    request.onerror =
      request.onabort =
      request.ontimeout =
        () => end({ ...emptyReply(0, ''), url: '' });
    watch(request, 'download');
    if (data && (!settings.crossDomain || hasPreflightAnyway(settings, headers))) {
      watch(request.upload, 'upload');
    }
    request.send((data || null) as XMLHttpRequestBodyInit | null);
  } catch (error) {
    end(emptyReply(-1, '', { data: error }));
  }

  return () => {
    open = false;
    xhr?.abort();
  };
}
