/** How long hits may follow each other before the page gets a turn, in milliseconds. */
const BURST = 8;

/**
 * Gives a function that runs its argument soon, but never at once. Microtasks are fastest, but an
 * endless chain of them would freeze the page, so a long burst waits for the next task.
 */
export function createPacer(now: () => number): (action: () => void) => void {
  let burst: { startedAt: number; end: Promise<void> } | undefined;
  const soon = Promise.resolve();

  // A message, because browsers slow the timers of a background tab to one a second or fewer.
  function nextTask(): Promise<void> {
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        burst = undefined;
        resolve();
      };
      port2.postMessage(0);
    });
  }

  return (action) => {
    const time = now();
    burst ??= { startedAt: time, end: nextTask() };
    void (Math.abs(time - burst.startedAt) < BURST ? soon : burst.end).then(action);
  };
}
