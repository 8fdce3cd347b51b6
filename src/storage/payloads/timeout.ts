import { clearTimeout, setInterval, setTimeout } from '../../platform';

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
  let interval: number | undefined;
  try {
    interval = setInterval(() => (freeTime += CHECK_INTERVAL_MS), CHECK_INTERVAL_MS);
  } catch {
    // Without `setInterval`, the timeout is a plain one.
    freeTime = timeout;
  }

  function cancel(): void {
    isOver = true;
    // This clears either kind of timer.
    clearTimeout(interval);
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
