// Shows an add-on the requests that pass neither `$.ajax` nor `cachedFetch`.
import type { PageRequest } from '../../core/http/page-request';
import type { Head } from '../../core/http/reply';
import { absoluteUrl } from '../../core/keys/url';
import type { SentRequest } from '../../core/moments';

export interface Observer {
  /** Gives nothing for a request that is of no interest, and else the function that takes its outcome. */
  follow(request: SentRequest): ((outcome?: Head) => void) | undefined;
  /** Ends the observing. */
  signal: AbortSignal;
}

/** Listens ahead of the page's own listeners, until the observing ends. */
type Listen = <Type extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Type) => void,
) => void;

export function listenerFor(signal: AbortSignal): Listen {
  return (target, type, listener) =>
    target.addEventListener(type, listener as EventListener, { capture: true, signal });
}

/**
 * Puts `around` in the place of a method until `signal` aborts. It keeps the method's name, length
 * and properties. If another wrapper has come since, it stays where it is and does nothing.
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

/** Looking at a request must never break it. What is wrong with it, the browser will say. */
export function harmlessly<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export function requestTo(method: unknown, url: unknown): PageRequest {
  return {
    // Converting an object would run the page's code a second time. In doubt it is a write.
    method: typeof method === 'string' ? method.toUpperCase() : 'POST',
    url: absoluteUrl(String(url)),
  };
}

/**
 * Turns an address that is an object into text, as the browser is about to. The caller passes that
 * text on, so the page's own `toString` runs only once.
 */
export function withTextAt(index: number, parameters: unknown[]): unknown[] {
  return parameters.map((value, i) => {
    const isOwnObject = i === index && Object(value) === value && !(value instanceof URL);
    return isOwnObject ? (harmlessly(() => String(value)) ?? value) : value;
  });
}
