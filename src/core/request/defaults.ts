import { byLowerName } from '../keys/key';
import { askServer, type Policy } from '../options/policy';

/** Describes a call whose `localCache` is a default and not its own. */
export interface Inherited {
  /** Whether an option of the call, such as `cache: false`, asks for the server. */
  asksForServer: boolean;
  /** The headers from `$.ajaxSetup`. A no-cache among them says nothing about this one call. */
  defaultHeaders?: object;
}

/** If a call that is cached only by default asks for the server, it gets the server. */
export function giveWayToCall(
  policy: Policy,
  headers: object,
  { asksForServer, defaultHeaders }: Inherited,
): void {
  const hasNoCache = (name: string): boolean => {
    const value = byLowerName(headers).get(name) ?? '';
    return (
      /no-cache|no-store|max-age=0/i.test(value) && byLowerName(defaultHeaders).get(name) !== value
    );
  };
  if (!asksForServer && !['cache-control', 'pragma'].some(hasNoCache)) return;
  askServer(policy);
  policy.unshared = true;
}
