import { isVolatile } from '../../core/keys/key';
import type { Call } from '../../core/queue/call';

/**
 * Names what keeps the reply to `early` from answering `call`, or returns undefined. The key alone
 * is not enough: `beforeSend` has not run for `early`, and a `cacheKey` hides the headers that it
 * adds. Headers that never enter a key count only if `vary` names them.
 */
export function differenceOf(
  early: Call<unknown>,
  call: Call<unknown>,
  vary: string[],
): string | undefined {
  const header = [...(early.headers?.keys() ?? []), ...(call.headers?.keys() ?? [])].find(
    (name) =>
      (!isVolatile(name) || vary.includes(name)) &&
      early.headers?.get(name) !== call.headers?.get(name),
  );
  const echoOf = ({ echo }: Call<unknown>): string => JSON.stringify([...(echo ?? [])]);

  // A watch has its own rules for how new an answer must be.
  if (call.sync || call.conditional || call.lookup || call.method) return 'kind of call';
  if (call.sentAs !== early.sentAs || header === 'accept') return 'dataType';
  if (header) return `${header} header`;
  if (call.url !== early.url || echoOf(call) !== echoOf(early)) return 'parameter';
  if (call.key !== early.key) {
    return (call.policy.cacheKey ?? early.policy.cacheKey) ? 'cacheKey' : 'login or mimeType';
  }
  return call.policy.cacheStrategy === early.policy.cacheStrategy ? undefined : 'cacheStrategy';
}
