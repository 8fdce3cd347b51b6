// The habits of a scope's pages are one entry, in a scope of its own. So `keys()` does not show it,
// and yet the configured store, a codec, the limits and `clear()` all apply to it.
import type { Engine } from '../../core/engine';
import { withoutFragment } from '../../core/keys/url';
import { checksum } from '../../storage/checksum';
import type { Content } from '../../storage/content';
import { toId, type Entry } from '../../storage/index/record';
import { toJson } from '../../storage/json';
import type { Habit } from './habit';

/** In characters, so that it sits in its record. The pages visited longest ago give way. */
const MAX_SIZE = 30_000;

/** By a digest of the page's address, the latest first. */
type Pages = [page: string, habits: Habit[]][];

export interface Memory {
  recall(): Promise<Habit[]>;
  keep(habits: Habit[]): void;
}

export function createMemory({ stores, settings, changes }: Engine, scope: string): Memory {
  const id = toId(`\0preload ${scope}`, 'pages');
  const page = checksum(withoutFragment(location.href));
  const store = stores.open(settings.storage);
  const parse = (content?: Content): Pages =>
    content ? (JSON.parse(content.body as string) as Pages) : [];

  function find(): Entry | undefined {
    changes.catchUp(store);
    return store.find(id);
  }

  return {
    async recall() {
      const entry = find();
      return parse(entry && (await store.load(entry))).find(([each]) => each === page)?.[1] ?? [];
    },
    keep(habits) {
      const entry = find();
      if (!entry && !habits.length) return;
      const pages: Pages = [
        [page, habits],
        ...parse(entry && store.peek(entry)).filter(([each]) => each !== page),
      ];
      while (toJson(pages).length > MAX_SIZE) pages.pop();
      const now = Date.now();
      const life = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
      void store.write(id, { url: '', tags: [], ...life }, { body: toJson(pages) });
      changes.markCaughtUp(store);
    },
  };
}
