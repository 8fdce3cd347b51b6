// A page that makes its own XMLHttpRequest reads the response from that object, or listens to it.
// When the answer comes from elsewhere, the object is made to look as if it had brought the answer.
import { headerOf, type Reply } from '../../../core/http/message';
import { globalObject, Object, tagOf } from '../../../platform';
import { copyBody, sizeOf } from '../../../storage/content';
import type { CachedCall } from '../call';

const DONE = 4;

/** Hides members of the object until it is opened again, or until its own request goes on. */
function overlay(xhr: XMLHttpRequest, members: object): void {
  const prototype = xhr.constructor.prototype as object;
  Object.setPrototypeOf(xhr, Object.setPrototypeOf(members, prototype) as object);
  xhr.addEventListener(
    'readystatechange',
    ({ isTrusted }) => void (isTrusted && Object.setPrototypeOf(xhr, prototype)),
    true,
  );
}

/** Gives the result of a call's own `xhr` function the reply, and its listeners the last events. */
export function answerOwnXhr(call: CachedCall, reply: Reply): void {
  const xhr = (call.xhr ??= call.ownXhr) as XMLHttpRequest;
  // A stand-in keeps its state in ways of its own.
  if (tagOf(xhr) !== 'XMLHttpRequest') return;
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
    xhr.dispatchEvent(
      new globalObject.ProgressEvent(type, { lengthComputable: true, loaded: total, total }),
    );
  }
}
