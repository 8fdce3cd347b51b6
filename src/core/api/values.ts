import { toId, type Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import { infoOf, isFresh } from '../entry-info';
import type { Events } from '../events';
import { exceptionReply, isSuccess, type Reply } from '../http/reply';
import { toReply, toValue } from '../http/serialisation';
import type { Changes } from '../invalidation/changes';
import type { KeyedRequest } from '../keys/key';
import { readCallback, readKey, readNames } from '../options/checks';
import { parseDuration } from '../options/duration';
import { readPolicy, type Policy } from '../options/policy';
import type { Requests } from '../request/lifecycle';
import { findEntry } from '../request/reading';
import type { Storing } from '../request/storing';
import type { StoreChooser } from '../store-choice';
import type { Cache, ReadOptions, WriteOptions } from './cache-interface';

function toKeyedValue(key: string, { ttl, tags }: WriteOptions = {}): KeyedRequest {
  const policy: Policy = { ...readPolicy({}), cacheTags: readNames('tags', tags) };
  if (ttl != null) policy.cacheTTL = parseDuration('ttl', ttl);
  return { policy, key: readKey('key', key), url: '' };
}

/** The members of the cache that read and write one key. */
export type ValueCache = Pick<Cache, 'get' | 'peek' | 'set' | 'getOrSet' | 'info'>;

interface Dependencies {
  scope: () => string;
  chooser: StoreChooser;
  stores: Registry;
  events: Events;
  changes: Changes;
  storing: Storing;
  requests: Requests;
}

export function createValueCache({
  scope,
  chooser,
  stores,
  events,
  changes,
  storing,
  requests,
}: Dependencies): ValueCache {
  /**
   * A value can only be in the configured store. A response can be in any store that a request has
   * named.
   */
  function find(key: string, allowStale?: boolean): [Store, Entry] | undefined {
    const id = toId(scope(), readKey('key', key));
    const configured = chooser.storeFor(true);
    for (const store of [configured, ...stores.all()]) {
      const entry = findEntry(changes, store, id);
      if (entry && (store === configured || entry.url)) {
        return allowStale || isFresh(entry, Date.now()) ? [store, entry] : undefined;
      }
    }
    return undefined;
  }

  function toResult<Value, Fallback>(
    found: [Store, Entry] | undefined,
    reply: unknown,
    { validate, fallback }: ReadOptions<Value, Fallback>,
  ): Value | Fallback {
    if (validate != null) readCallback('validate', validate);
    if (found && reply && isSuccess(reply as Reply)) {
      const [store, entry] = found;
      const value = toValue(reply as Reply) as Value;
      store.touch(entry);
      try {
        if (!validate || validate(value, infoOf(entry, Date.now()))) return value;
      } catch (error) {
        events.report(error, entry.key);
      }
    }
    return fallback as Fallback;
  }

  return {
    async get(key, options = {}) {
      const found = find(key, options.allowStale);
      return toResult(found, await found?.[0].load(found[1]), options);
    },
    peek(key, options = {}) {
      const found = find(key, options.allowStale);
      return toResult(found, found?.[0].peek(found[1]), options);
    },
    info(key) {
      const found = find(key, true);
      return found && infoOf(found[1], Date.now());
    },
    set: async (key, value, options) =>
      storing.overwrite(toKeyedValue(key, options), toReply(value)),
    getOrSet: <Value>(
      key: string,
      loader: () => Value | PromiseLike<Value>,
      options?: WriteOptions,
    ) =>
      new Promise<Value>((resolve, reject) => {
        readCallback('loader', loader);
        const load = async (): Promise<Reply> => toReply(await loader());
        requests.start({
          ...toKeyedValue(key, options),
          sentAs: 'value',
          send({ finish }) {
            load().then(finish, (error: unknown) => finish(exceptionReply(error)));
            // A loader cannot be aborted, and `getOrSet` offers no way to try.
            return () => undefined;
          },
          deliver({ reply, accept }) {
            accept?.([undefined, 'success', undefined], reply.format);
            (isSuccess(reply) ? resolve : reject)(toValue(reply) as Value);
          },
        });
      }),
  };
}
