import { sharedPlugin } from '../../adapters/jquery/install';
import { addJalc } from '../../add-ons/jalc/install';
import type { Jidb } from '../../add-ons/jalc/jidb';
import { install as installMain } from './index';

export type { AjaxCache } from './index';

declare global {
  interface JQueryStatic {
    /** Jalic's store of named items. */
    jidb: Jidb;
  }
}

/** Adds the cache and this add-on to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  sharedPlugin().extend(addJalc);
  installMain(jq);
}

if (typeof window !== 'undefined') sharedPlugin().extend(addJalc);
