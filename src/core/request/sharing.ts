import { Set } from '../../platform';
import { sharingKeyOf } from '../keys/variants';
import type { NetworkOptions } from '../request-interfaces';
import type { NetworkRequest, QueuedRequest } from './network-request';

/**
 * Decides whether a request shares another's network request. Returns the one to join, or undefined if
 * the request needs its own. `others` are the open requests for the same entry.
 */
export function networkRequestToJoin(
  request: QueuedRequest,
  others: QueuedRequest[],
  { sync, bypassHttpCache, unshared }: NetworkOptions,
): NetworkRequest | undefined {
  const { store, client, policy } = request;
  if (sync || request.sendsAlone) return undefined;

  // A change has lowered the standing of those whose answer it may have outdated.
  const open = others.flatMap((other) =>
    other.store === store && other.standing === 'current' && other.network?.state === 'in flight'
      ? other.network
      : [],
  );
  const isAlike = ({ sender }: NetworkRequest): boolean =>
    !sender.sendsAlone &&
    sender.client.sentAs === client.sentAs &&
    sharingKeyOf(sender) === sharingKeyOf(request);
  const [newest, older] = [...new Set(open)]
    .filter(isAlike)
    .sort((first, second) => second.order - first.order);

  if (!newest || newest.isSuspect) return undefined;
  if (policy.cacheStrategy.needsNewRequest && !newest.isJustSent) return undefined;
  // A second request may get past one that hangs. A third would only pile up, so it joins instead.
  if (newest.isOverdue) return older && policy.cacheNetworkTimeout < Infinity ? newest : undefined;
  return !unshared && (!bypassHttpCache || newest.bypassHttpCache) ? newest : undefined;
}
