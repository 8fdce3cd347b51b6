// The requests of all pages, in localStorage. Each page writes chunks of its own, so that no tab
// overwrites another's. The names are outside the cache's namespace, so `clear()` leaves them.
import type { Host } from '../../../core/host';
import {
  clearTimeout,
  currentTime,
  JSON,
  Map,
  Math,
  Object,
  Set,
  setTimeout,
  startsWith,
  WeakMap,
} from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { toJson } from '../../../storage/json';
import { webStorage } from '../../../storage/web-storage';
import { listenerFor } from '../../observers/observer';
import type { Row } from './row';

const PREFIX = '$.ajaxCache.inspector.';
/** How many rows share one item of localStorage. */
const CHUNK_ROWS = 40;
/** In characters. Beyond this size the oldest chunks are removed. */
const MAX_SIZE = 400_000;
/** Saving waits this many milliseconds, so that several rows are saved at once. */
const SAVE_DELAY = 100;

export interface RequestLog {
  /** Oldest first. */
  rows(): Row[];
  /** Adds a new row, or marks a changed row for saving. */
  put(row: Row): void;
  /** Saves the changed rows now. */
  flush(): void;
  reset(): void;
}

interface Chunk {
  rows: Row[];
  /** The text as last read or written. Undefined for a chunk that has never been saved. */
  text?: string;
}

/** A chunk's name begins with its time, so the names sort by age. */
function storedNames(): string[] {
  return Object.keys(webStorage('localStorage') ?? {}).filter((name) => startsWith(name, PREFIX));
}

/** Returns no rows for a chunk that is damaged, or that another release has written. */
function parse(text: string): Row[] {
  // The checksum comes first, and has seven characters.
  const json = text.slice(7);
  return startsWith(text, longChecksum('1', json)) ? (JSON.parse(json) as Row[]) : [];
}

export function createRequestLog(
  host: Host,
  signal: AbortSignal,
  onChange: () => void,
): RequestLog {
  const { readLocal, writeLocal } = host.storage;
  const chunks = new Map<string, Chunk>();
  const unsaved = new Set<string>();
  const chunkOf = new WeakMap<Row, string>();
  let current = '';
  let count = 0;
  let timer: number | undefined;

  /** Picks up the chunks that other pages have written or removed. */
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
    const order = [currentTime(), ++count].map((number) => number.toString(36).padStart(9, '0'));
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
    if (key !== null && !startsWith(key, PREFIX)) return;
    // Another tab has reset the log. The next row needs a new chunk, or it would be dropped with
    // the old one.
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
