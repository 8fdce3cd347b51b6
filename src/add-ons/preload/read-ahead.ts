// Reads and parses stored entries while the page waits for its scripts. For a large JSON text,
// parsing is half of what a hit costs.
import type { Host } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { setTimeout } from '../../platform';

export interface ReadAhead {
  /** Loads a key's entries into memory. Parses those that are JSON, if `isWanted` still says so. */
  read: (key: string, isWanted: () => boolean) => void;
  takeParsed: Reply['takeParsed'];
}

export function createReadAhead(
  { stores, builtIns: { JSON, Map }, storage: { toId } }: Host,
  scope: string,
): ReadAhead {
  /** Keyed by the text itself, so a changed entry can never get the old data. */
  const parsed = new Map<string, unknown>();

  function parse({ format, body }: Partial<Reply> = {}): void {
    try {
      if (format === 'json') parsed.set(body as string, JSON.parse(body as string));
    } catch {
      // The text is JSON only after the page's own filter or converter.
    }
  }

  return {
    read(key, isWanted) {
      for (const store of stores.all()) {
        const entry = store.readableRecord(toId(scope, key));
        if (!entry) continue;
        // In a task of its own, so that the rest of the head does not wait for it.
        void store
          .loadContent(entry)
          .then(() => setTimeout(() => isWanted() && parse(store.peekContent(entry))));
      }
    },
    takeParsed(text) {
      const data = parsed.get(text);
      parsed.delete(text);
      return data;
    },
  };
}
