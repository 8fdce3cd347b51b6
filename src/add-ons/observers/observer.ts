// Lets an add-on see the requests that go through neither `$.ajax` nor `cachedFetch`.
import type { EndRequest, SentRequest } from '../../core/host';
import type { PageRequest } from '../../core/http/message';
import { absoluteUrl } from '../../core/keys/url';
import { Object, Proxy, String, URL } from '../../platform';

export interface Observer {
  /**
   * Returns the function to call with the request's outcome, or undefined to ignore the request.
   */
  follow(request: SentRequest): EndRequest | undefined;
  /** Aborting this ends the observation. */
  signal: AbortSignal;
  /** Runs a step of the observation. An error in it means that a request may have gone unseen. */
  safely: (step: () => void) => void;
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

type Original = ((...parameters: unknown[]) => unknown) &
  (new (...parameters: unknown[]) => object);

function thrower(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/**
 * Replaces a method or constructor with `around` until `signal` aborts. The name, length and
 * properties stay. If another library has wrapped it since, this wrapper stays in place and does
 * nothing.
 */
export function wrap<Self, Parameters extends unknown[]>(
  owner: object,
  name: string,
  { signal, safely }: Pick<Observer, 'signal' | 'safely'>,
  around: (
    proceed: (changed?: unknown[]) => unknown,
    self: Self,
    ...parameters: Parameters
  ) => unknown,
): void {
  const methods = owner as Record<string, unknown>;
  const original = methods[name];
  if (typeof original !== 'function') return;

  /** Whatever `around` does, the original runs once, and the page gets its result or its error. */
  function intercept(
    call: (given: unknown[]) => unknown,
    self: Self,
    parameters: Parameters,
  ): unknown {
    let repeatOutcome: (() => unknown) | undefined;
    function proceed(given: unknown[] = parameters): unknown {
      try {
        const result = call(given);
        repeatOutcome = () => result;
      } catch (error) {
        repeatOutcome = thrower(error);
      }
      return repeatOutcome();
    }
    try {
      return signal.aborted ? proceed() : around(proceed, self, ...parameters);
    } catch (error) {
      const result = (repeatOutcome ?? proceed)();
      safely(thrower(error));
      return result;
    }
  }

  const wrapper = new Proxy(original as Original, {
    apply: (target, self: Self, parameters: Parameters) =>
      intercept((given) => target.apply(self, given), self, parameters),
    construct: (target, parameters: Parameters) =>
      intercept((given) => new target(...given), target as Self, parameters) as object,
  });
  ignoringErrors(() => (methods[name] = wrapper));
  signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
}

/** For what a page may forbid, or a browser may lack. */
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
