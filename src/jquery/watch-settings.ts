import type { Duration } from '../core/options/duration';

/** The settings of `$.ajax`, and an interval. */
export interface WatchSettings extends JQuery.AjaxSettings {
  /** Asks again this long after the last answer. Default: never. */
  refreshEvery?: Duration;
}

export interface Watch {
  /** Asks the server now. It also ends the pause that `clear()` begins. */
  refresh(): void;
  stop(): void;
}

/** Keeps calling `success` with the current data. */
export type StartWatch = (settings: WatchSettings) => Watch;
