import type { Engine } from '../../core/engine';
import type { SentRequest } from '../../core/hooks';
import { outcomeOfFetch } from '../../core/http/fetch-head';
import { isRead } from '../../core/http/methods';
import type { ResponseHead } from '../../core/http/reply';
import { hasMethods } from '../../core/options/checks';
import { ignoringErrors, requestTo, withUrlAsText, wrap, type Observer } from './observer';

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
  result: Promise<Response>,
  end: (outcome?: ResponseHead) => void,
): Promise<Response> {
  // Return a new promise. A handler on the page's promise would hide an unhandled rejection.
  const followed = result.then(
    (response) => {
      end(ignoringErrors(() => outcomeOfFetch(response)));
      return response;
    },
    (error: unknown) => {
      end();
      throw error;
    },
  );
  // Keep what another wrapper has added, such as an `abort`. Properties that both promises have are
  // zone.js's state, and must not be copied.
  return Object.assign(followed, { ...(result as object), ...(followed as object) });
}

/** Reports the page's own calls of `fetch` to `observer`. */
export function observeFetch({ ownRequests }: Engine, observer: Observer): void {
  function describe(input: unknown, init?: RequestInit | null): SentRequest | undefined {
    const given = isRequest(input) ? input : undefined;
    const target = requestTo(init?.method ?? given?.method ?? 'GET', given?.url ?? input);
    // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
    const unread = isRead(target.method) ? undefined : given;
    const request: SentRequest = {
      ...target,
      data: init?.body ?? unread,
      handle: target,
      via: 'fetch',
    };
    if (ownRequests.has(given ?? target, request)) return undefined;
    if (unread && request.data === unread) {
      if (unread.body === null) request.data = undefined;
      else ignoringErrors(() => readBody(unread, request));
    }
    return request;
  }

  wrap(globalThis, 'fetch', observer.signal, (proceed, _, ...given: unknown[]) => {
    const parameters = isRequest(given[0]) ? given : withUrlAsText(0, given);
    const request = ignoringErrors(() => describe(parameters[0], parameters[1] as RequestInit));
    const result = proceed(parameters) as Promise<Response>;
    const end =
      request && hasMethods(result, 'then') && ignoringErrors(() => observer.follow(request));
    return end ? reportFirst(result, end) : result;
  });
}
