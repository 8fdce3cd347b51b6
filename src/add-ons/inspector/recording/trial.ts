// In a trial the cache works as usual, but the page always gets the server's answer.
import type { Host, KeyedRequest } from '../../../core/host';
import { emptyReply, type Reply } from '../../../core/http/message';
import { wait, type Steps } from '../../../core/steps';
import type { Answer, Strategy } from '../../../core/strategies';
import { Math, Promise } from '../../../platform';
import { sizeOf } from '../../../storage/content';

/** The part in which two answers differ, with a little shared text before and after it. */
export interface Difference {
  before: string;
  cached: string;
  server: string;
  after: string;
}

/** What the cache would have answered. */
export interface TrialResult {
  storedAt: number;
  /** Resolves to undefined if the server's answer is the same, or if the server is down. */
  difference: Promise<Difference | undefined>;
}

/** How many shared characters are shown on each side of a difference. */
const CONTEXT = 60;
/** How many characters of a difference are shown. */
const EXCERPT = 400;

/**
 * A placeholder for the network's answer. It is a success, so that the strategy uses no stale
 * entry.
 */
const NOT_ASKED: Answer = { status: 'miss', reply: emptyReply(200, '') };

function textOf({ status, body }: Reply): string {
  const text = typeof body === 'string' ? body : `[${sizeOf(body)} bytes]`;
  return status === 200 ? text : `[status ${status}] ${text}`;
}

async function differenceOf(
  { storage }: Host,
  cached: Reply,
  server: Reply,
): Promise<Difference | undefined> {
  const isOutage = server.fault ?? server.status >= 500;
  // A 304 answers the page's own condition, and says that nothing has changed.
  if (isOutage || server.status === 304) return undefined;
  if (cached.status === server.status && (await storage.isSameBody(cached.body, server.body))) {
    return undefined;
  }
  const [old, current] = [textOf(cached), textOf(server)];
  const shared = Math.min(old.length, current.length);
  let [start, end] = [0, 0];
  while (start < shared && old[start] === current[start]) start++;
  while (end < shared - start && old[old.length - 1 - end] === current[current.length - 1 - end]) {
    end++;
  }
  const middleOf = (text: string): string =>
    text.slice(start, Math.min(text.length - end, start + EXCERPT));
  return {
    before: old.slice(Math.max(start - CONTEXT, 0), start),
    cached: middleOf(old),
    server: middleOf(current),
    after: old.slice(old.length - end).slice(0, CONTEXT),
  };
}

function atOnce<T>(value: T): Steps<T> {
  return wait((resume) => resume(value));
}

/**
 * Returns a strategy that always asks the server, and reports what `strategy` would have answered.
 */
export function withTrial(
  host: Host,
  request: KeyedRequest,
  strategy: Strategy,
  onWouldHit: (result: TrialResult) => void,
): Strategy {
  // Sends the page's request with no added header, and shares it with no other call.
  const send = (): Steps<Answer> => request.ask(false, { bypassHttpCache: false, unshared: true });
  // A watch has a strategy of its own. It is only kept from reading its entry.
  if (request.client.lookup) {
    return () =>
      strategy({
        read: () => atOnce(undefined),
        refreshInBackground: () => undefined,
        fetch: send,
      });
  }

  return function* (actions) {
    let refreshesEntry = false;
    const cachedAnswer = yield* strategy({
      read: (use) => actions.read(use),
      refreshInBackground(stale) {
        refreshesEntry = !!stale;
        return stale;
      },
      fetch: () => atOnce(NOT_ASKED),
    });
    if (cachedAnswer.status === 'miss') return yield* send();

    const storedAt = host.cache.info(request.key)?.storedAt ?? 0;
    // Keep the entry as it would have been after a hit, so that its next hit is compared too.
    if (!refreshesEntry) request.demote('outdated');
    const answer = yield* send();
    // Compare a moment later, when the page's `thenResponse` has run.
    const difference = Promise.resolve().then(() =>
      differenceOf(host, cachedAnswer.reply, request.delivered ?? answer.reply),
    );
    onWouldHit({ storedAt, difference });
    return answer;
  };
}
