import type { Engine } from '../../core/engine';
import type { PageRequest } from '../../core/http/page-request';
import { outcomeOf } from '../../core/http/reply';
import type { SentRequest } from '../../core/moments';
import { harmlessly, requestTo, withTextAt, wrap, type Observer } from './observer';

/** Looks at how far a request has come. `isOver` says that it will come no further. */
type Check = (isOver?: boolean) => void;

export function observeXhr({ ownRequests, on }: Engine, observer: Observer): void {
  const sample = harmlessly(() => new XMLHttpRequest());
  if (!sample) return;
  const { signal } = observer;
  const opened = new WeakMap<XMLHttpRequest, PageRequest>();
  const underWay = new Map<XMLHttpRequest, Check>();

  function onStateChange(this: XMLHttpRequest): void {
    underWay.get(this)?.();
  }

  /** Reports the head, which comes before the page's handlers for the end, and then the end: a server can go on working between the two. */
  function follow(xhr: XMLHttpRequest, request: SentRequest): void {
    let end = signal.aborted ? undefined : observer.follow(request);
    let hasHead = false;
    if (!end) return;
    underWay.set(xhr, (isOver) => {
      const isDone = isOver || xhr.readyState === xhr.DONE;
      if (!isDone && (hasHead || !xhr.status)) return;
      hasHead = true;
      if (isDone) underWay.delete(xhr);
      const report = end;
      end = isDone ? undefined : observer.follow(request);
      report?.(outcomeOf(xhr, xhr.responseURL));
    });
  }

  function wrapMethods(owner: object, signal: AbortSignal): void {
    wrap(owner, 'open', signal, (proceed, xhr: XMLHttpRequest, ...given: unknown[]) => {
      // Opening it again drops the last request without an event.
      underWay.get(xhr)?.(true);
      const parameters = withTextAt(1, given);
      harmlessly(() => {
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
      harmlessly(() => request && !ownRequests.has(xhr, request) && follow(xhr, request));
      try {
        return proceed();
      } finally {
        // A synchronous request that fails fires no event.
        underWay.get(xhr)?.();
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
      // With a signal of its own, since the guard's would keep every request alive.
      wrapMethods(xhr, new AbortController().signal);
      return xhr;
    });
  }

  // A handler that the page has set before `open` can run first, and ask the cache.
  const stop = on({
    lookup(_, strategy) {
      underWay.forEach((check) => check());
      return strategy;
    },
  });
  signal.addEventListener('abort', stop);
}
