// The globals that the scripts define, for a page that loads them by script tags.
import type { AjaxCache } from '../adapters/jquery/types/ajax-cache';
import './modules/jalc';

declare global {
  /** The main script's global. */
  const ajaxLocalCache: {
    /**
     * The page's cache, with or without jQuery. Each add-on's member needs that add-on's script.
     */
    cache: Required<AjaxCache>;
    /** The version of the main script, such as `'1.5.0'`. */
    version: string;
    /** Adds the cache and its add-ons to another copy of jQuery. */
    install(jq: JQueryStatic): void;
  };

  /** The binary script's global. */
  const ajaxBinary: {
    /** Adds the binary transport to another copy of jQuery. */
    install(jq: JQueryStatic): void;
  };
}
