// Which responses an entry may hold.
import { httpRules } from '../http/cache-control';
import { headerOf, isSuccess, type Reply } from '../http/reply';
import type { KeyedRequest } from '../keys/key';
import { originOf, pathOf } from '../keys/url';
import type { Policy } from '../options/policy';

function isWanted({ cacheStatuses, cacheTTL }: Policy, reply: Reply): boolean {
  const { status } = reply;
  if (cacheStatuses) return cacheStatuses.has(status);
  // A 202 is not the result yet.
  if (isSuccess(reply) && status !== 202) return true;
  const now = Date.now();
  return cacheTTL === 'http' && status !== 304 && httpRules(reply, now, now).lifetime > 0;
}

function mayBeLogInPage({ url }: KeyedRequest, reply: Reply): boolean {
  const pathname = (address = url): string => pathOf(address).slice(originOf(address).length);
  return pathname(reply.url) !== pathname() && /^[^;]*html/i.test(headerOf(reply, 'content-type'));
}

/** Returns why a reply must not be stored or served for this request, or undefined if it may be. */
export function reasonNotToCache(request: KeyedRequest, reply: Reply): string | undefined {
  if (reply.source !== 'value' && !isWanted(request.policy, reply)) return `status ${reply.status}`;
  return reply.redirected && !request.policy.cacheRedirects && mayBeLogInPage(request, reply)
    ? 'HTML from a redirect may be a log-in page'
    : undefined;
}
