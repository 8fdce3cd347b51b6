/** How long a tab waits for another before it gives up on that one, in milliseconds. */
const PATIENCE = 10_000;

/**
 * Calls `onTurn`, perhaps more than once, when no other tab has the turn of this name. Returns the
 * function that gives the turn up, or stops waiting for it.
 */
export function takeTurn(name: string, onTurn: () => void): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const givenUp = new Promise((resolve) => (signal.onabort = resolve));
  let timer: number | undefined;

  async function queueFor(lock: string): Promise<void> {
    // Those who give up on a tab take turns among themselves.
    timer = setTimeout(() => void queueFor(`${lock}+`), PATIENCE);
    try {
      await navigator.locks.request(lock, { signal }, () => {
        begin();
        return givenUp;
      });
    } catch {
      // Support: plain http, which has no Web Locks, and a browser that denies them along with storage.
      begin();
    }
  }

  function begin(): void {
    clearTimeout(timer);
    onTurn();
  }

  function giveUp(): void {
    clearTimeout(timer);
    controller.abort();
  }

  // A page that stops running must not keep the others waiting.
  for (const type of ['freeze', 'pagehide']) {
    addEventListener(type, giveUp, { capture: true, signal });
  }
  void queueFor(name);
  return giveUp;
}
