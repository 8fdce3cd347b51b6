// A cache that a call has not asked for gives way when the call asks for the server.
import type { Policy } from '../options/policy';

/** Whether a request has a header that forbids a cached answer, and not from the page's `defaults`. */
export function asksForServer(headers: Map<string, string>, defaults: object = {}): boolean {
  return ['cache-control', 'pragma'].some((name) => {
    const value = headers.get(name) ?? '';
    return (
      /no-cache|no-store|max-age=0/i.test(value) &&
      !Object.entries(defaults).some(
        ([other, text]) => other.toLowerCase() === name && text === value,
      )
    );
  });
}

/** Makes each call reach the server. The entry can still stand in during an outage. */
export function askServer(policy: Policy): void {
  if (policy.strategy !== 'reload' && policy.strategy !== 'cache-only')
    policy.strategy = 'network-first';
  policy.alone = true;
}
