// Whether the code runs in a browser, and how the page was loaded.
import { globalObject, hasDocument, performance, tagOf } from '../platform';

/**
 * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
 * window's globals. Vitest copies them too, but has one user like any page.
 */
/* @__NO_SIDE_EFFECTS__ */
function isServer(): boolean {
  const { Deno, Bun, process } = globalObject as Partial<
    Record<'Deno' | 'Bun' | 'process', { version?: unknown; env?: { VITEST?: string } }>
  >;
  const isNode = tagOf(globalObject) === 'global';
  return !!(Deno ?? Bun)?.version || (isNode && !(hasDocument && process?.env?.VITEST));
}

/** True in a page or a worker, where one user owns all the data. False on a server. */
export const inBrowser = 'location' in globalObject && !isServer();

/** Returns how this page was loaded. Support: jsdom, which has no `getEntriesByType`. */
export function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming | undefined;
}
