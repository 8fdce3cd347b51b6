import type { Host, StorageLike } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { toReply } from '../../core/http/serialisation';
import { endsWith, JSON, Map, Number, Object } from '../../platform';
import { jalicDatabase } from './jalic-database';

const EXPIRY = 'cachettl';
const DATA_TYPE = 'dataType';

const CONTENT_TYPES: [dataType: string, contentType: string][] = [
  ['json', 'application/json'],
  ['html', 'text/html'],
  ['xml', 'application/xml'],
  ['script', 'text/javascript'],
];

/**
 * Returns the expiry of the entry that JALC or Jalic left under a key. Returns undefined if the key
 * is the page's own.
 */
export function legacyExpiry(storage: StorageLike, key: string): number | undefined {
  const text = storage.getItem(key + EXPIRY);
  return text && /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/**
 * Jalic keeps the data in IndexedDB, and only a `1` beside the expiry. JALC also has a dataType.
 */
function isJalic(storage: StorageLike, key: string): boolean {
  return storage.getItem(key) === '1' && storage.getItem(key + DATA_TYPE) == null;
}

/** Removes the legacy entry under a key, if there is one that expires by `deadline`. */
export function removeLegacy(
  host: Host,
  storage: StorageLike,
  key: string,
  deadline = Infinity,
): void {
  const expiresAt = legacyExpiry(storage, key);
  if (expiresAt === undefined || expiresAt > deadline) return;
  if (isJalic(storage, key)) void host.stores.track(jalicDatabase().remove(key));
  for (const suffix of ['', DATA_TYPE, EXPIRY]) storage.removeItem(key + suffix);
}

/** Returns the keys under which a store may have a legacy entry. */
export function legacyKeys(storage: StorageLike): string[] {
  return Object.keys(storage)
    .filter((name) => endsWith(name, EXPIRY))
    .map((name) => name.slice(0, -EXPIRY.length));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Returns undefined if the text does not fit its type. JALC stores "[object XMLDocument]" for any
 * XML.
 */
function textReply(stored: string, dataType: string): Reply | undefined {
  // JALC stores the data as JSON whenever its type contains "json".
  const isEncoded = /json/i.test(dataType);
  const contentType = /^[\w.+-]+\/[ -~]+$/.test(dataType)
    ? dataType
    : (new Map(CONTENT_TYPES).get(isEncoded ? 'json' : dataType.toLowerCase()) ?? 'text/plain');
  // jQuery parses fewer types as JSON: application/x-ndjson, for one, stays text.
  const format = /\bjson\b/.test(contentType) ? 'json' : undefined;
  const data = isEncoded ? parseJson(stored) : stored;
  const text = format && data !== undefined ? stored : data;
  return typeof text !== 'string' || /^\[object \w+]$/.test(text)
    ? undefined
    : { ...toReply(text), format, headers: `content-type: ${contentType}\r\n` };
}

/**
 * Returns the reply in a legacy entry: JALC's at once, Jalic's as a promise. Undefined means that
 * it is damaged.
 */
export function readLegacy(
  storage: StorageLike,
  key: string,
): Reply | undefined | Promise<Reply | undefined> {
  if (isJalic(storage, key)) {
    return jalicDatabase()
      .get(key)
      .then((record) => record && toReply(record.data))
      .catch(() => undefined);
  }
  const text = storage.getItem(key);
  return text == null ? undefined : textReply(text, storage.getItem(key + DATA_TYPE) ?? '');
}
