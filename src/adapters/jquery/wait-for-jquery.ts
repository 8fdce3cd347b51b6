import { globalObject, Object, writeToConsole } from '../../platform';
import { isTooOld, isUsable, toJQueryApi, TOO_OLD } from './jquery-api';

/**
 * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
 * `window.jQuery`. That happens during the assignment. Does nothing on a server.
 */
export function whenJqueryLoads(found: unknown, install: (jq: JQueryStatic) => void): void {
  if (typeof window === 'undefined') return;
  if (isUsable(found)) return install(found as JQueryStatic);

  const page = window as { jQuery?: unknown };
  const before = Object.getOwnPropertyDescriptor(page, 'jQuery');
  const visible = { configurable: true, enumerable: true };
  let value = page.jQuery;
  let isInstalled = false;
  let hasWarned = false;

  function installIfThere(jQuery: unknown): void {
    if (isInstalled) return;
    if (isTooOld(jQuery) && !hasWarned) {
      hasWarned = true;
      writeToConsole('warn', TOO_OLD);
    }
    if (!isUsable(jQuery)) return;
    isInstalled = true;
    install(jQuery as JQueryStatic);
  }

  const watcher: PropertyDescriptor = {
    ...visible,
    get: () => value,
    set(next: unknown) {
      value = next;
      if (!isUsable(next)) return;
      // Restore the earlier setter, since another script may be waiting in the same way.
      Object.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
      page.jQuery = next;
      installIfThere(next);
    },
  };
  if (before?.configurable !== false) Object.defineProperty(page, 'jQuery', watcher);

  // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
  // So the page is also checked whenever a script has loaded, and when the document has.
  const check = (): void => installIfThere(page.jQuery);
  for (const type of ['load', 'readystatechange']) document.addEventListener(type, check, true);

  // An old build causes a warning, and a slim one an uncaught error. The wait goes on, since a usable
  // build may follow.
  if (isTooOld(found)) installIfThere(found);
  else if (typeof found === 'function') globalObject.queueMicrotask(() => toJQueryApi(found));
}
