/** A synchronous key-value store, such as `sessionStorage`. */
interface StorageLike {
    /** Returns the text under a key, if there is one. */
    getItem(key: string): string | null | undefined;
    /** Stores a text. It may throw if the store is full. */
    setItem(key: string, value: string): unknown;
    /** Removes the text under a key. */
    removeItem(key: string): unknown;
}
type Bytes = Uint8Array | ArrayBuffer;
/** Transforms bodies and headers on their way to and from storage. */
interface Codec {
    /** Returns the bytes to store for the entry with this key. */
    encode(bytes: Uint8Array<ArrayBuffer>, key: string): Bytes | Promise<Bytes>;
    /** Reverses `encode`. Throws or rejects on bytes that `encode` did not make for this key. */
    decode(bytes: Uint8Array<ArrayBuffer>, key: string): Bytes | Promise<Bytes>;
}
interface StorageSettings {
    /** The total size of the bodies in one store. Default: 250 MB. */
    maxBytes: number;
    /** The number of entries in one store. Default: 5,000. */
    maxEntries: number;
    /**
     * The characters used in localStorage, or in a store of your own. Default: 2,000,000, or half of the
     * room that the page's own data leaves in localStorage, if that is less.
     */
    maxIndexSize: number | undefined;
    /** The bodies kept in memory, over all stores. Default: 32 MB. */
    maxMemoryBytes: number;
    /** Encodes bodies and headers at rest. Default: none. */
    codec: Codec | undefined;
}

export type { Codec, StorageLike, StorageSettings };
