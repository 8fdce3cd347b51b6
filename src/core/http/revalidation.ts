import { Map } from '../../platform';
import { headerOf, headersOf, joinHeaders, type Reply } from './message';

/** Returns the conditional header that revalidates `reply`, if the reply has a validator. */
export function conditionFor(reply: Reply): Record<string, string> | undefined {
  // A validator belongs to the address that answered, and a redirect may now lead elsewhere.
  if (reply.redirected) return undefined;
  const tag = headerOf(reply, 'etag');
  const modified = headerOf(reply, 'last-modified');
  if (tag) return { 'If-None-Match': tag };
  return modified ? { 'If-Modified-Since': modified } : undefined;
}

/** Returns the stored reply with the headers of a 304, except for those that describe the body. */
export function renew(stored: Reply, notModified: Reply): Reply {
  const updates = headersOf(notModified).filter(
    ([name]) => !/^content-(length|type|encoding|range)$/.test(name),
  );
  // The old Age and Date are dropped, or the renewed reply would seem as old as before.
  const replaced = new Map([['age', ''], ['date', ''], ...updates]);
  const kept = headersOf(stored).filter(([name]) => !replaced.has(name));
  return { ...stored, headers: joinHeaders([...kept, ...updates].sort()) };
}
