// What a change says: as its page makes it, and as the log has it for other pages.
import { Math, Object } from '../../platform';
import { digestOf } from '../../storage/checksum';
import type { Store } from '../../storage/store';
import type { Effect } from '../hooks';
import type { ResponseHead } from '../http/message';
import type { KeyedRequest, Standing } from '../request-interfaces';
import {
  matcherOf,
  type Filter,
  type FilterTarget,
  type PendingEntry,
  type Terms,
} from '../selectors';

/** An invalidation: a removal of entries, a new expiry for them, or doubt about them. */
export interface Change extends Effect {
  /** Undefined means all scopes. */
  scope?: string;
  /** Undefined means all entries. */
  filter?: Filter;
  /** The entries to leave alone even if `filter` matches them. */
  except?: Filter;
  /** When the new lifetime begins. Default: now. */
  at?: number;
  /** The `handle` of the request that caused the change. */
  cause?: object;
}

/** A change as it is stored for other pages. Its scope and terms are digests. */
export interface LoggedChange extends Omit<Effect, 'lifetime'> {
  id: string;
  at: number;
  scope?: string;
  /** Undefined means all entries. */
  terms?: Terms;
  except?: Terms;
  /** As text, because JSON has no Infinity. */
  lifetime?: string;
  /**
   * Set if the filter had a function, so the change may cover requests that its terms do not name.
   */
  vague?: boolean;
  /** Set if this stands for older changes that the log had no room for. It covers all entries. */
  summary?: boolean;
  /** Set if a kill had lost the change: when the visit began that has put it back. */
  restored?: number;
}

/**
 * Returns what a write's outcome does to the entries that the write covers. Without an answer, or
 * after a 5xx, the server may have made the change or may yet make it. After a 202 it will.
 */
export function effectOf({ status }: Pick<ResponseHead, 'status'> = { status: 0 }): Effect {
  if (status <= 0 || status >= 500) return { lifetime: 0, doubt: true, open: true };
  return status === 202 ? { open: true } : {};
}

/** For this long after a write's outcome was unknown, in milliseconds, the server may still commit. */
export const OPEN_WRITE_MS = 5000;

/** Whether a change is a write that may still have been open at this time. */
export function isOpenAt({ open, at }: LoggedChange, time: number): boolean {
  return !!open && Math.abs(time - at) < OPEN_WRITE_MS;
}

/**
 * Tells these ids from those of release 1.0, whose pages did not record which changes they had
 * applied.
 */
export const ID_PREFIX = '-';

/**
 * A function cannot be sent to another page, so the keys that it has `picked` here are sent
 * instead.
 */
function digestTerms({ terms }: Filter, picked: string[]): Terms {
  const all = picked.length ? { ...terms, keys: [...(terms.keys ?? []), ...picked] } : terms;
  return Object.fromEntries(
    Object.entries(all).map(([kind, list]: [string, string[]]) => [kind, list.map(digestOf)]),
  );
}

/**
 * `includedKeys` and `excludedKeys` are the entries that other pages could not work out from the
 * terms.
 */
export function toLogged(
  { scope, filter, except, lifetime, doubt, open }: Change,
  at: number,
  includedKeys: string[] = [],
  excludedKeys: string[] = [],
): LoggedChange {
  return {
    id: ID_PREFIX + Math.random().toString(36).slice(2, 11),
    at,
    scope: scope === undefined ? scope : digestOf(scope),
    terms: filter && digestTerms(filter, includedKeys),
    except: except && digestTerms(except, excludedKeys),
    lifetime: lifetime?.toString(),
    vague: filter?.tests && true,
    doubt,
    open,
  };
}

/** Returns a test of whether a logged change covers an entry or a request. */
export function loggedCoverageTest({
  scope,
  terms,
  except,
}: LoggedChange): (subject: FilterTarget & { scope: string }) => boolean {
  const matches = terms && matcherOf(terms, digestOf);
  const isExcluded = except && matcherOf(except, digestOf);
  return (subject) =>
    (!scope || scope === digestOf(subject.scope)) &&
    (!matches || matches(subject)) &&
    !isExcluded?.(subject);
}

/** What a change needs of the queue. */
export interface OpenRequests {
  /** Returns the open requests for an entry's id, or all of them. */
  open(id?: string): (KeyedRequest & { store: Store })[];
  /** Lowers the standing of the open requests for these entries, or of all of them. */
  demote(standing: Standing, entries?: { id: string }[], isRemote?: boolean): void;
  /** Tells each network request of a change, which may cover its response's cache groups or redirect. */
  noteChange(change: LoggedChange): void;
}

/** Returns what a change means for the open requests that it covers. */
export function standingAfter({ doubt }: Pick<Effect, 'doubt'>): Standing {
  return doubt ? 'doubted' : 'outdated';
}

/** Whether a change may have outdated the browser's own copy of a response. */
export function mayCover(change: LoggedChange, request: PendingEntry): boolean {
  const { terms, vague } = change;
  // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
  // counts, since another request or the server may have set the tag.
  return (
    !!(vague || terms?.tags || terms?.groups) ||
    loggedCoverageTest({ ...change, scope: undefined })(request)
  );
}
