/** How often the thread is checked for being free, in milliseconds. */
const BEAT = 50;

/**
 * As `setTimeout`, but it waits on while the thread has been busy for most of the time, since no
 * answer can arrive then. Returns the function that cancels it.
 */
export function afterPatience(patience: number, giveUp: () => void): () => void {
  let free = 0;
  const pulse = setInterval(() => (free += BEAT), BEAT);
  let timer = setTimeout(check, patience);

  function cancel(): void {
    clearInterval(pulse);
    clearTimeout(timer);
  }

  function check(): void {
    if (free < patience / 2) {
      timer = setTimeout(check, patience - free);
    } else {
      cancel();
      giveUp();
    }
  }

  return cancel;
}
