// The rows of all pages, in localStorage. Each page writes chunks of its own, so that no tab
// overwrites another's. The names are outside the cache's, and `clear()` leaves them.
import { readLocal, webStorage, writeLocal } from '../../../storage/browser/web-storage';
import { longChecksum } from '../../../storage/checksum';
import { toJson } from '../../../storage/json';
import { listenerFor } from '../../observers/observer';
import type { Row } from './row';

const PREFIX = '$.ajaxCache.inspector.';
const CHUNK_ROWS = 40;
/** In characters. The oldest chunks give way. */
const MAX_SIZE = 400_000;
/** Many rows are saved at a time, in milliseconds. */
const SAVE_DELAY = 100;

export interface Journal {
  /** Oldest first. */
  rows(): Row[];
  /** Takes a new row, or notes that one has changed. */
  put(row: Row): void;
  flush(): void;
  reset(): void;
}

interface Chunk {
  rows: Row[];
  /** As last read or written. Missing for one that only this page has. */
  text?: string;
}

/** A chunk's name begins with its time, so the names sort by age. */
function storedNames(): string[] {
  return Object.keys(webStorage('localStorage') ?? {}).filter((name) => name.startsWith(PREFIX));
}

/** What is damaged, or of another release, is passed over. */
function parse(text: string): Row[] {
  const json = text.slice(7);
  return text.startsWith(longChecksum('1', json)) ? (JSON.parse(json) as Row[]) : [];
}

export function createJournal(signal: AbortSignal, onChange: () => void): Journal {
  const chunks = new Map<string, Chunk>();
  const unsaved = new Set<string>();
  const chunkOf = new WeakMap<Row, string>();
  let current = '';
  let count = 0;
  let timer: number | undefined;

  /** Takes in what other pages have written and removed. */
  function read(): void {
    for (const name of new Set([...storedNames(), ...chunks.keys()])) {
      const [known, text] = [chunks.get(name)?.text, readLocal(name) ?? undefined];
      if (text === known) continue;
      if (text) chunks.set(name, { text, rows: parse(text) });
      else chunks.delete(name);
    }
  }

  function trim(): void {
    let size = 0;
    for (const [name, chunk] of [...chunks].sort(([a], [b]) => (a < b ? 1 : -1))) {
      size += name.length + (chunk.text ?? toJson(chunk.rows)).length;
      if (size <= MAX_SIZE) continue;
      chunks.delete(name);
      writeLocal(name, null);
    }
  }

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!unsaved.size) return;
    read();
    for (const name of unsaved) {
      const chunk = chunks.get(name);
      if (!chunk) continue;
      const json = toJson(chunk.rows);
      const text = longChecksum('1', json) + json;
      if (writeLocal(name, text)) chunk.text = text;
    }
    unsaved.clear();
    trim();
  }

  function newChunk(): Chunk {
    const chunk = { rows: [] };
    const order = [Date.now(), ++count].map((number) => number.toString(36).padStart(9, '0'));
    current = PREFIX + order.join('') + Math.random().toString(36).slice(2, 6);
    chunks.set(current, chunk);
    return chunk;
  }

  function put(row: Row): void {
    if (!chunkOf.has(row)) {
      let chunk = chunks.get(current);
      if (!chunk || chunk.rows.length >= CHUNK_ROWS) {
        // A burst of requests leaves no time for the timer.
        if (unsaved.size > 3) flush();
        chunk = newChunk();
      }
      chunk.rows.push(row);
      chunkOf.set(row, current);
    }
    unsaved.add(chunkOf.get(row) ?? current);
    timer ??= setTimeout(flush, SAVE_DELAY);
    onChange();
  }

  listenerFor(signal)(window, 'storage', ({ key }: StorageEvent) => {
    if (key !== null && !key.startsWith(PREFIX)) return;
    // Another tab has reset it, and the next row is not to go down with the old ones.
    if (key === null || key === current) current = '';
    onChange();
  });
  signal.addEventListener('abort', flush);

  return {
    put,
    flush,
    rows() {
      read();
      return [...chunks.values()].flatMap(({ rows }) => rows).sort((a, b) => a.at - b.at);
    },
    reset() {
      for (const name of storedNames()) writeLocal(name, null);
      chunks.clear();
      onChange();
    },
  };
}
