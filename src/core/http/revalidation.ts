import { headerOf, type Reply } from './reply';

/** The header that asks whether `reply` is still current, if it has a validator. */
export function conditionFor(reply: Reply): Record<string, string> | undefined {
  // A validator belongs to the address that answered, and a redirect may now lead elsewhere.
  if (reply.redirected) return undefined;
  const tag = headerOf(reply, 'etag');
  const modified = headerOf(reply, 'last-modified');
  if (tag) return { 'If-None-Match': tag };
  return modified ? { 'If-Modified-Since': modified } : undefined;
}

/** The held reply with the headers of a 304, but for those that describe the body. */
export function renew(held: Reply, notModified: Reply): Reply {
  const nameOf = (line: string): string => line.slice(0, line.indexOf(':')).toLowerCase();
  const updates = notModified.headers
    .split('\r\n')
    .filter((line) => line && !/^content-(length|type|encoding|range)$/.test(nameOf(line)));
  // The old Age would make the renewed reply as old as it was.
  const replaced = ['', 'age', ...updates.map(nameOf)];
  const kept = held.headers.split('\r\n').filter((line) => !replaced.includes(nameOf(line)));
  return { ...held, headers: `${[...kept, ...updates].sort().join('\r\n')}\r\n` };
}
