'use strict';

var engine = require('./engine.cjs');
var host = require('./settings.cjs');

/** What an add-on script builds on. The main script must have made it. */
function mainScriptOf(jQuery) {
    const jq = host.toHost(jQuery);
    const engine$1 = globalThis[engine.ENGINE];
    if (!jq.ajaxCache || !engine$1) {
        throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }
    return { jq, ajaxCache: jq.ajaxCache, engine: engine$1 };
}

exports.mainScriptOf = mainScriptOf;
