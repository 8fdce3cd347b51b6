import type { Engine } from '../../core/engine';
import { fetchOutcomeOf } from '../../core/http/fetch-head';
import { isRead } from '../../core/http/methods';
import { hasMethods } from '../../core/options/checks';
import { harmlessly, requestTo, wrap, type Observer } from './observer';

export function observeFetch({ writes }: Engine, observer: Observer): void {
  function follow(input: unknown, init?: RequestInit | null): ReturnType<Observer['follow']> {
    if (writes.carriers.has(input as object)) return undefined;
    const { url = input, method = 'GET' } = input as Partial<Request>;
    // The body of a Request is a stream, which stands here for one that cannot be read.
    const request = requestTo(init?.method ?? method, url);
    const data = init?.body ?? (url !== input && !isRead(request.method) ? input : undefined);
    return observer.follow({ ...request, data, handle: request, via: 'fetch' });
  }

  wrap(globalThis, 'fetch', observer.signal, (proceed, _, input: unknown, init?: RequestInit) => {
    const result = proceed() as Promise<Response>;
    const end = hasMethods(result, 'then') && harmlessly(() => follow(input, init));
    if (!end) return result;
    // A promise of its own, since a handler on the page's would keep a failure from being reported.
    const followed = result.then(
      (response) => {
        end(harmlessly(() => fetchOutcomeOf(response)));
        return response;
      },
      (error: unknown) => {
        end();
        throw error;
      },
    );
    // What another wrapper has put on it, such as an `abort`.
    return Object.assign(followed, result);
  });
}
