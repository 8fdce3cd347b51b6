/// <reference types="jquery" />
export { AjaxCache } from './shared/augmentation.mjs';

/** An item as Jalic stores it. */
interface JalicRecord {
    /** The item's name. */
    jdName: string;
    /** When the item was stored, in epoch milliseconds. */
    storedAt: number;
    /** The type that was given to `setItem`. */
    dataType: string | undefined;
    /** The item's data. */
    data: unknown;
}

/** Jalic's `$.jidb`. A name is a key of the cache. */
interface Jidb {
    /** Stores an item. `dataType` is `typeof data` unless given. */
    setItem(name: string, data: unknown, dataType?: string): JQuery.Promise<void>;
    /** Resolves to an item, or to undefined if there is no such item. */
    getItem(name: string): JQuery.Promise<JalicRecord | undefined>;
    /** Removes one item. */
    removeItem(name: string): JQuery.Promise<void>;
    /** Removes all items and all cached responses. */
    clear(): JQuery.Promise<void>;
}

declare global {
    interface JQueryStatic {
        /** Jalic's store of named items. */
        jidb: Jidb;
    }
}
/** Adds the cache and this add-on to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
