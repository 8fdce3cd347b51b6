/// <reference types="jquery" />
export { AjaxCache } from './shared/augmentation.cjs';

/** An item as Jalic stores it. */
interface JalicRecord {
    jdName: string;
    storedAt: number;
    dataType: string | undefined;
    data: unknown;
}

/** Jalic's `$.jidb`. A name is a key of the cache. */
interface Jidb {
    /** `dataType` is `typeof data` unless given. */
    setItem(name: string, data: unknown, dataType?: string): JQuery.Promise<void>;
    /** Resolves to undefined if there is no such item. */
    getItem(name: string): JQuery.Promise<JalicRecord | undefined>;
    removeItem(name: string): JQuery.Promise<void>;
    /** Removes all items and all cached responses. */
    clear(): JQuery.Promise<void>;
}

declare global {
    interface JQueryStatic {
        jidb: Jidb;
    }
}
/** Adds the cache and this add-on to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
