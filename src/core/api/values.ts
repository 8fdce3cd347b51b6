import { currentTime, Promise, queueMicrotask } from '../../platform';
import { isFresh, toId, type Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import { isBadOption, readCallback, readKey, readNames } from '../checks';
import { infoOf } from '../entry-info';
import { exceptionReply, isSuccess, type Reply } from '../http/message';
import { toReply, toValue } from '../http/serialisation';
import { parseTtl } from '../options/duration';
import { createSpellingCheck, readPolicy, type Policy } from '../options/policy';
import type { RequestParts } from '../request/parts';
import { CacheRequest } from '../request/request';
import type { Client } from '../request-interfaces';
import type { Cache, ReadOptions, WriteOptions } from './cache-interface';

const checkSpelling = createSpellingCheck(['ttl', 'tags', 'allowStale', 'validate', 'fallback']);

const doNothing = (): void => undefined;

/** The client of a `set`, which sends nothing and answers no one. */
const NO_CALLER: Client = {
  sentAs: 'value',
  send: () => doNothing,
  deliver: doNothing,
  bypass: doNothing,
};

function policyOf(options: WriteOptions = {}): Policy {
  const { ttl, tags } = options;
  checkSpelling(options);
  const policy: Policy = { ...readPolicy({}), cacheTags: readNames('tags', tags) };
  if (ttl != null) policy.cacheTTL = parseTtl('ttl', ttl);
  return policy;
}

/** The members of the cache that read and write one key. */
export type ValueCache = Pick<Cache, 'get' | 'peek' | 'set' | 'getOrSet' | 'info'>;

export function createValueCache(parts: RequestParts & { stores: Registry }): ValueCache {
  const { scope, storeFor, stores, events, faults, changes } = parts;

  function requestFor(
    key: string,
    options: WriteOptions | undefined,
    client: Client,
  ): CacheRequest {
    return new CacheRequest(
      parts,
      policyOf(options),
      { key: readKey('key', key), url: '' },
      client,
    );
  }

  /**
   * A value can only be in the configured store. A response can be in any store that a request has
   * named.
   */
  function find(key: string, allowStale?: boolean): [Store, Entry] | undefined {
    const id = toId(scope(), readKey('key', key));
    const configured = storeFor(true);
    for (const store of [configured, ...stores.all()]) {
      const entry = changes.currentEntry(store, id);
      if (entry && (store === configured || entry.url)) {
        return allowStale || isFresh(entry, currentTime()) ? [store, entry] : undefined;
      }
    }
    return undefined;
  }

  function toResult<Value, Fallback>(
    found: [Store, Entry] | undefined,
    reply: unknown,
    options: ReadOptions<Value, Fallback>,
  ): Value | Fallback {
    const { validate, fallback } = options;
    checkSpelling(options);
    if (validate != null) readCallback('validate', validate);
    if (found && reply && isSuccess(reply as Reply)) {
      const [store, entry] = found;
      const value = toValue(reply as Reply) as Value;
      store.touch(entry);
      try {
        if (!validate || validate(value, infoOf(entry, currentTime()))) return value;
      } catch (error) {
        events.report(error, entry.key);
      }
    }
    return fallback as Fallback;
  }

  return {
    async get(key, options = {}) {
      const isUnchecked = (): unknown => found && changes.journal.isUnchecked(found[1]);
      let found = find(key, options.allowStale);
      if (isUnchecked()) {
        await changes.journal.check();
        found = find(key, options.allowStale);
        if (isUnchecked() && !options.allowStale) found = undefined;
      }
      return toResult(found, await found?.[0].loadContent(found[1]), options);
    },
    peek(key, options = {}) {
      // This call cannot wait for the check, but later ones gain from it.
      queueMicrotask(changes.journal.check);
      const found = find(key, options.allowStale);
      return toResult(found, found?.[0].peekContent(found[1]), options);
    },
    info(key) {
      const found = find(key, true);
      return found && infoOf(found[1], currentTime());
    },
    set: async (key, value, options) =>
      requestFor(key, options, NO_CALLER).overwrite(toReply(value)),
    getOrSet: <Value>(
      key: string,
      loader: () => Value | PromiseLike<Value>,
      options?: WriteOptions,
    ) =>
      new Promise<Value>((resolve, reject) => {
        readCallback('loader', loader);
        const load = async (): Promise<Reply> => toReply(await loader());
        let isSettled = false;
        function settle(reply: Reply): void {
          (isSuccess(reply) ? resolve : reject)(toValue(reply) as Value);
          isSettled = true;
        }
        const client: Client = {
          ...NO_CALLER,
          send({ finish }) {
            load().then(finish, (error: unknown) => finish(exceptionReply(error)));
            // A loader cannot be aborted, and `getOrSet` offers no way to try.
            return doNothing;
          },
          deliver({ reply, isNew }, request) {
            if (isNew) request.commit(reply);
            settle(reply);
          },
          bypass(reply) {
            if (!isSettled) (async () => reply ?? load())().then(settle).catch(reject);
          },
        };
        try {
          requestFor(key, options, client).start();
        } catch (error) {
          if (isBadOption(error)) throw error;
          faults.report(error);
          client.bypass();
        }
      }),
  };
}
