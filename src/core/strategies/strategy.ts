import type { Use } from '../http/freshness';
import type { Reply } from '../http/reply';
import type { CacheStatus } from '../options/request-options';
import type { Steps } from './steps';

/** The arguments for the page's callbacks, as the adapter has converted them from a reply. */
export type Converted = [data: unknown, textStatus: string, response: unknown];

export interface Accepted {
  reply: Reply;
  /** Whether the entry now holds this reply. */
  current: boolean;
}

/** A reply, and where it came from. */
export interface Answer {
  status: CacheStatus;
  reply: Reply;
  /**
   * Set for a successful reply from the network. The adapter calls it during `deliver`, once the
   * reply has converted without error. It runs the page's callbacks, stores the reply, and returns
   * the reply to deliver.
   */
  accept?: (converted: Converted, format: Reply['format']) => Accepted;
}

/** The actions that a strategy can take. */
export interface StrategyActions {
  /** Returns the entry, if it is young enough for this use. */
  read(use: Use): Steps<Answer | undefined>;
  /** Sends the request. An existing entry is revalidated, unless `revalidate` is false. */
  fetchAndStore(revalidate?: boolean): Steps<Answer>;
  /** Returns `stale`, and has its entry refreshed once that answer has been delivered. */
  refreshInBackground(stale: Answer | undefined): Answer | undefined;
}

export type Strategy = (request: StrategyActions) => Steps<Answer>;

/**
 * Lets an add-on see the reply that the page gets. After `accept`, the returned `reply` is the
 * result of `thenResponse`.
 */
export function followAccept(given: Answer): { answer: Answer; reply: Reply } {
  const { accept, reply } = given;
  const delivered = { answer: { ...given }, reply };
  if (accept) {
    delivered.answer.accept = (...converted) => {
      const accepted = accept(...converted);
      delivered.reply = accepted.reply;
      return accepted;
    };
  }
  return delivered;
}
