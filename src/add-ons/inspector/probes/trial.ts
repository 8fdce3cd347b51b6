// A trial: the cache does all that it would, but the page gets the server's answer.
import type { Engine } from '../../../core/engine';
import type { Lookup } from '../../../core/queue/call';
import { emptyReply, type Reply } from '../../../core/http/reply';
import { wait, type Steps } from '../../../core/strategies/steps';
import { followAccept, type Answer, type Strategy } from '../../../core/strategies/strategy';
import { isSameBody, sizeOf } from '../../../storage/content';

/** The part in which two answers differ, with a little of what they share around it. */
export interface Difference {
  before: string;
  cached: string;
  server: string;
  after: string;
}

/** What the cache would have answered. */
export interface TrialResult {
  storedAt: number;
  /** Resolves with nothing if the server has said the same, or has had an outage. */
  difference: Promise<Difference | undefined>;
}

const CONTEXT = 60;
const EXCERPT = 400;

/** No outage, so that no entry stands in for it. */
const NOT_ASKED: Answer = { status: 'miss', reply: emptyReply(200, '') };

function textOf({ status, body }: Reply): string {
  const text = typeof body === 'string' ? body : `[${sizeOf(body)} bytes]`;
  return status === 200 ? text : `[status ${status}] ${text}`;
}

async function differenceOf(cached: Reply, server: Reply): Promise<Difference | undefined> {
  const isOutage = server.fault ?? server.status >= 500;
  // A 304 answers the page's own condition, and says that nothing has changed.
  if (isOutage || server.status === 304) return undefined;
  if (cached.status === server.status && (await isSameBody(cached.body, server.body))) {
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

export function onTrial(
  { cache }: Engine,
  lookup: Lookup,
  strategy: Strategy,
  onWouldHit: (result: TrialResult) => void,
): Strategy {
  const { caller } = lookup;
  // The page's own request, with no header added and shared with no other call.
  const send = (): Steps<Answer> => lookup.send(false, { direct: false, alone: true });
  // A watch has moves of its own, and is only kept from its entry.
  if (caller.call.lookup) {
    return () =>
      strategy({
        read: () => atOnce(undefined),
        refreshAfter: () => undefined,
        fetchAndStore: send,
      });
  }

  return function* (moves) {
    let renews = false;
    const would = yield* strategy({
      read: (use) => moves.read(use),
      refreshAfter(stale) {
        renews = !!stale;
        return stale;
      },
      fetchAndStore: () => atOnce(NOT_ASKED),
    });
    if (would.status === 'miss') return yield* send();

    const storedAt = cache.info(caller.call.key)?.storedAt ?? 0;
    // The entry stays as it would have, so that its next hit is tried too.
    if (!renews) caller.outdated = true;
    const answer = yield* send();
    const delivered = followAccept(answer);
    // Later, when the page's `thenResponse` has had its say.
    const difference = Promise.resolve().then(() => differenceOf(would.reply, delivered.reply));
    onWouldHit({ storedAt, difference });
    return delivered.answer;
  };
}
