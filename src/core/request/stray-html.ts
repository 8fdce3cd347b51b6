// A log-in page or a maintenance page comes with a 200, in place of the data that was asked for.
import { headerOf, isSuccess, type Reply } from '../http/message';
import { originOf, pathOf } from '../keys/url';
import type { KeyedRequest } from '../request-interfaces';

/** Whether a reply is a success with an HTML page. Many servers give an empty 204 that type too. */
export function isPage(reply: Reply): boolean {
  // Every binary hit asks this, so the headers are searched and not parsed.
  return (
    isSuccess(reply) && reply.status !== 204 && /^content-type: *text\/html/im.test(reply.headers)
  );
}

/** Returns why a reply seems to be a page in place of a request's data, or undefined. */
export function reasonToSuspect(
  { url, policy, client }: KeyedRequest,
  reply: Reply,
): string | undefined {
  const pathname = (address = url): string => pathOf(address).slice(originOf(address).length);
  const isFromElsewhere =
    reply.redirected && !policy.cacheRedirects && pathname(reply.url) !== pathname();
  if (isFromElsewhere && /^content-type:[^;\n]*html/im.test(reply.headers)) {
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
  const type = headerOf(stored, 'content-type');
  const isSeededText = stored.source === 'value' && /^text/.test(type);
  return isSuccess(stored) && !isSeededText && /^(?!text\/html)./i.test(type);
}
