'use strict';

var message = require('./shared/message.cjs');
var engine = require('./shared/engine.cjs');
var encoding = require('./shared/encoding.cjs');
var requestNames = require('./shared/request-names.cjs');
var pageState = require('./shared/page-state.cjs');
var missingMain = require('./shared/missing-main.cjs');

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
function readGuardOptions(host, given) {
    const { readers } = host;
    const options = encoding.Object$1(given);
    function readMatches(name) {
        const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
        // If a match throws, assume a write. Never ignore a request or log out on a guess.
        return catching(host, (request) => tests.some((test) => test(request)), name === 'writes');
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
        keep: keep && { ...keep, tests: keep.tests?.map((test) => catching(host, test, false)) },
        ignore: readMatches('ignore'),
        writes: readMatches('writes'),
        logOut: readMatches('logOut'),
        expireOnReload: readers.flag('expireOnReload', options.expireOnReload ?? false),
        version: 'version' in options ? readVersion : undefined,
    };
    readers.options('guard', given, encoding.Object$1.keys(rules));
    return rules;
}

/** The item in localStorage that holds the version which a page has last seen. */
const LAST_VERSION = '$.ajaxCache.version';
/**
 * Returns the function that checks the version, and calls `onChange` if the version differs from
 * the last one seen. The function returns false while the version cannot be read.
 */
function createVersionCheck({ events, stores, storage: { readLocal, writeLocal } }, read, onChange) {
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
            if (stores.mayWrite())
                writeLocal(LAST_VERSION, current);
        }
        return true;
    };
}

/** A long name is no id unless it has a digit, and neither is the name of a file. */
const MAY_BE_ID = /[=@]|%40|^(?!.*\.[a-z]+$).*\d/;
/** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
function spaced(text) {
    return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
}
/** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
function spellsOut({ builtIns: { JSON } }, match, name) {
    const text = JSON.stringify([match], (_, value) => value?.source ?? value);
    return spaced(text).includes(spaced(name));
}
/**
 * Whether a GET has the name of a write. The page can overrule the name by the call's own
 * `localCache`, or by a route that spells it out.
 */
function isNamedLikeWrite(host, request) {
    const url = !request.asksForCache && engine.resolveUrl(request.url);
    // A data: or blob: URL has content in place of a path.
    if (!url || !url.host)
        return false;
    // Support: Perl's CGI, which parts parameters by semicolons.
    const query = [...new encoding.URLSearchParams(url.search.replace(/;/g, '&'))];
    // Support: CodeIgniter, whose path can follow a question mark.
    const path = url.pathname + (/^\?(\/[^&]*)/.exec(url.search)?.[1] ?? '');
    const names = requestNames.writeNamesOf({
        // What follows a semicolon is a parameter, such as a session id.
        path: path
            .replace(/;[^/]*/g, '')
            .replace(/[^/]+/g, (segment) => (MAY_BE_ID.test(segment) ? requestNames.withoutIds(segment) : segment)),
        // Nothing is kept, so a value counts even if it could be private.
        actions: encoding.Object$1.fromEntries(query.filter(([name, value]) => requestNames.ACTION_NAME.test(name) && /^[\w ./:-]+$/.test(value))),
        parameters: encoding.Object$1.fromEntries(query),
    });
    const route = names.length ? host.routes.routeFor(request) : undefined;
    return names.some((name) => !(route?.options.localCache && spellsOut(host, route.match, name)));
}

