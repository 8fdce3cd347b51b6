import type { Duration } from '../../core/options/duration';

/** The settings of `$.ajax`, and an interval. */
export interface WatchSettings<Data = unknown> extends JQuery.AjaxSettings {
  /**
   * The time from one answer to the next request, or a function of the data that returns it.
   * Default: 0, which means never.
   */
  refreshEvery?: Duration | ((data: Data) => Duration);
}

export interface Watch<Data = unknown> {
  /** Asks the server now. Also resumes a watch that `clear()` has paused. */
  refresh(): void;
  /**
   * Shows `change(data)` at once, until `write` has failed or the server's new answer has arrived.
   */
  optimistic(change: (data: Data) => Data, write: PromiseLike<unknown>): void;
  /** Ends the watch. */
  stop(): void;
}

/** Keeps calling `success` with the current data. */
export type StartWatch = <Data = unknown>(settings: WatchSettings<Data>) => Watch<Data>;
