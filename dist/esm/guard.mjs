import { resolveUrl, isRead, isSafe, sharedEngine } from './shared/engine.mjs';
import { writeNamesOf, namesAction, withoutIds, observeXhr, observeFetch, cameByRedirect, cameByReload, observeNavigations, isRedirectedLikeWrite } from './shared/request-names.mjs';
import { readLocal, writeLocal } from './shared/namespace.mjs';

/**
 * Wraps one of the page's functions. If the function throws, the error is reported and the result
 * is `fallback`.
 */
function catching({ events }, test, fallback) {
    return (argument) => {
        try {
            return !!test(argument);
        }
        catch (error) {
            events.report(error);
            return fallback;
        }
    };
}
/** Throws a TypeError for the first bad option. */
function readGuardOptions(engine, given) {
    const { readers } = engine;
    const options = Object(given);
    function readMatches(name) {
        const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
        // If a match throws, assume a write. Never ignore a request or log out on a guess.
        return catching(engine, (request) => tests.some((test) => test(request)), name === 'writes');
    }
    function readVersion() {
        const { version } = options;
        return readers.label('version', (typeof version === 'function' ? version() : version) ?? '');
    }
    // A fixed version of the wrong type throws here, and not at each request.
    if (typeof options.version !== 'function')
        readVersion();
    const keep = options.keep == null ? undefined : readers.selector('keep', options.keep);
    const rules = {
        keep: keep && { ...keep, tests: keep.tests?.map((test) => catching(engine, test, false)) },
        ignore: readMatches('ignore'),
        writes: readMatches('writes'),
        logOut: readMatches('logOut'),
        expireOnReload: readers.flag('expireOnReload', options.expireOnReload ?? false),
        version: 'version' in options ? readVersion : undefined,
    };
    readers.options('guard', given, Object.keys(rules));
    return rules;
}

/** The item in localStorage that holds the version which a page has last seen. */
const LAST_VERSION = '$.ajaxCache.version';
/**
 * Returns the function that checks the version, and calls `onChange` if the version differs from
 * the last one seen. The function returns false while the version cannot be read.
 */
function createVersionCheck({ events }, read, onChange) {
    // Storage is read only once. Otherwise two tabs with different printed versions would keep
    // emptying the cache.
    let last = readLocal(LAST_VERSION);
    let isFailing = false;
    return () => {
        let current;
        try {
            current = read();
        }
        catch (error) {
            if (!isFailing)
                events.report(error);
            isFailing = true;
            return false;
        }
        isFailing = false;
        if (current !== last) {
            last = current;
            onChange();
            // Saved after `onChange`. If the page closes in between, the next page invalidates again.
            writeLocal(LAST_VERSION, current);
        }
        return true;
    };
}

/** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
function spaced(text) {
    return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
}
/** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
function spellsOut(match, name) {
    const text = JSON.stringify([match], (_, value) => value?.source ?? value);
    return spaced(text).includes(spaced(name));
}
/**
 * Whether a GET has the name of a write. The page can overrule the name by the call's own
 * `localCache`, or by a route that spells it out.
 */
function isNamedLikeWrite(routes, request) {
    const url = !request.asksForCache && resolveUrl(request.url);
    // A data: or blob: URL has content in place of a path.
    if (!url || !url.host)
        return false;
    const query = [...url.searchParams];
    const names = writeNamesOf({
        path: withoutIds(url.pathname),
        actions: Object.fromEntries(query.filter(namesAction)),
        parameters: Object.fromEntries(query),
    });
    const route = names.length ? routes.find(request) : undefined;
    return names.some((name) => !(route?.options.localCache && spellsOut(route.match, name)));
}

