// A log-in page or a maintenance page comes with a 200, in place of the data that was asked for.
import type { KeyedRequest } from '../client';
import { headerOf, isSuccess, type Reply } from '../http/message';
import { originOf, pathOf } from '../keys/url';

/** Whether a reply is a success with an HTML page. Many servers give an empty 204 that type too. */
export function isPage(reply: Reply): boolean {
  return isSuccess(reply) && reply.status !== 204 && hasType(reply, /^text\/html/i);
}

function hasType(reply: Reply, pattern: RegExp): boolean {
  return pattern.test(headerOf(reply, 'content-type'));
}

/** Returns why a reply seems to be a page in place of a request's data, or undefined. */
export function reasonToSuspect(
  { url, policy, client }: KeyedRequest,
  reply: Reply,
): string | undefined {
  const pathname = (address = url): string => pathOf(address).slice(originOf(address).length);
  const isFromElsewhere =
    reply.redirected && !policy.cacheRedirects && pathname(reply.url) !== pathname();
  if (isFromElsewhere && hasType(reply, /^[^;]*html/i)) {
    return 'HTML from a redirect may be a log-in page';
  }
  const isInPlaceOfFile =
    client.kind &&
    client.kind !== 'text' &&
    isPage(reply) &&
    !/\.html?$/i.test(pathname()) &&
    !/^attachment/i.test(headerOf(reply, 'content-disposition'));
  return isInPlaceOfFile ? 'HTML in place of other data' : undefined;
}

/** Whether a stored reply is data that a page must not replace. A seeded text may be HTML. */
export function isOtherThanPage(stored: Reply): boolean {
  const isSeededText = stored.source === 'value' && hasType(stored, /^text/);
  return isSuccess(stored) && !isSeededText && hasType(stored, /^(?!text\/html)./i);
}
