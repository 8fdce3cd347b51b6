import { clearTimeout, Set, setTimeout } from '../../platform';
import { isSameBody } from '../../storage/content';
import { FROM_THEN_RESPONSE, type Reply } from '../http/message';
import { originOf } from '../keys/url';
import type { Answer } from '../strategies';
import { commit } from './commit';
import type { NetworkRequest, QueuedRequest } from './network-request';
import type { RequestParts } from './parts';

/** How long a refresh may bring nothing if its call has no `timeout`, in milliseconds. */
const TIME_LIMIT = 60_000;
/** HTTP/1.1 has six connections to an origin, and the page needs the others. */
const MAX_OPEN = 2;

/** The refreshes of one origin. */
interface Lane {
  open: Set<NetworkRequest>;
  /** Each begins a refresh, or returns false while there is no room. Oldest first. */
  waiting: (() => boolean)[];
}

const lanes: Record<string, Lane | undefined> = {};

function hasRoom({ open }: Lane): boolean {
  for (const network of open) if (network.state !== 'in flight') open.delete(network);
  return open.size < MAX_OPEN;
}

interface RefreshedRequest extends QueuedRequest {
  finish(timedOut?: boolean): void;
}

/**
 * Refreshes an entry in the background after the page was given `stale`. An overdue network request
 * goes on if there is room, and is aborted otherwise. A new one waits for room. Finishes the request
 * at the end.
 */
export function refresh(parts: RequestParts, request: RefreshedRequest, stale: Reply): void {
  const { key, url, policy, client, network: overdue } = request;
  const { cacheUpdate, unshared } = policy;
  const lane = (lanes[originOf(url)] ??= { open: new Set(), waiting: [] });
  let timer: number | undefined;

  function end(timedOut?: boolean): void {
    clearTimeout(timer);
    request.finish(timedOut);
    while (lane.waiting[0] && parts.faults.attempt(lane.waiting[0]) !== false) lane.waiting.shift();
  }

  /** Without a `timeout`, a response gets more time for as long as some of it keeps coming. */
  function limitTime(network: NetworkRequest): void {
    const { progress } = network;
    timer = setTimeout(() => {
      if (!client.timeout && network.progress !== progress) return limitTime(network);
      end(true);
      // A call that has joined must not be left to wait for a request that the page never made.
      if (network.sender === request) network.giveUp();
    }, client.timeout || TIME_LIMIT);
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

  function begin(): boolean {
    const isFull = !hasRoom(lane);
    // While this waited, the user may have logged out, or a token may have changed.
    const isUnwanted = request.standing === 'superseded' || parts.tokens.areUsedUp(url);
    if (isUnwanted || (overdue && isFull && !lane.open.has(overdue))) {
      request.finish();
      return true;
    }
    const options = { bypassHttpCache: true, unshared, onlyJoins: isFull };
    if (overdue) overdue.add(request, onAnswer);
    else request.joinOrSend(request.findEntry(), options, onAnswer);
    if (!request.network) return false;
    lane.open.add(request.network);
    limitTime(request.network);
    return true;
  }

  if (!begin()) lane.waiting.push(begin);
}
