// The guard, inspector and preload modules do not import the main module, because that needs jQuery.
// Without the main module no `$.ajax` call is cached, so the console says what is missing.
import type { WithPlugin } from '../adapters/jquery/plugin';
import { pageStateOf } from '../add-ons/page-state';
import { sharedEngine } from '../core/engine';
import { isSameOrigin } from '../core/keys/url';
import { globalObject, hasDocument, PerformanceObserver, writeToConsole } from '../platform';

interface Modules {
  hasFetch?: boolean;
  isWatching?: boolean;
  hasWarned?: boolean;
}

const modules = (): Modules => pageStateOf<Modules>(sharedEngine());

/** Notes that the page has `cachedFetch`, and so may not want the main module. */
export function noteFetchModule(): void {
  modules().hasFetch = true;
}

/** Warns once, unless the page has the main module by now. */
export function warnIfMainIsMissing(): void {
  if ((sharedEngine() as WithPlugin).plugin || modules().hasWarned) return;
  modules().hasWarned = true;
  writeToConsole(
    'warn',
    "ajaxCache: $.ajax is not cached, because the main module is missing; add import 'jquery-ajax-localcache'",
  );
}

/** A bundled jQuery cannot be seen. Its requests can. */
function seemsMeantForCache({ initiatorType, name: url }: PerformanceResourceTiming): boolean {
  if (initiatorType !== 'xmlhttprequest') return false;
  const hasJquery = !!(globalObject as { jQuery?: unknown }).jQuery;
  const isRouted = !!sharedEngine().routes.routeFor({ url, method: 'GET' });
  return isRouted || hasJquery || (isSameOrigin(url) && !modules().hasFetch);
}

function watchRequests(): void {
  const engine = sharedEngine();
  if (
    !hasDocument ||
    !PerformanceObserver ||
    (engine as WithPlugin).plugin ||
    modules().isWatching
  ) {
    return;
  }
  modules().isWatching = true;
  const observer = new PerformanceObserver((list) =>
    engine.faults.attempt(() => {
      if (!(list.getEntries() as PerformanceResourceTiming[]).some(seemsMeantForCache)) return;
      observer.disconnect();
      warnIfMainIsMissing();
    }),
  );
  observer.observe({ type: 'resource' });
}

/** Returns an add-on's function, which also warns if the page then uses `$.ajax` without the main module. */
export function needingMain<Parameters extends unknown[], Result>(
  start: (...parameters: Parameters) => Result,
): (...parameters: Parameters) => Result {
  return (...parameters) => {
    sharedEngine().faults.attempt(watchRequests);
    return start(...parameters);
  };
}
