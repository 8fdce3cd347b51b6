import type { Duration } from '../../core/options/duration';

/** The settings of `$.ajax`, and an interval. */
export interface WatchSettings<Data = unknown> extends JQuery.AjaxSettings {
  /**
   * Asks again this long after the last answer, or as long as a function of the data says.
   * Default: 0, which is never.
   */
  refreshEvery?: Duration | ((data: Data) => Duration);
}

export interface Watch<Data = unknown> {
  /** Asks the server now. It also ends the pause that `clear()` begins. */
  refresh(): void;
  /** Shows `change(data)` at once, until `write` has failed or the server's new answer is there. */
  optimistic(change: (data: Data) => Data, write: PromiseLike<unknown>): void;
  stop(): void;
}

/** Keeps calling `success` with the current data. */
export type StartWatch = <Data = unknown>(settings: WatchSettings<Data>) => Watch<Data>;
