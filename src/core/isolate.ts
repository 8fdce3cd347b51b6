/** Runs code of the page's. An error in it reaches `window.onerror`, and stops no other caller. */
export function runIsolated(action: () => void): void {
  try {
    action();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}
