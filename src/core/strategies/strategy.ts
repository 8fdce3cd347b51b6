import type { Use } from '../http/freshness';
import type { Answer } from '../request/call';
import type { Steps } from '../request/steps';

/** The moves that a strategy can make. */
export interface StrategyRequest {
  /** The entry, if it is young enough for this use. */
  read(use: Use): Steps<Answer | undefined>;
  /** Asks the network, about a held entry unless `revalidate` is false. */
  fetchAndStore(revalidate?: boolean): Steps<Answer>;
  /** Has the entry renewed in the background, once `stale` has been delivered. */
  refreshAfter(stale: Answer | undefined): Answer | undefined;
}

export type Strategy = (request: StrategyRequest) => Steps<Answer>;
