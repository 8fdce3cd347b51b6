import type { Host, SentRequest } from '../../core/host';
import { headOfXhr, type PageRequest } from '../../core/http/message';
import { AbortController, globalObject, Object, WeakMap } from '../../platform';
import { ignoringErrors, requestTo, withUrlAsText, wrap, type Observer } from './observer';
import { isOwnRequest } from './own-requests';

/**
 * Checks a request's progress, and reports it if due. `isOver` says that the request has been
 * dropped, and `hasFailed` that the network was the cause.
 */
type Check = (isOver?: boolean, hasFailed?: boolean) => void;

const EVENTS = ['readystatechange', 'error', 'abort', 'timeout'];

/** Reports the page's own XMLHttpRequests to `observer`. */
export function observeXhr(host: Host, observer: Observer): void {
  const sample = ignoringErrors(() => new globalObject.XMLHttpRequest());
  if (!sample) return;
  const { signal, safely } = observer;
  const opened = new WeakMap<XMLHttpRequest, PageRequest>();
  const inFlight = new host.builtIns.Map<XMLHttpRequest, Check>();

  function onEvent(this: XMLHttpRequest, { type }: Event): void {
    // Without a status, only the next event tells a network error from an abort or a timeout.
    if (type === 'readystatechange' && !this.status) return;
    safely(() => inFlight.get(this)?.(false, type === 'error'));
  }

  /**
   * Reports a request twice. The headers arrive before the page's handlers for the end run. The end
   * is reported too, since a server can go on working after its headers.
   */
  function follow(xhr: XMLHttpRequest, request: SentRequest): void {
    let end = signal.aborted ? undefined : observer.follow(request);
    let hasHead = false;
    if (!end) return;
    inFlight.set(xhr, (isOver, hasFailed) => {
      const isDone = isOver || xhr.readyState === xhr.DONE;
      if (!isDone && (hasHead || !xhr.status)) return;
      hasHead = true;
      if (isDone) inFlight.delete(xhr);
      const report = end;
      end = isDone ? undefined : observer.follow(request);
      report?.(headOfXhr(xhr, xhr.responseURL), hasFailed);
    });
  }

  function wrapMethods(owner: object, signal: AbortSignal): void {
    wrap(owner, 'open', { signal, safely }, (proceed, xhr: XMLHttpRequest, ...given: unknown[]) => {
      // Calling `open` again drops the previous request without an event.
      inFlight.get(xhr)?.(true);
      const parameters = withUrlAsText(1, given);
      opened.set(xhr, requestTo(parameters[0], parameters[1]));
      // A mock may lack this method.
      for (const type of EVENTS) xhr.addEventListener?.(type, onEvent, true);
      return proceed(parameters);
    });

    wrap(owner, 'send', { signal, safely }, (proceed, xhr: XMLHttpRequest, data: unknown) => {
      const target = opened.get(xhr);
      opened.delete(xhr);
      const request: SentRequest | undefined = target && {
        ...target,
        data,
        handle: xhr,
        via: 'xhr',
      };
      if (request && !isOwnRequest(host, xhr, request)) follow(xhr, request);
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
    wrap(globalObject, 'XMLHttpRequest', observer, (proceed) => {
      const xhr = proceed() as object;
      // Use a separate signal. A listener on the observer's signal would keep every request in
      // memory.
      wrapMethods(xhr, new AbortController().signal);
      return xhr;
    });
  }

  // A handler that the page set before `open` can run before ours, and ask the cache.
  const stop = host.on({
    lookup(_, strategy) {
      safely(() => inFlight.forEach((check) => check()));
      return strategy;
    },
  });
  signal.addEventListener('abort', stop);
}
