// Direct access to the stores, to inspect and to damage them.
export const DATABASE = 'jquery-ajax-localcache';
export const PACKS_DATABASE = 'jquery-ajax-localcache-packs';

export function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export function deleteDatabase(name) {
  return resultOf(indexedDB.deleteDatabase(name));
}

/** Runs `action` on an object store, which is created if need be, and waits for the commit. */
export async function withStore(action, name = DATABASE, storeName = 'payloads', options = {}) {
  const opening = indexedDB.open(name);
  opening.onupgradeneeded = () => opening.result.createObjectStore(storeName, options);
  const database = await resultOf(opening);
  const transaction = database.transaction(storeName, 'readwrite');
  const committed = new Promise((resolve) => (transaction.oncomplete = resolve));
  const result = await resultOf(action(transaction.objectStore(storeName)));
  await committed;
  database.close();
  return result;
}

export const payloads = () => withStore((store) => store.getAll());

/** The names in a store, but for the log of changes, which outlasts the entries. */
export const namesIn = (storage = localStorage) =>
  Object.keys(storage).filter((name) => name !== '$.ajaxCache:changes');

export const recordIds = (storage = localStorage) =>
  namesIn(storage)
    .filter((name) => name.startsWith('$.ajaxCache:'))
    .sort();

export const indexSize = (storage = localStorage) =>
  recordIds(storage).reduce((sum, id) => sum + id.length + storage.getItem(id).length, 0);

/** All that is on disk, as text. */
export async function everythingStored() {
  const parts = (await payloads()).flatMap(Object.values);
  return JSON.stringify({ ...localStorage, ...sessionStorage }) + (await new Blob(parts).text());
}

/** Fills localStorage to its last character, and gives the names that it has used. */
export function fillLocalStorage() {
  const names = new Set();
  function tryToAdd(name, length) {
    try {
      localStorage.setItem(name, (localStorage.getItem(name) ?? '') + 'x'.repeat(length));
      names.add(name);
    } catch {
      // Too much: the next try is half as long.
    }
  }
  tryToAdd('filler', 0);
  // The large pieces have names of their own, since each write of a value copies all of it.
  for (let length = 2 ** 23; length >= 1; length /= 2) {
    tryToAdd(length > 1024 ? `filler ${length}` : 'filler', length);
  }
  return [...names].sort();
}

/** A store with nothing but the three methods. */
export function customStore() {
  const items = new Map();
  return {
    items,
    getItem: (key) => items.get(key),
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}
