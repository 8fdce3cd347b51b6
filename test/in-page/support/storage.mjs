// Direct access to the stores, to inspect and to damage them.
export const DATABASE = 'jquery-ajax-localcache';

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

/** Fills localStorage to its last character. */
export function fillLocalStorage() {
  let filler = '';
  for (let step = 2 ** 23; step >= 1; step /= 2) {
    try {
      localStorage.setItem('filler', filler + 'x'.repeat(step));
      filler += 'x'.repeat(step);
    } catch {
      // Too much: try half.
    }
  }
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
