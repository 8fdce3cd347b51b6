// Scripts of two versions do not work together. A cache would run without the add-ons that keep
// it right, so nothing is cached on a page that has both.
import {
  addEventListener,
  Boolean,
  createError,
  createSymbol,
  findIn,
  globalObject,
  Object,
} from '../platform';

/** The version in package.json. */
export const VERSION = '1.8.0';

/** The global under which scripts and modules find the page's engine. It never changes. */
export const ENGINE: unique symbol = createSymbol('ajaxCache.engine');

/** What scripts of all versions know of each other's engines. It never changes either. */
export interface Versioned {
  version: string;
  /** Turns caching off, because the page also has a script of this version. */
  meet(version: string): void;
}

/** An engine from before 1.2, which stands under a numbered global and has no version. */
export interface EarlyEngine {
  settings?: object;
  scope?: () => unknown;
  plugin?: { extend(extension: (cache: object) => unknown): void };
  /** An older name for `plugin`. */
  suite?: EarlyEngine['plugin'];
}

const EARLY_VERSIONS = '1.1.0 or earlier';

const earlyEngines = globalObject as unknown as Record<symbol, EarlyEngine | undefined>;

const EARLY_GLOBALS: symbol[] = [1, 2, 3, 4].map((number) =>
  createSymbol(`ajaxCache.engine.${number}`),
);

export function mismatchWith(version: string): Error {
  return createError(
    `scripts of versions ${VERSION} and ${version} are mixed, so nothing is cached`,
  );
}

/** Such an engine caches nothing while its scope function throws, and reports the error once. */
function stopEarly(engine: EarlyEngine): void {
  function scope(): never {
    throw mismatchWith(EARLY_VERSIONS);
  }
  Object.defineProperty(engine.settings ?? {}, 'scope', { get: () => scope, set: () => undefined });
  engine.scope?.();
}

/** Stops the page's engine from before 1.2, and returns it, if there is one. */
export function stopEarlyEngine(): EarlyEngine | undefined {
  const engine = findIn(
    EARLY_GLOBALS.map((name) => earlyEngines[name]),
    Boolean,
  );
  if (engine) stopEarly(engine);
  return engine;
}

/** An early add-on that finds no engine of its own says so, which would mislead. */
function hideMisleadingError(event: ErrorEvent): void {
  if (!event.message?.includes('before its add-ons')) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Tells `own` of a script from before 1.2, whether that has loaded already or loads later. */
export function watchForEarlyScripts(own: Versioned): void {
  if (stopEarlyEngine()) return own.meet(EARLY_VERSIONS);
  for (const name of EARLY_GLOBALS) {
    let engine: EarlyEngine | undefined;
    // Every such script begins by looking for its engine.
    Object.defineProperty(globalObject, name, {
      configurable: true,
      get() {
        own.meet(EARLY_VERSIONS);
        addEventListener('error', hideMisleadingError, true);
        return engine;
      },
      set: (created: EarlyEngine) => stopEarly((engine = created)),
    });
  }
}
