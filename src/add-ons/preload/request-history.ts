// The remembered requests of all pages are one entry, in an internal scope. So `keys()` does not
// show the entry, but the configured store, a codec, the limits and `clear()` all apply to it.
import type { Entry, Host } from '../../core/host';
import { withoutFragment } from '../../core/keys/url';
import { findIn } from '../../platform';
import type { Content } from '../../storage/content';
import type { RememberedRequest } from './remembered-request';

/**
 * In characters: small enough to stay in localStorage. Beyond this, the pages visited longest ago
 * are dropped.
 */
const MAX_SIZE = 30_000;
/** The most that one page may take of that. */
const MAX_PAGE_SIZE = 10_000;

/** Each page is named by a checksum of its address. The latest visit comes first. */
type Pages = [page: string, requests: RememberedRequest[]][];

export interface RequestHistory {
  load(): Promise<RememberedRequest[]>;
  save(requests: RememberedRequest[]): void;
}

export function createRequestHistory(
  {
    stores,
    settings,
    changes,
    builtIns: { currentTime, JSON },
    storage: { checksum, toId, toJson },
  }: Host,
  scope: string,
): RequestHistory {
  const id = toId(`\0preload ${scope}`, 'pages');
  const page = checksum(withoutFragment(location.href));
  const store = stores.open(settings.storage);
  const parse = (content?: Content): Pages =>
    content ? (JSON.parse(content.body as string) as Pages) : [];

  function find(): Entry | undefined {
    changes.applyPendingChanges(store);
    return store.readableRecord(id);
  }

  return {
    async load() {
      const entry = find();
      return (
        findIn(parse(entry && (await store.loadContent(entry))), ([each]) => each === page)?.[1] ??
        []
      );
    },
    save(requests) {
      const entry = find();
      if (!entry && !requests.length) return;
      let room = MAX_PAGE_SIZE;
      function fits(request: RememberedRequest): boolean {
        const { length } = toJson(request);
        if (length > room) return false;
        room -= length;
        return true;
      }
      const pages: Pages = [
        [page, requests.filter(fits)],
        ...parse(entry && store.peekContent(entry)).filter(([each]) => each !== page),
      ];
      while (toJson(pages).length > MAX_SIZE) pages.pop();
      const now = currentTime();
      const times = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
      void store.write(id, { url: '', tags: [], ...times }, { body: toJson(pages) });
      changes.saveAppliedChangeIds(store);
    },
  };
}
