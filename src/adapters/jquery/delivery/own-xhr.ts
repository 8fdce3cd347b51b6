// A page that makes its own XMLHttpRequest reads the response from that object, or listens to it.
// When the answer comes from elsewhere, the object is made to look as if it had brought the answer.
import { headerOf, type Reply } from '../../../core/http/message';
import { Object, ProgressEvent } from '../../../platform';
import { copyBody, sizeOf } from '../../../storage/content';
import type { AjaxCall } from '../call';
import { hasOwnXhr } from '../jquery-api';

const DONE = 4;

/** Hides members of the object until it is opened, or until its own request goes on. */
function overlay(xhr: XMLHttpRequest, members: Record<string, unknown>): void {
  const lift = (): void => {
    for (const name in all) delete (xhr as unknown as typeof members)[name];
  };
  const all: typeof members = {
    ...members,
    open: (...parameters: Parameters<typeof xhr.open>) => (lift(), xhr.open(...parameters)),
  };
  for (const name in all)
    Object.defineProperty(xhr, name, { value: all[name], configurable: true, writable: true });
  xhr.addEventListener('readystatechange', ({ isTrusted }) => isTrusted && lift(), true);
}

/** Gives the result of a call's own `xhr` function the reply, and its listeners the last events. */
export function answerOwnXhr(call: AjaxCall, reply: Reply): void {
  const { settings } = call;
  if (call.byScriptTag || !hasOwnXhr(settings)) return;
  const xhr = call.xhr ?? call.preparedXhr ?? settings.xhr();
  call.preparedXhr = undefined;
  // A stand-in keeps its state in ways of its own.
  if (Object.prototype.toString.call(xhr) !== '[object XMLHttpRequest]') return;
  const isUnderWay = xhr.readyState % DONE > 0;
  const { status, statusText, body, url } = reply;
  overlay(xhr, {
    readyState: DONE,
    status,
    statusText,
    response: copyBody(body),
    responseText: body,
    responseURL: url,
    getAllResponseHeaders: () => reply.headers,
    getResponseHeader: (name: string) => headerOf(reply, name.toLowerCase()) || null,
  });
  // An overdue request will have its own events.
  if (isUnderWay) return;
  // As on the network, where jQuery puts its own handler in this place.
  xhr.onload = null;
  const total = sizeOf(body);
  for (const type of ['readystatechange', 'progress', 'load', 'loadend']) {
    xhr.dispatchEvent(new ProgressEvent(type, { lengthComputable: true, loaded: total, total }));
  }
}
