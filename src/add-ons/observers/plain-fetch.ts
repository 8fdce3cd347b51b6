import { hasMethods } from '../../core/checks';
import type { EndRequest, Host, SentRequest } from '../../core/host';
import { isNetworkError, isRead, outcomeOfFetch } from '../../core/http/message';
import { escapeAsUtf8 } from '../../core/keys/url';
import { globalObject, Object, String } from '../../platform';
import { ignoringErrors, requestTo, withUrlAsText, wrap, type Observer } from './observer';
import { isOwnRequest } from './own-requests';

/** Tests the shape, since a Request may come from another frame or from a polyfill. */
function isRequest(input: unknown): input is Request {
  return hasMethods(input, 'clone', 'text');
}

/**
 * Reads a copy of a `Request`'s body, if it can hold parameters. The read ends long before
 * the request does.
 */
function readBody(input: Request, request: SentRequest): void {
  if (!/^$|^text|json|urlencoded/.test(input.headers.get('content-type') ?? '')) return;
  const copy = input.clone();
  copy.text().then(
    (text) => (request.data = text),
    () => undefined,
  );
}

/** Reports a promise's outcome before the page's own handlers get it. */
function reportFirst(
  { safely }: Observer,
  result: Promise<Response>,
  end: EndRequest,
): Promise<Response> {
  const onResponse = (response: Response): void =>
    safely(() => end(ignoringErrors(() => outcomeOfFetch(response))));
  const onError = (error: unknown): void => safely(() => end(undefined, isNetworkError(error)));

  // A library's promise, such as a jqXHR, can do more than the result of its `then`.
  if (Object.prototype.toString.call(result) !== '[object Promise]') {
    void result.then(onResponse, onError);
    return result;
  }
  // Return a new promise. A handler on the page's promise would hide an unhandled rejection.
  const followed = result.then(
    (response) => {
      onResponse(response);
      return response;
    },
    (error: unknown) => {
      onError(error);
      throw error;
    },
  );
  // Keep what another wrapper has added, such as an `abort`. Properties that both promises have are
  // zone.js's state, and must not be copied.
  return Object.assign(followed, { ...(result as object), ...(followed as object) });
}

/** Any other function named `fetch` may be the page's own, whose first argument is no address. */
function isNative(fetch: object): boolean {
  // A wrapper of this add-on's looks native, but has the `prototype` of the function inside it.
  return !('prototype' in fetch) && String(fetch).includes('[native code]');
}

/** Reports the page's own calls of `fetch` to `observer`. */
export function observeFetch(host: Host, observer: Observer): void {
  function describe(input: unknown, init?: RequestInit | null): SentRequest | undefined {
    const given = isRequest(input) ? input : undefined;
    const url = given?.url ?? escapeAsUtf8(String(input));
    const target = requestTo(init?.method ?? given?.method ?? 'GET', url);
    // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
    const unread = isRead(target.method) ? undefined : given;
    const request: SentRequest = {
      ...target,
      data: init?.body ?? unread,
      handle: target,
      via: 'fetch',
    };
    if (isOwnRequest(host, given ?? target, request)) return undefined;
    if (unread && request.data === unread) {
      if (unread.body === null) request.data = undefined;
      else ignoringErrors(() => readBody(unread, request));
    }
    return request;
  }

  const takesAddress = isNative(Object(globalObject.fetch) as object);
  wrap(globalObject, 'fetch', observer, (proceed, _, ...given: unknown[]) => {
    const parameters = takesAddress && !isRequest(given[0]) ? withUrlAsText(0, given) : given;
    const request = describe(parameters[0], parameters[1] as RequestInit);
    const result = proceed(parameters) as Promise<Response>;
    const end = request && hasMethods(result, 'then') && observer.follow(request);
    return end ? reportFirst(observer, result, end) : result;
  });
}
