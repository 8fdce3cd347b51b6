import { Set } from '../../platform';
import type { NetworkOptions } from '../client';
import { sharingKeyOf } from '../keys/variants';
import type { NetworkRequest, QueuedRequest } from './network-request';

/**
 * Decides whether a request shares another's network request. Returns the one to join, or undefined if
 * the request needs its own. `others` are the open requests for the same entry.
 */
export function networkRequestToJoin(
  request: QueuedRequest,
  others: QueuedRequest[],
  sync: boolean,
  { bypassHttpCache, unshared }: NetworkOptions,
): NetworkRequest | undefined {
  const { store, client, policy } = request;
  if (sync || request.sendsAlone) return undefined;

  const open = new Set<NetworkRequest>();
  for (const other of others) {
    // A change has lowered the standing of those whose answer it may have outdated.
    const isUsable = other.store === store && other.standing === 'current';
    if (isUsable && other.network?.state === 'in flight') open.add(other.network);
  }
  const isAlike = ({ sender }: NetworkRequest): boolean =>
    !sender.sendsAlone &&
    sender.client.sentAs === client.sentAs &&
    sharingKeyOf(sender) === sharingKeyOf(request);
  const [newest, older] = [...open]
    .filter(isAlike)
    .sort((first, second) => second.order - first.order);

  if (!newest || newest.isSuspect) return undefined;
  if (policy.cacheStrategy.needsNewRequest && !newest.isJustSent) return undefined;
  // A second request may get past one that hangs. A third would only pile up, so it joins instead.
  if (newest.isOverdue) return older && policy.cacheNetworkTimeout < Infinity ? newest : undefined;
  return !unshared && (!bypassHttpCache || newest.bypassesHttpCache) ? newest : undefined;
}
