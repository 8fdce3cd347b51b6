'use strict';

var engine = require('./shared/engine.cjs');
var namespace = require('./shared/namespace.cjs');
var plainXhr = require('./shared/plain-xhr.cjs');

/** A function of the page's that throws is reported, and gives `inDoubt`. */
function failSafe({ events }, test, inDoubt) {
    return (argument) => {
        try {
            return !!test(argument);
        }
        catch (error) {
            events.report(error);
            return inDoubt;
        }
    };
}
function readGuardOptions(engine, given) {
    const { readers } = engine;
    const options = namespace.readOptions('guard', given, ['keep', 'ignore', 'writes', 'logOut']);
    function matches(name) {
        const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
        return failSafe(engine, (request) => tests.some((test) => test(request)), name === 'writes');
    }
    const keep = options.keep == null ? undefined : readers.selector('keep', options.keep);
    return {
        keep: keep && { ...keep, tests: keep.tests?.map((test) => failSafe(engine, test, false)) },
        ignore: matches('ignore'),
        writes: matches('writes'),
        logOut: matches('logOut'),
    };
}
function createGuard(engine$1) {
    return (options) => {
        const { keep, ignore, writes, logOut } = readGuardOptions(engine$1, options ?? {});
        const controller = new AbortController();
        const stop = () => controller.abort();
        if (!namespace.inBrowser)
            return stop;
        const isFirst = !engine$1.guard;
        engine$1.guard?.abort();
        engine$1.guard = controller;
        const { signal } = controller;
        const clear = () => void engine$1.cache.clear();
        /** In every scope, since the guard can run before the page has set one. */
        function endResponses(url, cause, lifetime) {
            // A value has no URL, so these leave it out.
            const urlPrefixes = engine.isSameOrigin(url) ? ['http', location.protocol] : [`${engine.originOf(url)}/`];
            engine$1.changes.make({ filter: { terms: { urlPrefixes } }, except: keep, lifetime, cause });
        }
        const stopListening = engine$1.on({
            classify(request) {
                if (writes(request) || logOut(request))
                    return 'write';
                return ignore(request) ? 'read' : undefined;
            },
            end({ request, outcome, isWrite }) {
                if (logOut(request)) {
                    clear();
                    // The next page may not have the script.
                    addEventListener('pagehide', clear, { once: true, signal });
                }
                else if (isWrite) {
                    // In doubt the entries expire, so that they can still stand in.
                    const isKnown = !!outcome && outcome.status > 0 && outcome.status < 500;
                    endResponses(engine.absoluteUrl(request.url), request.handle, isKnown ? undefined : 0);
                }
            },
        });
        signal.addEventListener('abort', stopListening);
        const observer = {
            signal,
            follow: (request) => !engine.isSafe(request.method) || engine$1.writes.mustSend(request)
                ? engine$1.writes.follow(() => request)
                : undefined,
        };
        plainXhr.observeXhr(engine$1, observer);
        plainXhr.observeFetch(engine$1, observer);
        // A worker has none.
        if ('document' in globalThis) {
            if (isFirst && plainXhr.cameByRedirect())
                endResponses(location.href, document);
            plainXhr.observeNavigations(observer);
        }
        return stop;
    };
}

/** Has every write, by any means, end the cached responses. Returns the function that stops that. */
const guard = createGuard(engine.sharedEngine());

exports.guard = guard;
