/** How long a page is left alone after a load or a use, in milliseconds. */
const DELAY = 3000;

export function whenIdle(action: () => void): void {
  // Support: Safari and workers, which have no requestIdleCallback.
  setTimeout(
    () => ('requestIdleCallback' in globalThis ? requestIdleCallback(action) : action()),
    DELAY,
  );
}
