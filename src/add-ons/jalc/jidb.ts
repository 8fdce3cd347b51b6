import type { JQueryApi } from '../../adapters/jquery/plugin';
import { readKey } from '../../core/checks';
import type { Host } from '../../core/host';
import { createError, findIn, JSON, Promise, startsWith } from '../../platform';
import { removeKey } from '../remove-key';
import { jalicDatabase, type JalicRecord } from './jalic-database';

/** The tag of every item of `$.jidb`. */
const TAG = 'jidb';
/** The start of a second tag, which holds the item's `dataType`. */
const TYPE_TAG = 'jidb:';

/** Jalic's `$.jidb`. A name is a key of the cache. */
export interface Jidb {
  /** Stores an item. `dataType` is `typeof data` unless given. */
  setItem(name: string, data: unknown, dataType?: string): JQuery.Promise<void>;
  /** Resolves to an item, or to undefined if there is no such item. */
  getItem(name: string): JQuery.Promise<JalicRecord | undefined>;
  /** Removes one item. */
  removeItem(name: string): JQuery.Promise<void>;
  /** Removes all items and all cached responses. */
  clear(): JQuery.Promise<void>;
}

export function createJidb(jq: JQueryApi, host: Host): Jidb {
  const { cache } = host;

  function toJqueryPromise<Arguments extends unknown[], T>(
    action: (...parameters: Arguments) => Promise<T>,
  ): (...parameters: Arguments) => JQuery.Promise<T> {
    return (...parameters) => {
      const deferred = jq.Deferred<T>();
      action(...parameters).then(
        (value) => void deferred.resolve(value),
        (error: unknown) => void deferred.reject(error),
      );
      return deferred.promise();
    };
  }

  return {
    setItem: toJqueryPromise(async (name: string, data: unknown, dataType?: string) => {
      const tags = [TAG, TYPE_TAG + (dataType || typeof data)];
      if (!(await cache.set(name, data, { ttl: Infinity, tags }))) {
        throw createError(`ajaxCache: there is no room to store ${JSON.stringify(name)}`);
      }
      await jalicDatabase().remove(name);
    }),
    getItem: toJqueryPromise(async (name: string) => {
      const info = cache.info(name);
      const data = await cache.get(name);
      if (info && data !== undefined) {
        const dataType = findIn(info.tags, (tag) => startsWith(tag, TYPE_TAG))?.slice(
          TYPE_TAG.length,
        );
        return { jdName: name, storedAt: info.storedAt, dataType, data };
      }
      // Jalic's own item is read where it is, because it can hold data that the cache would refuse
      // or evict.
      return host.scope() ? undefined : jalicDatabase().get(name);
    }),
    removeItem: toJqueryPromise(async (name: string) => {
      await Promise.all([removeKey(host, readKey('key', name)), jalicDatabase().remove(name)]);
    }),
    clear: toJqueryPromise(async () => {
      await Promise.all([cache.remove([{ tag: TAG }, ({ url }) => url]), jalicDatabase().clear()]);
    }),
  };
}
