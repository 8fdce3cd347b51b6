import type { Call } from '../../core/queue/call';
import type { Reply } from '../../core/http/reply';
import type { CacheStatus } from '../../core/options/request-options';
import type { Converted } from '../../core/strategies/strategy';
import type { Body } from '../../storage/content';

/** One state of the watched data, as the server gave it. */
export interface Version {
  /** What tells it from others. Nothing differs from all. */
  body: Body | undefined;
  context: unknown;
  /** The arguments for `success`, with a copy of the data. Nothing if it does not convert. */
  copy(): Converted | undefined;
  /** The arguments that its request has already made, for the first who needs them. */
  ready?: Converted;
}

export function versionOf(call: Call<unknown>, status: CacheStatus, reply: Reply): Version {
  return {
    body: reply.fault ? undefined : reply.body,
    context: call.context,
    copy() {
      const converted = call.convert?.(reply)?.[0];
      if (converted) (converted[2] as JQuery.jqXHR).cacheStatus = status;
      return converted;
    },
  };
}

/** For a request that the cache could not take, and so cannot convert again. */
export function bypassedVersion(context: unknown, [data, ...rest]: Converted): Version {
  return {
    body: (rest[1] as JQuery.jqXHR).responseText,
    context,
    copy: () => [structuredClone(data), ...rest],
  };
}
