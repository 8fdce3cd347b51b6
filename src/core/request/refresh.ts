import { clearTimeout, setTimeout } from '../../platform';
import { isSameBody } from '../../storage/content';
import type { Entry } from '../../storage/index/record';
import type { NetworkOptions } from '../client';
import { FROM_THEN_RESPONSE, type Reply } from '../http/message';
import type { Answer } from '../strategies';
import { commit, type RequestParts } from './commit';
import type { QueuedRequest } from './queue';

/** How long an overdue request is waited for if its call has no `timeout`, in milliseconds. */
const OVERDUE_LIMIT = 60_000;

interface RefreshedRequest extends QueuedRequest {
  joinOrSend(
    entry: Entry | undefined,
    options: NetworkOptions,
    sync: boolean,
    onAnswer: (answer: Answer) => void,
  ): void;
  finish(timedOut?: boolean): void;
}

/**
 * Refreshes an entry in the background after the page was given `stale`. Uses the request's open
 * network request, or sends a new one. Finishes the request at the end.
 */
export function refresh(parts: RequestParts, request: RefreshedRequest, stale: Reply): void {
  const { id, key, store, policy, client, network } = request;
  const { cacheUpdate, unshared } = policy;
  const limit = client.timeout || (network && OVERDUE_LIMIT);
  const timer = limit && setTimeout(() => end(true), limit);

  function end(timedOut?: boolean): void {
    clearTimeout(timer);
    request.finish(timedOut);
  }

  async function update({ reply: received, isNew }: Answer): Promise<void> {
    if (!isNew && received.status < 500) commit(parts, request, received);
    const conversion = isNew && client.convert?.(received);
    if (!conversion) return;
    const { reply, isFit } = commit(parts, request, received, conversion);
    if (!isFit || !cacheUpdate || (await isSameBody(stale.body, reply.body))) return;
    const [converted] =
      (reply.source === FROM_THEN_RESPONSE ? client.convert?.(reply) : conversion) ?? [];
    if (converted && request.standing !== 'superseded') {
      cacheUpdate.apply(client.context, converted);
    }
  }

  function onAnswer(answer: Answer): void {
    void update(answer)
      .catch((error: unknown) => parts.events.report(error, key))
      .then(() => end());
  }

  if (network) network.add(request, onAnswer);
  else {
    request.joinOrSend(
      store.readableRecord(id),
      { bypassHttpCache: true, unshared },
      false,
      onAnswer,
    );
  }
}
