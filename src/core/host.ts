// The interface between the engine and its add-ons. It is not public. An add-on listens to hooks, and
// acts through `Host` and `KeyedRequest`. Lint lists the few pure modules that it may import besides.
import { currentTime, Date, JSON, Map, Math, navigator, Set } from '../platform';
import { checksum } from '../storage/checksum';
import { decodeContent, encodeContent } from '../storage/codec';
import { isSameBody } from '../storage/content';
import { toId, type Entry } from '../storage/index/record';
import { toJson } from '../storage/json';
import type { Registry } from '../storage/registry';
import type { Codec, StorageLike } from '../storage/storage-options';
import type { Store } from '../storage/store';
import { readLocal, writeLocal } from '../storage/web-storage';
import type { Cache } from './api/cache-interface';
import { readCallback, readFlag, readOptions } from './checks';
import type { EntryInfo } from './entry-info';
import type { CacheEvent, Events } from './events';
import type { Faults } from './faults';
import type { AppliedChange, EndRequest, HookListeners, RequestEnd, SentRequest } from './hooks';
import { cacheBustingHeaders } from './http/message';
import type { Changes } from './invalidation/apply-changes';
import type { Change } from './invalidation/change-description';
import type { Writes } from './invalidation/writes';
import type { Tokens } from './keys/csrf-tokens';
import { identify, isVolatile, normalUrl } from './keys/key';
import { varyOf } from './keys/variants';
import { readLabel, type Settings } from './options/configuration';
import { parseDuration } from './options/duration';
import { createSpellingCheck } from './options/policy';
import type { OwnRequests } from './own-requests';
import type { Converted, KeyedRequest, Send } from './request-interfaces';
import { readRequestTest } from './routes/match';
import { parametersOf, realMethodOf } from './routes/parameters';
import type { Routes } from './routes/routes';
import type { StoreChooser } from './scope';
import { parseSelector, type Filter } from './selectors';

export type {
  AppliedChange,
  Converted,
  EndRequest,
  HookListeners,
  KeyedRequest,
  RequestEnd,
  Send,
  SentRequest,
};
export type { CacheEvent, Change, Codec, Entry, EntryInfo, Filter, StorageLike, Store };

// An add-on is a script of its own. It borrows the groups below, and so needs no copy of their code.

/** The checks of options. */
export const READERS = {
  options: readOptions,
  flag: readFlag,
  label: readLabel,
  callback: readCallback,
  duration: parseDuration,
  selector: parseSelector,
  match: readRequestTest,
  spellingCheck: createSpellingCheck,
};

/** The built-ins as the main script has found them. On some pages, finding one costs a frame. */
export const BUILT_INS = { Date, JSON, Map, Math, navigator, Set, currentTime };

/** How the engine tells requests apart, and gets one past the browser's own cache. */
export const HTTP = {
  cacheBustingHeaders,
  identify,
  isVolatile,
  normalUrl,
  parametersOf,
  realMethodOf,
  varyOf,
};

/** How the engine names, writes, checks and compares what it stores. */
export const STORAGE = {
  checksum,
  decodeContent,
  encodeContent,
  isSameBody,
  readLocal,
  toId,
  toJson,
  writeLocal,
};

export interface Host {
  /** The public cache object, without the members that need jQuery. */
  cache: Cache;
  /** Adds listeners to the engine's hooks. Returns the function that removes them. */
  on: (listeners: Partial<HookListeners>) => () => void;
  /** What add-ons keep for the whole page. The engine never looks into it. */
  addOnState?: object;
  /** False on a server. */
  inBrowser: boolean;
  /** Returns the current scope. Runs the `scope` hook first if that has changed. */
  scope: () => string;
  readonly settings: Readonly<Pick<Settings, 'storage' | 'enabled' | 'codec'>>;
  events: Pick<Events, 'report' | 'fault' | 'emit'>;
  faults: Readonly<Faults>;
  routes: Pick<Routes, 'routeFor' | 'isWrite'>;
  storeFor: StoreChooser['storeFor'];
  queue: { open(id: string): KeyedRequest[] };
  /** The requests that `$.ajax` and `cachedFetch` have open in the browser. */
  ownRequests: Readonly<OwnRequests>;
  writes: Writes;
  changes: Omit<Changes, 'currentEntry'>;
  tokens: Omit<Tokens, 'forget'>;
  stores: Pick<Registry, 'all' | 'open' | 'track' | 'mayWrite'>;
  readers: typeof READERS;
  builtIns: typeof BUILT_INS;
  http: typeof HTTP;
  storage: typeof STORAGE;
}
