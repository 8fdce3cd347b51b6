import type { Engine } from '../../../core/engine';
import type { RequestSettings } from '../jquery-api';
import { pageRequestOf, type Plan } from '../plan';

/** The `xhr` functions that have been seen to set no `responseType`. */
const plainFactories = new WeakSet<object>();

/**
 * A page's own `xhr` function may set a `responseType`, which the key needs. So a function that has
 * not been seen yet is called before the lookup, and its result is kept for sending.
 */
export function prepareXhr(settings: RequestSettings): XMLHttpRequest | undefined {
  if (plainFactories.has(settings.xhr)) return undefined;
  const xhr = settings.xhr();
  if (!xhr.responseType) plainFactories.add(settings.xhr);
  return xhr;
}

/**
 * Returns the XMLHttpRequest for a call of `$.ajax`. Registers it so that the guard and the
 * inspector do not report it twice.
 */
export function createXhr(
  { ownRequests }: Engine,
  settings: RequestSettings,
  plan: Plan | undefined,
  onDone?: (xhr: XMLHttpRequest) => void,
): XMLHttpRequest {
  const xhr = plan?.preparedXhr ?? settings.xhr();
  if (plan) plan.preparedXhr = undefined;
  // A mock XMLHttpRequest may have only the members that jQuery uses.
  if (!(xhr as Partial<XMLHttpRequest>).addEventListener) return xhr;
  const onEnd = ownRequests.add(xhr, pageRequestOf(settings));
  xhr.addEventListener('readystatechange', () => {
    if (xhr.readyState !== 4) return;
    onEnd();
    onDone?.(xhr);
  });
  return xhr;
}
