// Lets a copy stand in for the entry of one request. The engine then treats the copy as it does an
// entry: it asks `isCacheValid`, follows the strategy, revalidates, and checks the new response.
import type { RequestSettings } from '../../adapters/jquery/plugin';
import type { Entry, KeyedRequest } from '../../core/host';
import { isSuccess } from '../../core/http/message';
import { waitFor, type Steps } from '../../core/steps';
import type { Answer, Use } from '../../core/strategies';
import { replyOf, save, sizeOf, type NewCopy } from './content';
import { changesSoFar, isUnchanged, wasCleared } from './doubt';
import { fits, flawOf } from './matching';
import { changeCopy, readCopy, removeCopies, type Copy, type Owner } from './packs';
import { PATIENCE_MS, within } from './waiting';

/** A call goes on without its copy after this many milliseconds, and waits again only in an outage. */
const READ_TIMEOUT_MS = 800;

/** The fields with which an entry passes every check of its age. */
const AT_ANY_AGE = { changedAt: 0, firstExpiresAt: 0, undoubtedExpiresAt: Infinity };

/** A copy in the form of an entry whose content is in memory. */
type LoadedCopy = Copy & Entry;

/** False once a read has taken too long, until one ends. Calls then do not wait for their copies. */
let isResponsive = true;

/** Makes `settled()` wait for a change to the copies. A failure is a storage error like any other. */
export function track({ host }: Owner, work: Promise<unknown>): void {
  void host.stores.track(within(PATIENCE_MS, work).catch(host.events.fault));
}

/**
 * `id` is the copy's. A download passes `onResponse`, which then gets the new response in place of the
 * cache.
 */
export function* standIn(
  owner: Owner,
  request: KeyedRequest,
  id: string,
  onResponse?: (copy: NewCopy) => Promise<boolean>,
  mayHaveCopy = true,
): Steps<void> {
  const { host } = owner;
  const { findEntry, read, write, onHead, policy, client, key } = request;
  // Now, because jQuery changes this list as it converts.
  const [dataType = '*'] = (client.settings as RequestSettings).dataTypes;
  const seen = changesSoFar(host);
  // A prefetch is to end with an entry, so it goes past the copy.
  const isPrefetch = client.onlyFills && !onResponse;
  let loaded: LoadedCopy | undefined;
  /** The copy that the network's answer may replace. */
  let replaceable: LoadedCopy | undefined;

  const ownCopy = (): LoadedCopy | undefined =>
    loaded && owner.isPresent() && !wasCleared(host, loaded) ? loaded : undefined;

  const withTags = (tags: string[], more: string[] = []): string[] => [
    ...new host.builtIns.Set([...tags, ...more]),
  ];

  async function load(): Promise<void> {
    const copy = mayHaveCopy && (await readCopy(owner, id));
    const content = copy && (await replyOf(owner, id, copy, client.kind));
    if (!content || !fits(request, dataType, content, copy.dataType)) return;
    // The engine reads no field that says where a record is, of an entry that is in no index.
    const entry: Partial<Entry> = {
      id: request.id,
      changedAt: copy.storedAt,
      keepFor: Infinity,
      copy: { state: 'held', content, codec: host.settings.codec },
    };
    loaded = { ...copy, ...entry } as LoadedCopy;
  }

  // Only the newer of the entry and the copy counts.
  request.findEntry = (store) => {
    const entry = findEntry.call(request, store);
    const copy = ownCopy();
    if (!copy || (entry && entry.askedAt >= copy.askedAt)) return entry;
    if (copy.inDoubt || !isUnchanged(host, copy.seen, [copy, request.asEntry()])) {
      copy.inDoubt = true;
      copy.expiresAt = copy.storedAt;
    }
    return copy;
  };

  function* answerWith(use: Use, copy: Entry): Steps<Answer | undefined> {
    const answer = yield* read.call(request, use, undefined, copy);
    // As with an entry, removing by the tag of any call that has used the copy must reach it.
    const tags = withTags(copy.tags, policy.cacheTags);
    if (tags.length > copy.tags.length) track(owner, changeCopy(owner, id, { tags }));
    return answer && { ...answer, isCopy: true };
  }

  request.read = function* (use, store) {
    const { isEntryValid } = request;
    if (!isEntryValid && loaded && !loaded.inDoubt) {
      loaded.inDoubt = true;
      track(owner, changeCopy(owner, id, { inDoubt: true }));
    }
    if (!isEntryValid || (onResponse && use !== 'fresh')) return undefined;
    const entry = request.findEntry(store);
    let answer: Answer | undefined;
    if (!entry || entry !== loaded) answer = yield* read.call(request, use, store);
    else if (!loaded.inDoubt && !isPrefetch) answer = yield* answerWith(use, entry);
    const isOutage = use === 'if-error' || (use === 'stale' && policy.cacheStrategy.neverSends);
    if (answer ?? !isOutage) return answer;
    yield* waitFor(within(PATIENCE_MS, loading));
    const copy = ownCopy();
    return copy && (yield* answerWith('if-error', { ...copy, ...AT_ANY_AGE }));
  };

  request.onHead = (head) => {
    onHead.call(request, head);
    const copy = (replaceable = ownCopy());
    if (!copy || head.fault || ![403, 404, 410].includes(head.status)) return;
    // A copy that has been stored since is not the one that the server has refused.
    track(
      owner,
      removeCopies(
        owner,
        (listing) => listing.id === id && listing.askedAt === copy.askedAt,
        head.status === 403,
      ),
    );
  };

  request.write = (metadata, content) => {
    const copy = {
      ...metadata,
      tags: withTags(metadata.tags, replaceable?.tags),
      key,
      dataType: (!onResponse && replaceable?.dataType) || dataType,
      seen,
      size: sizeOf(content.body),
      content,
    };
    if (onResponse) return onResponse(copy);
    if (replaceable && isSuccess(content) && !flawOf(copy)) track(owner, save(owner, [[id, copy]]));
    return write.call(request, metadata, content);
  };

  const loading = load()
    .catch(host.events.fault)
    .then(() => (isResponsive = true));
  if (onResponse) yield* waitFor(within(PATIENCE_MS, loading));
  else if (isResponsive) isResponsive = !!(yield* waitFor(within(READ_TIMEOUT_MS, loading)));
}
