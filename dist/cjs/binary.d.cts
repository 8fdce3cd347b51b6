/// <reference types="jquery" />
export { AjaxProgress } from './shared/binary-augmentation.cjs';

/** Adds the binary transport to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
