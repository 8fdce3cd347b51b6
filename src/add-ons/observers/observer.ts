// Lets an add-on see the requests that go through neither `$.ajax` nor `cachedFetch`.
import type { SentRequest } from '../../core/hooks';
import type { PageRequest } from '../../core/http/page-request';
import type { ResponseHead } from '../../core/http/reply';
import { absoluteUrl } from '../../core/keys/url';

export interface Observer {
  /**
   * Returns the function to call with the request's outcome, or undefined to ignore the request.
   */
  follow(request: SentRequest): ((outcome?: ResponseHead) => void) | undefined;
  /** Aborting this ends the observation. */
  signal: AbortSignal;
}

/** Adds a listener that runs before the page's own, until the observation ends. */
type Listen = <Type extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Type) => void,
) => void;

/** Returns a function that adds listeners, which are removed when `signal` aborts. */
export function listenerFor(signal: AbortSignal): Listen {
  return (target, type, listener) =>
    target.addEventListener(type, listener as EventListener, { capture: true, signal });
}

/**
 * Replaces a method or constructor with `around` until `signal` aborts. The name, length and
 * properties stay. If another library has wrapped it since, this wrapper stays in place and does
 * nothing.
 */
export function wrap<Self, Parameters extends unknown[]>(
  owner: object,
  name: string,
  signal: AbortSignal,
  around: (
    proceed: (changed?: unknown[]) => unknown,
    self: Self,
    ...parameters: Parameters
  ) => unknown,
): void {
  const methods = owner as Record<string, unknown>;
  const original = methods[name];
  if (typeof original !== 'function') return;
  const wrapper = new Proxy(original, {
    apply(target, self: Self, parameters: Parameters) {
      const proceed = (given: unknown[] = parameters): unknown =>
        Reflect.apply(target, self, given);
      return signal.aborted ? proceed() : around(proceed, self, ...parameters);
    },
    construct(target, parameters: Parameters) {
      const proceed = (): unknown => Reflect.construct(target, parameters);
      return (
        signal.aborted ? proceed() : around(proceed, target as Self, ...parameters)
      ) as object;
    },
  });
  Reflect.set(methods, name, wrapper);
  signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
}

/**
 * Observing a request must never break it. If the request is invalid, the browser itself will say
 * so.
 */
export function ignoringErrors<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Describes a request from a method and a URL as the page has passed them. */
export function requestTo(method: unknown, url: unknown): PageRequest {
  return {
    // Converting an object would run the page's code a second time. So assume a write.
    method: typeof method === 'string' ? method.toUpperCase() : 'POST',
    url: absoluteUrl(String(url)),
  };
}

/**
 * Turns an address that is an object into text, as the browser is about to. The caller passes that
 * text on, so the page's own `toString` runs only once.
 */
export function withUrlAsText(index: number, parameters: unknown[]): unknown[] {
  return parameters.map((value, i) => {
    const isOwnObject = i === index && Object(value) === value && !(value instanceof URL);
    return isOwnObject ? (ignoringErrors(() => String(value)) ?? value) : value;
  });
}
