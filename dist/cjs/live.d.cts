/// <reference types="jquery" />
export { AjaxCache, Watch, WatchSettings } from './shared/augmentation.cjs';

/** Adds the cache and this add-on to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
