'use strict';

var pageState = require('./page-state.cjs');
var engine = require('./engine.cjs');
var encoding = require('./encoding.cjs');

const modules = () => pageState.pageStateOf(engine.sharedEngine());
/** Notes that the page has `cachedFetch`, and so may not want the main module. */
function noteFetchModule() {
    modules().hasFetch = true;
}
/** Warns once, unless the page has the main module by now. */
function warnIfMainIsMissing() {
    if (engine.sharedEngine().plugin || modules().hasWarned)
        return;
    modules().hasWarned = true;
    encoding.writeToConsole('warn', "ajaxCache: $.ajax is not cached, because the main module is missing; add import 'jquery-ajax-localcache'");
}
/** A bundled jQuery cannot be seen. Its requests can. */
function seemsMeantForCache({ initiatorType, name: url }) {
    if (initiatorType !== 'xmlhttprequest')
        return false;
    const hasJquery = !!encoding.globalObject.jQuery;
    const isRouted = !!engine.sharedEngine().routes.routeFor({ url, method: 'GET' });
    return isRouted || hasJquery || (engine.isSameOrigin(url) && !modules().hasFetch);
}
function watchRequests() {
    const engine$1 = engine.sharedEngine();
    if (!encoding.hasDocument ||
        !encoding.PerformanceObserver ||
        engine$1.plugin ||
        modules().isWatching) {
        return;
    }
    modules().isWatching = true;
    const observer = new encoding.PerformanceObserver((list) => engine$1.faults.attempt(() => {
        if (!list.getEntries().some(seemsMeantForCache))
            return;
        observer.disconnect();
        warnIfMainIsMissing();
    }));
    observer.observe({ type: 'resource' });
}
/** Returns an add-on's function, which also warns if the page then uses `$.ajax` without the main module. */
function needingMain(start) {
    return (...parameters) => {
        engine.sharedEngine().faults.attempt(watchRequests);
        return start(...parameters);
    };
}

exports.needingMain = needingMain;
exports.noteFetchModule = noteFetchModule;
exports.warnIfMainIsMissing = warnIfMainIsMissing;
