import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../platform';

/** How often to check whether the main thread is free. */
const CHECK_INTERVAL_MS = 50;

/**
 * Like `setTimeout`, but it waits longer if the main thread was mostly busy, since no answer can
 * arrive then. Returns the function that cancels it.
 */
export function setTimeoutUnlessBusy(timeout: number, giveUp: () => void): () => void {
  let freeTime = 0;
  let isOver = false;
  let timer = setTimeout(check, timeout);
  let stopCounting: (() => void) | undefined;
  try {
    const interval = setInterval(() => (freeTime += CHECK_INTERVAL_MS), CHECK_INTERVAL_MS);
    stopCounting = () => clearInterval(interval);
  } catch {
    // Without `setInterval`, the timeout is a plain one.
    freeTime = timeout;
  }

  function cancel(): void {
    isOver = true;
    stopCounting?.();
    clearTimeout(timer);
  }

  function check(): void {
    if (isOver) return;
    if (freeTime < timeout / 2) {
      timer = setTimeout(check, timeout - freeTime);
    } else {
      cancel();
      giveUp();
    }
  }

  return cancel;
}
