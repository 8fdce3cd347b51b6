import type { Converted, KeyedRequest } from '../../core/host';
import type { Reply } from '../../core/http/message';
import type { CacheStatus } from '../../core/strategies';
import { globalObject } from '../../platform';
import type { Body } from '../../storage/content';

/** The watched data at one time, as the server sent it. */
export interface Snapshot {
  /** Snapshots are compared by this. Undefined differs from every other snapshot. */
  body: Body | undefined;
  /** `this` for `success`. */
  context: unknown;
  /**
   * Returns the arguments for `success`, with a copy of the data. Returns undefined if the body
   * does not convert.
   */
  copy(): Converted | undefined;
  /**
   * The arguments that the request has already converted. The first use takes them, which saves a
   * copy.
   */
  ready?: Converted;
}

/** Returns a snapshot of a reply that came through the cache. */
export function snapshotOf({ client }: KeyedRequest, status: CacheStatus, reply: Reply): Snapshot {
  return {
    body: reply.fault ? undefined : reply.body,
    context: client.context,
    copy() {
      const converted = client.convert?.(reply)?.[0];
      if (converted) (converted[2] as JQuery.jqXHR).cacheStatus = status;
      return converted;
    },
  };
}

/** Returns a snapshot of a request that bypassed the cache, and so cannot be converted again. */
export function bypassedSnapshot(context: unknown, [data, ...rest]: Converted): Snapshot {
  return {
    body: (rest[1] as JQuery.jqXHR).responseText,
    context,
    copy: () => [globalObject.structuredClone(data), ...rest],
  };
}
