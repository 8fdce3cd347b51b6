import { pageStateOf } from './page-state.mjs';
import { sharedEngine, isSameOrigin } from './engine.mjs';
import { hasDocument, PerformanceObserver, writeToConsole, globalObject } from './encoding.mjs';

const modules = () => pageStateOf(sharedEngine());
/** Notes that the page has `cachedFetch`, and so may not want the main module. */
function noteFetchModule() {
    modules().hasFetch = true;
}
/** Warns once, unless the page has the main module by now. */
function warnIfMainIsMissing() {
    if (sharedEngine().plugin || modules().hasWarned)
        return;
    modules().hasWarned = true;
    writeToConsole('warn', "ajaxCache: $.ajax is not cached, because the main module is missing; add import 'jquery-ajax-localcache'");
}
/** A bundled jQuery cannot be seen. Its requests can. */
function seemsMeantForCache({ initiatorType, name: url }) {
    if (initiatorType !== 'xmlhttprequest')
        return false;
    const hasJquery = !!globalObject.jQuery;
    const isRouted = !!sharedEngine().routes.routeFor({ url, method: 'GET' });
    return isRouted || hasJquery || (isSameOrigin(url) && !modules().hasFetch);
}
function watchRequests() {
    const engine = sharedEngine();
    if (!hasDocument ||
        !PerformanceObserver ||
        engine.plugin ||
        modules().isWatching) {
        return;
    }
    modules().isWatching = true;
    const observer = new PerformanceObserver((list) => engine.faults.attempt(() => {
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
        sharedEngine().faults.attempt(watchRequests);
        return start(...parameters);
    };
}

export { needingMain, noteFetchModule, warnIfMainIsMissing };
