import { ENGINE } from './engine.mjs';
import { toHost } from './settings.mjs';

/** What an add-on script builds on. The main script must have made it. */
function mainScriptOf(jQuery) {
    const jq = toHost(jQuery);
    const engine = globalThis[ENGINE];
    if (!jq.ajaxCache || !engine) {
        throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }
    return { jq, ajaxCache: jq.ajaxCache, engine };
}

export { mainScriptOf };
