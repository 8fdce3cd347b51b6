import type { Host, KeyedRequest } from '../../core/host';
import { isSameOrigin } from '../../core/keys/url';
import { findIn } from '../../platform';

/**
 * Names what keeps the reply to `early` from answering `call`, or returns undefined. The key alone
 * is not enough: `beforeSend` has not run for `early`, and a `cacheKey` hides the headers that it
 * adds. A header that never enters a key counts if `early` lacked it, or if `vary` names it.
 */
export function differenceOf(
  { http: { isVolatile }, builtIns: { JSON } }: Host,
  early: KeyedRequest,
  call: KeyedRequest,
  vary: string[],
): string | undefined {
  // jQuery adds `X-Requested-With` by itself.
  const isLacking = (name: string): boolean =>
    !early.headers?.has(name) && (name !== 'x-requested-with' || !isSameOrigin(early.url));
  const header = findIn(
    [...(early.headers?.keys() ?? []), ...(call.headers?.keys() ?? [])],
    (name) =>
      (!isVolatile(name) || vary.includes(name) || isLacking(name)) &&
      early.headers?.get(name) !== call.headers?.get(name),
  );
  const echoOf = ({ echo }: KeyedRequest): string => JSON.stringify([...(echo ?? [])]);

  // A watch has its own rules for how new an answer must be.
  if (call.client.sync || call.sendsAlone || call.client.lookup || call.method) {
    return 'kind of call';
  }
  if (call.client.sentAs !== early.client.sentAs || header === 'accept') return 'dataType';
  if (header) return `${header} header`;
  if (call.url !== early.url || echoOf(call) !== echoOf(early)) return 'parameter';
  if (call.key !== early.key) {
    return (call.policy.cacheKey ?? early.policy.cacheKey) ? 'cacheKey' : 'login or mimeType';
  }
  return call.policy.cacheStrategy.name === early.policy.cacheStrategy.name
    ? undefined
    : 'cacheStrategy';
}
