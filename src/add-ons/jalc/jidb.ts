import type { JQueryApi } from '../../adapters/jquery/jquery-api';
import type { Engine } from '../../core/engine';
import { readKey } from '../../core/options/checks';
import { jalicDatabase, type JalicRecord } from './jalic-database';
import { removeKey } from '../remove-key';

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

export function createJidb(jq: JQueryApi, engine: Engine): Jidb {
  const { cache } = engine;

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
        throw new Error(`ajaxCache: there is no room to store ${JSON.stringify(name)}`);
      }
      await jalicDatabase.remove(name);
    }),
    getItem: toJqueryPromise(async (name: string) => {
      const info = cache.info(name);
      const data = await cache.get(name);
      if (info && data !== undefined) {
        const dataType = info.tags.find((tag) => tag.startsWith(TYPE_TAG))?.slice(TYPE_TAG.length);
        return { jdName: name, storedAt: info.storedAt, dataType, data };
      }
      // Jalic's own item is read where it is, because it can hold data that the cache would refuse
      // or evict.
      return engine.scope() ? undefined : jalicDatabase.get(name);
    }),
    removeItem: toJqueryPromise(async (name: string) => {
      await Promise.all([removeKey(engine, readKey('key', name)), jalicDatabase.remove(name)]);
    }),
    clear: toJqueryPromise(async () => {
      await Promise.all([cache.remove([{ tag: TAG }, ({ url }) => url]), jalicDatabase.clear()]);
    }),
  };
}
