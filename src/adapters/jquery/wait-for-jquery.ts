import { hasAjax, toJQueryApi } from './jquery-api';

/**
 * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
 * `window.jQuery`. That happens during the assignment. Does nothing on a server.
 */
export function whenJqueryLoads(found: unknown, install: (jq: JQueryStatic) => void): void {
  if (typeof window === 'undefined') return;
  if (hasAjax(found)) return install(found as JQueryStatic);
  // A slim build causes an error message, but the wait goes on: the full build may follow.
  if (typeof found === 'function') queueMicrotask(() => toJQueryApi(found));

  const page = window as { jQuery?: unknown };
  const before = Object.getOwnPropertyDescriptor(page, 'jQuery');
  const visible = { configurable: true, enumerable: true };
  let value = page.jQuery;
  let isInstalled = false;

  function installIfThere(jQuery: unknown): void {
    if (isInstalled || !hasAjax(jQuery)) return;
    isInstalled = true;
    install(jQuery as JQueryStatic);
  }

  Reflect.defineProperty(page, 'jQuery', {
    ...visible,
    get: () => value,
    set(next: unknown) {
      value = next;
      if (!hasAjax(next)) return;
      // Restore the earlier setter, since another script may be waiting in the same way.
      Object.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
      page.jQuery = next;
      installIfThere(next);
    },
  });

  // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
  // So the page is also checked whenever a script has loaded, and when the document has.
  const check = (): void => installIfThere(page.jQuery);
  for (const type of ['load', 'readystatechange']) document.addEventListener(type, check, true);
}
