// A request's two faces: the client that its adapter gives it, and what all others see of it.
import type { BodyKind } from '../storage/content';
import type { Entry, EntryMetadata } from '../storage/index/record';
import type { Store } from '../storage/store';
import type { Reply } from './http/message';
import type { Identity } from './keys/key';
import type { Ttl } from './options/duration';
import type { Policy } from './options/policy';
import type { PendingEntry } from './selectors';
import type { Steps } from './steps';
import type { Answer, CacheStatus, Strategy, Use } from './strategies';

/** The arguments for the page's callbacks, as the adapter has converted them from a reply. */
export type Converted = [data: unknown, textStatus: string, response: unknown];

/** A converted reply, and how `cache.get` should parse its text later. */
export type Conversion = [Converted, Reply['format']];

export interface SendOptions<Progress = unknown> {
  /** The conditional header to add, for a revalidation. */
  condition?: Record<string, string>;
  /** Whether the browser's HTTP cache must not answer. */
  bypassHttpCache?: boolean;
  sync: boolean;
  /** Called by a sender that has the status long before the body. */
  onHead?: (head: Reply) => void;
  /** Passes the request's progress to every caller that shares it. */
  notify: (progress: Progress) => void;
  /** Reports an error of the plugin's own. The reply is still to come, and is not stored. */
  onFault?: (error: unknown) => void;
  /** Called once, with the response or the failure. */
  finish: (reply: Reply) => void;
}

/** Sends a request. Returns the function that aborts it. Throws only if nothing was sent. */
export type Send = (options: SendOptions) => () => void;

/** An adapter's side of a request: how it is sent, and how the page gets its answer. */
export interface Client<Progress = unknown> {
  /** The only kind of body that the caller can use. Undefined if any kind will do. */
  kind?: BodyKind;
  /** How the request is sent and read. Calls share a network request only if this is the same. */
  sentAs: string;
  /** Whether the call has `async: false`. */
  sync?: boolean;
  /** Whether the call only fills its entry, and delivers nothing to the page. */
  onlyFills?: boolean;
  /** Whether a conditional header may be added. Across origins that would cost a preflight. */
  revalidates?: boolean;
  /** How long a background refresh may take, in milliseconds. */
  timeout?: number;
  /** The page's own object for the call: a jqXHR or a `Request`. */
  handle?: object;
  /** The settings of `$.ajax`, if the call came from there. */
  settings?: object;
  /** `this` for the page's callbacks. */
  context?: unknown;
  /** A `lookup` hook for this call alone, from the add-on that made the call. */
  lookup?: (request: KeyedRequest, strategy: Strategy) => Strategy;
  send(this: void, options: SendOptions<Progress>): ReturnType<Send>;
  onProgress?(progress: Progress, status: CacheStatus): void;
  /** Whether the caller has its response already, as a stream. It can then get no stale entry. */
  hasAnswer?(): boolean;
  /** Hands the answer to the page. */
  deliver(answer: Answer, request: KeyedRequest): void;
  /**
   * Ends the call without the cache, after a fault: delivers `reply`, or else sends the request as
   * the page would alone. Does nothing if the call has ended. May return a function that aborts it.
   */
  bypass(reply?: Reply): (() => void) | void;
  /** Converts a reply that an add-on has received as a Blob into what `send` would have produced. */
  fromBlob?(reply: Reply): Promise<Reply>;
  /** Converts a reply without telling the caller. Returns undefined if the body does not convert. */
  convert?(reply: Reply): Conversion | undefined;
}

/** What a request's answer is still good for. A standing never improves. */
export type Standing =
  /** It is stored, and later calls may share it. */
  | 'current'
  /** The server may have changed the data, or may yet. It is stored as stale. */
  | 'doubted'
  /** A change covers it, or it is unknown whether it may be stored. It is only delivered. */
  | 'outdated'
  /** After `clear()`, a new scope or a newer response, it also updates nothing that is on screen. */
  | 'superseded';

export interface NetworkOptions {
  /** Whether to wait for the answer, as for `async: false`. */
  sync?: boolean;
  /** Whether to bypass the browser's HTTP cache. Default: only if that cache may be outdated. */
  bypassHttpCache?: boolean;
  /** Whether the call needs a network request of its own. */
  unshared?: boolean;
  /** Whether the call may only join a network request, and sends none. */
  onlyJoins?: boolean;
}

/** How a request reaches its entry. An add-on that keeps responses of its own replaces these. */
export interface EntryAccess {
  /** Returns the request's entry, whatever its age, and whatever `isCacheValid` says. */
  findEntry(store?: Store): Entry | undefined;
  /** Reads an entry, by default the request's own. No callback runs, and nothing is sent. */
  read(use: Use, store?: Store, entry?: Entry): Steps<Answer | undefined>;
  /** Stores a reply that has passed every check. Returns undefined if the reply is too large. */
  write(metadata: EntryMetadata, reply: Reply): Promise<boolean> | undefined;
  /** Hears the status and headers of the network's answer. It can be called twice for one answer. */
  onHead(head: Reply): void;
  /** Lowers the request's standing, unless that is lower already. */
  demote(standing: Standing): void;
}

/** A request that has its key, as all but its adapter see it. */
export interface KeyedRequest extends Identity, EntryAccess {
  /** The name of its entry in storage, made of the scope and the key. */
  readonly id: string;
  readonly policy: Policy;
  readonly scope: string;
  /** An add-on may replace `send`, to answer the request in its own way. */
  readonly client: Readonly<Omit<Client, 'send'>> & { send: Send };
  readonly standing: Standing;
  /** Whether `isCacheValid` lets an entry be used. */
  readonly isEntryValid: boolean;
  /** Why no entry has been used so far. */
  missReason: string;
  /** The reply that the page has got, after any `thenResponse`. */
  readonly delivered?: Reply;
  /** Describes the request as the entry that it would become. */
  asEntry(): PendingEntry;
  /** Asks the network, with no fallback to a stale entry. `revalidate` allows a condition. */
  ask(revalidate: boolean, options: NetworkOptions): Steps<Answer>;
  /** Stores a reply, if it may be. `ttl` overrules the request's lifetime. */
  commit(reply: Reply, conversion?: Conversion, ttl?: Ttl): { reply: Reply };
}
