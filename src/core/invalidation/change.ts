import { checksum } from '../../storage/checksum';
import { matcherOf, type Filter, type FilterTarget, type Terms } from '../filter';

/** An invalidation: a removal of entries, or a new expiry for them. */
export interface Change {
  /** Undefined means all scopes. */
  scope?: string;
  /** Undefined means all entries. */
  filter?: Filter;
  /** The entries to leave alone even if `filter` matches them. */
  except?: Filter;
  /** The new lifetime in milliseconds. Undefined removes the entries. */
  lifetime?: number;
  /** The `handle` of the request that caused the change. */
  cause?: object;
}

/** A change as it is stored for other pages. Its scope and terms are digests. */
export interface LoggedChange {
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
}

/**
 * Tells these ids from those of release 1.0, whose pages did not record which changes they had
 * applied.
 */
export const ID_PREFIX = '-';

/**
 * Returns a short digest that reveals no names. It begins with the text's length, for matching
 * prefixes.
 */
export function digestOf(text: string): string {
  return `${text.length}.${checksum(text)}`;
}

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
  { scope, filter, except, lifetime }: Change,
  at: number,
  includedKeys: string[],
  excludedKeys: string[],
): LoggedChange {
  return {
    id: ID_PREFIX + Math.random().toString(36).slice(2, 11),
    at,
    scope: scope === undefined ? scope : digestOf(scope),
    terms: filter && digestTerms(filter, includedKeys),
    except: except && digestTerms(except, excludedKeys),
    lifetime: lifetime?.toString(),
    vague: filter?.tests && true,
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
