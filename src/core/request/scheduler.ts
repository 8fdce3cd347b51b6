import { nextTask } from '../../storage/browser/tasks';

/** How long hits may follow each other before the page's other tasks get to run. */
const BURST_MS = 8;

/**
 * Returns a function that runs an action soon, but never synchronously. Microtasks are fastest, but
 * an endless chain of them would freeze the page. So a long burst waits for the next task.
 */
export function createScheduler(): (action: () => void) => void {
  const soon = Promise.resolve();
  let burst: { startedAt: number; end: Promise<unknown> } | undefined;

  return (action) => {
    const time = Date.now();
    burst ??= { startedAt: time, end: nextTask().then(() => (burst = undefined)) };
    void (Math.abs(time - burst.startedAt) < BURST_MS ? soon : burst.end).then(action);
  };
}
