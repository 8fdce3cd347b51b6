// The remembered requests of all pages are one entry, in an internal scope. So `keys()` does not
// show the entry, but the configured store, a codec, the limits and `clear()` all apply to it.
import type { Engine } from '../../core/engine';
import { withoutFragment } from '../../core/keys/url';
import { checksum } from '../../storage/checksum';
import type { Content } from '../../storage/content';
import { toId, type Entry } from '../../storage/index/record';
import { toJson } from '../../storage/json';
import type { RememberedRequest } from './remembered-request';

/**
 * In characters: small enough to stay in localStorage. Beyond this, the pages visited longest ago
 * are dropped.
 */
const MAX_SIZE = 30_000;

/** Each page is named by a checksum of its address. The latest visit comes first. */
type Pages = [page: string, requests: RememberedRequest[]][];

export interface RequestHistory {
  load(): Promise<RememberedRequest[]>;
  save(requests: RememberedRequest[]): void;
}

export function createRequestHistory(
  { stores, settings, changes }: Engine,
  scope: string,
): RequestHistory {
  const id = toId(`\0preload ${scope}`, 'pages');
  const page = checksum(withoutFragment(location.href));
  const store = stores.open(settings.storage);
  const parse = (content?: Content): Pages =>
    content ? (JSON.parse(content.body as string) as Pages) : [];

  function find(): Entry | undefined {
    changes.applyPendingChanges(store);
    return store.find(id);
  }

  return {
    async load() {
      const entry = find();
      return parse(entry && (await store.load(entry))).find(([each]) => each === page)?.[1] ?? [];
    },
    save(requests) {
      const entry = find();
      if (!entry && !requests.length) return;
      const pages: Pages = [
        [page, requests],
        ...parse(entry && store.peek(entry)).filter(([each]) => each !== page),
      ];
      while (toJson(pages).length > MAX_SIZE) pages.pop();
      const now = Date.now();
      const times = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
      void store.write(id, { url: '', tags: [], ...times }, { body: toJson(pages) });
      changes.saveAppliedChangeIds(store);
    },
  };
}
