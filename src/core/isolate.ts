/**
 * Runs the page's own code. An error in that code reaches `window.onerror`, and stops no other
 * caller.
 */
export function runIsolated(action: () => void): void {
  try {
    action();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}