function startGuard(engine, rules, signal, isFirst) {
    const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
    const clear = () => void engine.cache.clear();
    /**
     * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
     * It covers every scope, since the guard can run before the page has set one.
     */
    function invalidate(url, cause, lifetime) {
        const filter = engine.writes.responsesBehind(url);
        engine.changes.make({ filter, except: keep, lifetime, cause });
    }
    const checkVersion = version
        ? createVersionCheck(engine, version, () => invalidate(location.href))
        : () => true;
    function classify(request, outcome) {
        const { via, method, url, expectsRedirect } = request;
        if (via === 'navigation' && ignore(request))
            return 'read';
        if (writes(request) || logOut(request))
            return 'write';
        if (ignore(request))
            return 'read';
        // A page load is not judged by its name: most links named "add" only open a form.
        if (!isRead(method) || via === 'link' || via === 'form' || via === 'navigation') {
            return undefined;
        }
        const isRedirected = outcome && !expectsRedirect && isRedirectedLikeWrite(url, outcome);
        return isRedirected || isNamedLikeWrite(engine.routes, request) ? 'write' : undefined;
    }
    /**
     * Whether the answer to a cached call, from the network or from an entry, shows that the call is
     * a write.
     */
    function isAnswerToWrite({ url, method, policy }, head) {
        return (!!head.redirected &&
            !method &&
            !policy.cacheRedirects &&
            policy.cacheInvalidates !== false &&
            isRedirectedLikeWrite(url, head, policy.cacheIgnoreParams) &&
            !ignore({ url, method: 'GET' }));
    }
    const stopListening = engine.on({
        classify,
        verify: checkVersion,
        // A page without the guard may have stored the answer to a write.
        lookup: ({ caller }, strategy) => (actions) => strategy({
            *read(use) {
                const answer = yield* actions.read(use);
                return answer && !isAnswerToWrite(caller.call, answer.reply) ? answer : undefined;
            },
            fetchAndStore: (revalidate) => actions.fetchAndStore(revalidate),
            refreshInBackground: (stale) => actions.refreshInBackground(stale),
        }),
        response({ caller, head }) {
            checkVersion();
            if (!isAnswerToWrite(caller.call, head))
                return;
            caller.outdated = true;
            invalidate(caller.call.url, caller.call.handle);
        },
        end({ request, outcome, isWrite }) {
            // A cached call hears a version only if the network answers it, which `response` handles.
            if (!request.cached)
                checkVersion();
            if (logOut(request)) {
                clear();
                // The next page may not have the script.
                addEventListener('pagehide', clear, { once: true, signal });
            }
            else if (isWrite) {
                // If the outcome is unknown the entries only expire, so they can still be used offline.
                const isKnown = !!outcome && outcome.status > 0 && outcome.status < 500;
                invalidate(request.url, request.handle, isKnown ? undefined : 0);
            }
        },
    });
    signal.addEventListener('abort', stopListening);
    const follow = (request) => engine.writes.follow(() => request);
    const isWrite = (request) => !isSafe(request.method) || engine.writes.mustSend(request);
    const requestObserver = {
        signal,
        // Any GET may yet be redirected.
        follow: (request) => isWrite(request)
            ? follow(request)
            : (outcome) => classify(request, outcome) === 'write' ? follow(request)(outcome) : checkVersion(),
    };
    observeXhr(engine, requestObserver);
    observeFetch(engine, requestObserver);
    checkVersion();
    for (const type of ['pageshow', 'visibilitychange']) {
        addEventListener(type, checkVersion, { capture: true, signal });
    }
    // A worker has no document.
    if (!('document' in globalThis))
        return;
    if (isFirst && cameByRedirect())
        invalidate(location.href, document);
    if (expireOnReload && cameByReload())
        invalidate(location.href, document, 0);
    observeNavigations({
        signal,
        follow: (request) => (isWrite(request) ? follow(request) : undefined),
    });
}
function createGuard(engine) {
    return (options) => {
        const rules = readGuardOptions(engine, options ?? {});
        const controller = new AbortController();
        if (engine.inBrowser) {
            const isFirst = !engine.guard;
            engine.guard?.abort();
            engine.guard = controller;
            startGuard(engine, rules, controller.signal, isFirst);
        }
        return () => controller.abort();
    };
}

/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
const guard = createGuard(sharedEngine());

export { guard };