const ALL_ENTRIES = { terms: { keyPrefixes: [''] } };
function startGuard(host, rules, signal, isFirst) {
    const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
    const { changes, faults } = host;
    /** After an error in `step`, it is unknown what a write has outdated. */
    const safely = (step, details) => faults.attempt(step, () => changes.removeResponses(details));
    const clear = (details) => safely(() => {
        changes.make(details);
        host.cache.prune().catch(faults.report);
    });
    /**
     * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
     * It covers every scope, since the guard can run before the page has set one.
     */
    function invalidate(url, details) {
        safely(() => {
            // The page's own server may pass a write on to any other.
            const urlPrefixes = engine.isSameOrigin(url) ? ['http', location.protocol] : [`${engine.originOf(url)}/`];
            changes.make({ filter: { terms: { urlPrefixes } }, except: keep, ...details });
        });
    }
    const checkVersion = version
        ? createVersionCheck(host, version, () => invalidate(location.href))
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
        if (!message.isRead(method) || via === 'link' || via === 'form' || via === 'navigation') {
            return undefined;
        }
        const isRedirected = outcome && !expectsRedirect && requestNames.isRedirectedLikeWrite(url, outcome);
        return isRedirected || isNamedLikeWrite(host, request) ? 'write' : undefined;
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
            requestNames.isRedirectedLikeWrite(url, head, policy.cacheIgnoreParams) &&
            !ignore({ url, method: 'GET' }));
    }
    const stopListening = host.on({
        classify,
        beforeUse: checkVersion,
        // A page without the guard may have stored the answer to a write. What a pack lists is a read.
        lookup: (request, strategy) => (actions) => strategy({
            *read(use) {
                const answer = yield* actions.read(use);
                const isWrite = answer && !answer.isCopy && isAnswerToWrite(request, answer.reply);
                return isWrite ? undefined : answer;
            },
            fetch: (revalidate) => actions.fetch(revalidate),
            refreshInBackground: (stale) => actions.refreshInBackground(stale),
        }),
        response(request, head) {
            checkVersion();
            if (!isAnswerToWrite(request, head))
                return;
            request.demote('outdated');
            invalidate(request.url, { cause: request.client.handle });
        },
        end({ request, isWrite, effect }) {
            // A cached call hears a version only if the network answers it, which `response` handles.
            if (!request.cached)
                checkVersion();
            if (logOut(request)) {
                clear({});
                // The next page may not have the script. Packs stay this time: one that has been downloaded
                // since is the next user's.
                encoding.addEventListener('pagehide', () => clear({ filter: ALL_ENTRIES }), { once: true, signal });
            }
            else if (isWrite) {
                invalidate(request.url, { ...effect, cause: request.handle });
            }
        },
    });
    signal.addEventListener('abort', stopListening);
    const follow = (request) => host.writes.follow(() => request);
    const isWrite = (request) => !message.isSafe(request.method) || host.routes.isWrite(request);
    // An unseen write has no end either.
    const observeSafely = (step) => safely(step, { open: true });
    const requestObserver = {
        signal,
        safely: observeSafely,
        follow(request) {
            const end = isWrite(request) && follow(request);
            return (outcome, hasFailed) => {
                if (outcome)
                    host.tokens.note(request.url, outcome, !end);
                if (end)
                    end(outcome, hasFailed);
                // Any GET may yet be redirected.
                else if (classify(request, outcome) === 'write')
                    follow(request)(outcome);
                else
                    checkVersion();
            };
        },
    };
    requestNames.observeXhr(host, requestObserver);
    requestNames.observeFetch(host, requestObserver);
    checkVersion();
    for (const type of ['pageshow', 'visibilitychange']) {
        encoding.addEventListener(type, checkVersion, { capture: true, signal });
    }
    // A worker has no document.
    if (!encoding.hasDocument)
        return;
    if (isFirst && requestNames.cameByRedirect())
        invalidate(location.href, { cause: document });
    if (expireOnReload && requestNames.cameByReload()) {
        invalidate(location.href, { cause: document, lifetime: 0, doubt: true });
    }
    requestNames.observeNavigations(host, {
        signal,
        safely: observeSafely,
        follow: (request) => (isWrite(request) ? follow(request) : undefined),
    });
}
function createGuard(host) {
    function start(options) {
        const rules = readGuardOptions(host, options ?? {});
        const controller = new encoding.AbortController();
        if (host.inBrowser) {
            const state = pageState.pageStateOf(host);
            const earlier = state.guard;
            earlier?.abort();
            state.guard = controller;
            startGuard(host, rules, controller.signal, !earlier);
        }
        return controller;
    }
    return (options) => {
        // The page relies on its guard, so without one nothing may be cached.
        const controller = host.faults.doOrStop(() => start(options));
        return () => controller?.abort();
    };
}

/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
const guard = missingMain.needingMain(createGuard(engine.sharedEngine()));

exports.guard = guard;
