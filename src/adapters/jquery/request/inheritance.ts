import type { JQueryApi, RequestSettings } from '../jquery-api';

/**
 * Marks the settings of a call that had its own `localCache`, in case the page retries with them.
 */
export const HAS_OWN_LOCAL_CACHE: unique symbol = Symbol();

/** Whether `copy` is `value`, or a deep copy of it by `$.extend(true, ...)`. */
function isCopyOf(value: unknown, copy: unknown): boolean {
  if (!value || !copy || typeof value !== 'object' || value === copy) return value === copy;
  const fields = Object.entries(value);
  return (
    fields.length === Object.keys(copy).length &&
    fields.every(([name, field]) => isCopyOf(field, (copy as Record<string, unknown>)[name]))
  );
}

/**
 * Whether an option has its value from `$.ajaxSetup` and not from the call. Some libraries, such
 * as pjax, copy all of `$.ajaxSettings` into their call, and so does a retry with `$.ajax(this)`.
 */
export function isInherited(
  { ajaxSettings }: JQueryApi,
  settings: RequestSettings,
  original: Partial<RequestSettings>,
  name: keyof RequestSettings,
): boolean {
  return original[name] === undefined
    ? settings[name] === ajaxSettings[name]
    : 'flatOptions' in original && isCopyOf(ajaxSettings[name], settings[name]);
}
