// Finds the entries that a change made by this page covers.
import { toId, type Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import { infoOf } from '../entry-info';
import { matcherOf, onlyKeys, searchTextsOf, type PendingEntry } from '../filter';
import type { Change } from './change';

/** Returns a test of whether a change's scope and filter match an entry or a request. */
export function coverageTest({ scope, filter }: Change): (subject: PendingEntry) => boolean {
  const matches = filter && matcherOf(filter.terms);
  return (subject) =>
    subject.scope === (scope ?? subject.scope) &&
    (!matches ||
      matches(subject) ||
      !!filter.tests?.some((test) => test(infoOf(subject, Date.now()))));
}

/**
 * Returns the entries that a change covers, in every store. Plain keys are looked up without a
 * scan.
 */
export function select(stores: Registry, change: Change): [Store, Entry][] {
  const { scope, filter } = change;
  const keys = filter && scope !== undefined && onlyKeys(filter);
  const searchTexts = filter && searchTextsOf(filter);
  return stores.all().flatMap((store) => {
    const entries = keys
      ? [...new Set(keys)].flatMap((key) => store.read(toId(scope, key)) ?? [])
      : (searchTexts ? store.search(searchTexts) : store.scan()).filter(coverageTest(change));
    return entries.map((entry): [Store, Entry] => [store, entry]);
  });
}
