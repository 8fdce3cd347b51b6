// The five strategies. Each is a generator of steps, which steps.ts runs.
import { findIn } from '../platform';
import { NOT_CACHED, type Reply } from './http/message';
import type { Steps } from './steps';

export type CacheStrategy =
  'cache-first' | 'network-first' | 'stale-while-revalidate' | 'reload' | 'cache-only';

/** Where an answer came from. `'shared'` joined another request; `'bypass'` could not be cached. */
export type CacheStatus = 'hit' | 'miss' | 'shared' | 'stale' | 'revalidated' | 'bypass';

/** A reply, and where it came from. */
export interface Answer {
  status: CacheStatus;
  reply: Reply;
  /** Set for a success from the network. Its adapter commits it, once it has converted. */
  isNew?: boolean;
  /** Set if a pack's copy has answered, and no entry. */
  isCopy?: boolean;
}

/** What an entry is wanted for. Each use has its own tolerance for staleness. */
export type Use = 'fresh' | 'stale' | 'if-error' | 'while-revalidating' | 'any';

/** What a strategy can have a request do. */
export interface StrategyActions {
  /** Returns the entry, if it is young enough for this use. */
  read(use: Use): Steps<Answer | undefined>;
  /** Sends the request. An existing entry is revalidated, unless `revalidate` is false. */
  fetch(revalidate?: boolean): Steps<Answer>;
  /** Returns `stale`, and has its entry refreshed once that answer has been delivered. */
  refreshInBackground(stale: Answer | undefined): Answer | undefined;
}

export type Strategy = (request: StrategyActions) => Steps<Answer>;

/** A strategy, with all that other code needs to know about it. */
export interface StrategyTraits {
  name: CacheStrategy;
  steps: Strategy;
  /** Whether it goes to the server even if there is a fresh entry. */
  asksServerFirst?: boolean;
  /** Whether it takes no answer to a request that was sent in an earlier task. */
  needsNewRequest?: boolean;
  neverSends?: boolean;
  /** Whether it answers with a stale entry while the server is in reach. */
  prefersStale?: boolean;
  /** Whether it is meant to work offline, and so keeps stale entries by default. */
  keepsStale?: boolean;
}

function* networkFirst(request: StrategyActions): Steps<Answer> {
  const answer = yield* request.fetch();
  const { status, reply } = answer;
  const isOutage = status !== 'stale' && (reply.fault === 'network' || reply.status >= 500);
  return isOutage ? ((yield* request.read('if-error')) ?? answer) : answer;
}

/** Answers with a fresh entry, or else with one that is fit for `use` while it is refreshed. */
function entryFirst(use: Use): Strategy {
  return function* (request) {
    return (
      (yield* request.read('fresh')) ??
      request.refreshInBackground(yield* request.read(use)) ??
      (yield* networkFirst(request))
    );
  };
}

function* cacheOnly(request: StrategyActions): Steps<Answer> {
  return (
    (yield* request.read('fresh')) ??
    (yield* request.read('stale')) ?? { status: 'miss', reply: NOT_CACHED }
  );
}

/** It uses a stale entry only where the server's own `stale-while-revalidate` is obeyed. */
export const CACHE_FIRST: StrategyTraits = {
  name: 'cache-first',
  steps: /* @__PURE__ */ entryFirst('while-revalidating'),
};

export const NETWORK_FIRST: StrategyTraits = {
  name: 'network-first',
  steps: networkFirst,
  asksServerFirst: true,
  keepsStale: true,
};

const STALE_WHILE_REVALIDATE: StrategyTraits = {
  name: 'stale-while-revalidate',
  steps: /* @__PURE__ */ entryFirst('stale'),
  prefersStale: true,
  keepsStale: true,
};

export const RELOAD: StrategyTraits = {
  name: 'reload',
  steps: (request) => request.fetch(false),
  asksServerFirst: true,
  needsNewRequest: true,
};

export const CACHE_ONLY: StrategyTraits = {
  name: 'cache-only',
  steps: cacheOnly,
  neverSends: true,
  prefersStale: true,
};

export const STRATEGIES = [CACHE_FIRST, NETWORK_FIRST, STALE_WHILE_REVALIDATE, RELOAD, CACHE_ONLY];

export function strategyNamed(name: unknown): StrategyTraits | undefined {
  return findIn(STRATEGIES, (strategy) => strategy.name === name);
}
