import type { Engine } from '../../core/engine';
import type { PageRequest } from '../../core/http/page-request';
import { outcomeOf } from '../../core/http/reply';
import type { SentRequest } from '../../core/moments';
import { harmlessly, requestTo, wrap, type Observer } from './observer';

/** Looks at how far a request has come. `isOver` says that it will come no further. */
type Check = (isOver?: boolean) => void;

export function observeXhr({ writes, on }: Engine, observer: Observer): void {
  // Not `XMLHttpRequest.prototype`: a wrapper such as pace-js may have replaced the constructor.
  const prototype = harmlessly(() => Object.getPrototypeOf(new XMLHttpRequest()) as object);
  if (!prototype) return;
  const { signal } = observer;
  const opened = new WeakMap<XMLHttpRequest, PageRequest>();
  const underWay = new Map<XMLHttpRequest, Check>();

  function onStateChange(this: XMLHttpRequest): void {
    underWay.get(this)?.();
  }

  /** Reports the head, which comes before the page's handlers for the end, and then the end: a server can go on working between the two. */
  function follow(xhr: XMLHttpRequest, request: SentRequest): void {
    let end = observer.follow(request);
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

  wrap(prototype, 'open', signal, (proceed, xhr: XMLHttpRequest, method: unknown, url: unknown) => {
    // Opening it again drops the last request without an event.
    underWay.get(xhr)?.(true);
    harmlessly(() => {
      opened.set(xhr, requestTo(method, url));
      xhr.addEventListener('readystatechange', onStateChange, true);
    });
    return proceed();
  });

  wrap(prototype, 'send', signal, (proceed, xhr: XMLHttpRequest, data: unknown) => {
    const request = opened.get(xhr);
    if (opened.delete(xhr) && request && !writes.carriers.has(xhr)) {
      harmlessly(() => follow(xhr, { ...request, data, handle: xhr, via: 'xhr' }));
    }
    try {
      return proceed();
    } finally {
      // A synchronous request that fails fires no event.
      underWay.get(xhr)?.();
    }
  });

  // A handler that the page has set before `open` can run first, and ask the cache.
  const stop = on({
    lookup(_, strategy) {
      underWay.forEach((check) => check());
      return strategy;
    },
  });
  signal.addEventListener('abort', stop);
}
