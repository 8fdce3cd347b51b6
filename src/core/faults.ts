import { setTimeout, String, writeToConsole } from '../platform';
import { isBadOption } from './checks';
import type { Events } from './events';

/**
 * Handles the errors that the plugin did not expect. One costs a miss, and never a request. Either the
 * cache can go on, which is `attempt`, or it cannot, which is `doOrStop`.
 */
export interface Faults {
  /** Tells the listeners about an error, and the console once. Never throws. */
  report: (error: unknown) => void;
  /**
   * Returns the result of `action`, or undefined after reporting its error. `recover` then does what
   * is safe in place of the action.
   */
  attempt: <Result>(action: () => Result, recover?: () => void) => Result | undefined;
  /**
   * Like `attempt`, for work without which the cache could give a wrong answer. An error turns
   * caching off for this page. The TypeError for a bad option is passed on.
   */
  doOrStop: <Result>(action: () => Result) => Result | undefined;
  /** Whether caching has been turned off. The console then hears of no further errors. */
  hasStopped: boolean;
}

export function createFaults(events: Events): Faults {
  const printed: Record<string, boolean> = {};

  function report(error: unknown, heading = 'ajaxCache:'): void {
    try {
      const text = heading + String(error);
      if (!printed[text] && !faults.hasStopped) writeToConsole('error', heading, error);
      printed[text] = true;
      events.fault(error);
    } catch {
      // The listeners cannot be reached.
    }
  }

  const faults: Faults = {
    hasStopped: false,
    report: (error) => report(error),
    attempt(action, recover) {
      try {
        return action();
      } catch (error) {
        report(error);
        recover?.();
        return undefined;
      }
    },
    doOrStop(action) {
      try {
        return action();
      } catch (error) {
        if (isBadOption(error)) throw error;
        report(error, 'ajaxCache: caching is off on this page:');
        faults.hasStopped = true;
        return undefined;
      }
    },
  };
  return faults;
}

/**
 * Runs the page's own code, whose error is no fault of the plugin. It reaches `window.onerror`, and
 * stops no other caller.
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
