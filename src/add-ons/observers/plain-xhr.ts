import type { Engine } from '../../core/engine';
import type { SentRequest } from '../../core/hooks';
import type { PageRequest } from '../../core/http/page-request';
import { headOfXhr } from '../../core/http/reply';
import { ignoringErrors, requestTo, withUrlAsText, wrap, type Observer } from './observer';

/**
 * Checks a request's progress, and reports it if due. `isOver` says that the request has been
 * dropped.
 */
type Check = (isOver?: boolean) => void;

/** Reports the page's own XMLHttpRequests to `observer`. */
export function observeXhr({ ownRequests, on }: Engine, observer: Observer): void {
  const sample = ignoringErrors(() => new XMLHttpRequest());
  if (!sample) return;
  const { signal } = observer;
  const opened = new WeakMap<XMLHttpRequest, PageRequest>();
  const inFlight = new Map<XMLHttpRequest, Check>();

  function onStateChange(this: XMLHttpRequest): void {
    inFlight.get(this)?.();
  }

  /**
   * Reports a request twice. The headers arrive before the page's handlers for the end run. The end
   * is reported too, since a server can go on working after its headers.
   */
  function follow(xhr: XMLHttpRequest, request: SentRequest): void {
    let end = signal.aborted ? undefined : observer.follow(request);
    let hasHead = false;
    if (!end) return;
    inFlight.set(xhr, (isOver) => {
      const isDone = isOver || xhr.readyState === xhr.DONE;
      if (!isDone && (hasHead || !xhr.status)) return;
      hasHead = true;
      if (isDone) inFlight.delete(xhr);
      const report = end;
      end = isDone ? undefined : observer.follow(request);
      report?.(headOfXhr(xhr, xhr.responseURL));
    });
  }

  function wrapMethods(owner: object, signal: AbortSignal): void {
    wrap(owner, 'open', signal, (proceed, xhr: XMLHttpRequest, ...given: unknown[]) => {
      // Calling `open` again drops the previous request without an event.
      inFlight.get(xhr)?.(true);
      const parameters = withUrlAsText(1, given);
      ignoringErrors(() => {
        opened.set(xhr, requestTo(parameters[0], parameters[1]));
        xhr.addEventListener('readystatechange', onStateChange, true);
      });
      return proceed(parameters);
    });

    wrap(owner, 'send', signal, (proceed, xhr: XMLHttpRequest, data: unknown) => {
      const target = opened.get(xhr);
      opened.delete(xhr);
      const request: SentRequest | undefined = target && {
        ...target,
        data,
        handle: xhr,
        via: 'xhr',
      };
      ignoringErrors(() => request && !ownRequests.has(xhr, request) && follow(xhr, request));
      try {
        return proceed();
      } finally {
        // A synchronous request that fails fires no event.
        inFlight.get(xhr)?.();
      }
    });
  }

  // Not `XMLHttpRequest.prototype`: a wrapper such as pace-js may have replaced the constructor.
  const prototype = Object.getPrototypeOf(sample) as object;
  if ('send' in prototype) {
    wrapMethods(prototype, signal);
  } else {
    // Support: xhook, whose constructor returns plain objects with methods of their own.
    wrap(globalThis, 'XMLHttpRequest', signal, (proceed) => {
      const xhr = proceed() as object;
      // Use a separate signal. A listener on the observer's signal would keep every request in
      // memory.
      wrapMethods(xhr, new AbortController().signal);
      return xhr;
    });
  }

  // A handler that the page set before `open` can run before ours, and ask the cache.
  const stop = on({
    lookup(_, strategy) {
      inFlight.forEach((check) => check());
      return strategy;
    },
  });
  signal.addEventListener('abort', stop);
}
