/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

    /**
     * The global under which scripts and modules find the page's engine. Raise the number when `Engine`
     * changes.
     */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on
     * a server.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const plugin = globalThis[ENGINE]?.plugin;
        if (!plugin)
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        plugin.extend(extension);
    }

    function ignoreToJson(name) {
        return this[name];
    }
    /**
     * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
     * into a string.
     */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in Array.prototype ? ignoreToJson : undefined);
    }

    // Each reader returns its value with a checked type, or throws a TypeError that names the option.
    function show(value) {
        if (typeof value === 'number')
            return String(value);
        try {
            return toJson(value) ?? typeof value;
        }
        catch {
            return typeof value;
        }
    }
    /** Throws a TypeError with the option's name, what is accepted, and the bad value. */
    function throwInvalid(name, value, accepted) {
        throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
    }
    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object(value)[name] === 'function');
    }
    function readFlag(name, value) {
        return typeof value === 'boolean' ? value : throwInvalid(name, value, 'true or false');
    }
    /**
     * Checks that `value` is an object with no properties but `names`. `owner` is the function that
     * takes it.
     */
    function readOptions(owner, value, names) {
        if (!value || typeof value !== 'object') {
            throwInvalid(`the options of ${owner}`, value, 'an object');
        }
        for (const name of Object.keys(value)) {
            if (!names.includes(name)) {
                throwInvalid(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
            }
        }
        return value;
    }

    /** Whether the request was made by `$.ajax` or `cachedFetch`, and so could be cached. */
    function isCall({ via }) {
        return via === 'ajax' || via === 'cachedFetch';
    }
    function isAnswered({ status = 0 }) {
        return status >= 200 && status < 300;
    }
    /**
     * Whether an entry has answered the request. The row then says nothing about the server's answer.
     */
    function isFromCache({ cacheStatus }) {
        return cacheStatus === 'hit' || cacheStatus === 'stale';
    }
    /** Returns the parameter names that a route sees. Routes ignore jQuery's `_`. */
    function namesOf({ parameters }) {
        return Object.keys(parameters).filter((name) => name !== '_');
    }
    /** Returns the fields that `report()` shows. */
    function toPublic(row) {
        const { via, method, url, action, at, time, status, cacheStatus, route, missed, removed } = row;
        return { via, method, url, action, at, time, status, cacheStatus, route, missed, removed };
    }
    function groupBy(items, nameOf) {
        const groups = new Map();
        for (const item of items) {
            const name = nameOf(item);
            const group = groups.get(name);
            if (group)
                group.push(item);
            else
                groups.set(name, [item]);
        }
        return [...groups.values()];
    }

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }
    /** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
    function isSafe(method) {
        return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
    }
    /** Whether a method changes the resource that its URL names. */
    function isEdit(method) {
        return /^(PUT|PATCH|DELETE)$/i.test(method);
    }

    /** Returns a test of a whole text, where `*` matches any characters. The test never backtracks. */
    function compilePattern(pattern) {
        const [first = '', ...rest] = pattern.split('*');
        const last = rest.pop();
        if (last === undefined)
            return (text) => text === first;
        return (text) => {
            if (!text.startsWith(first))
                return false;
            let position = first.length;
            // The earliest place for each part leaves the most room for the others.
            for (const part of rest) {
                const found = text.indexOf(part, position);
                if (found < 0)
                    return false;
                position = found + part.length;
            }
            return position + last.length <= text.length && text.endsWith(last);
        };
    }

    // What a request's names say about it. The guard and the inspector both judge by these English
    // words.
    /** A parameter whose value says what a request is to do. */
    const ACTION_NAME = /^_*(call|operation(name)?|method|mode|fn|func(tion)?|module|controller|service|endpoint|r|(rest_)?route)$|(^|[_-])(act(ion)?|do|op|task|cmd|command|ajax)$/i;
    const WRITE_WORD = /^(add|create|insert|(auto)?save|update|set|put|store|delete|del|remove|drop|destroy|trash|upload|send|submit|toggle|vote|like|move(up|down)?|copy|duplicate|rename|restore|reset|cancel|approve|publish|mark|clear|purge|import|checkout|buy|(un)?subscribe|(un)?follow|increment|mutation)$/;
    const READ_WORD = /^(get|list|search|query|find|fetch|load|read|show|view)$/;
    const LOG_OUT = /(^|[^a-z])(log|sign)[_-]?(out|off)($|[^a-z])/i;
    /** Splits a name into words: `saveItem` and `save-item` both give "save" and "item". */
    function wordsOf(text) {
        return (text
            .replace(/([a-z])([A-Z])/g, '$1 $2')
            .toLowerCase()
            .match(/[a-z]+/g) ?? []);
    }
    /** Whether a text may be a key, a token or an e-mail address, rather than a name. */
    function looksPrivate(text) {
        return text
            .split(/[/._:-]/)
            .some((part) => /@|%40/.test(part) ||
            part.length > 31 ||
            (part.length > 7 && /\d/.test(part) && /\d.*[a-z]|\d{3}/i.test(part)));
    }
    /** Whether a segment of a path may be a token. A short segment with digits is more often a name. */
    function isSecretSegment(segment) {
        return /[;=@]|%40/.test(segment) || (segment.length > 15 && looksPrivate(segment));
    }
    /** Returns the path with `*` in place of each id. */
    function withoutIds(path) {
        const isId = (segment) => isSecretSegment(segment) || /^\d+$|^(?=.*\d)[\da-f-]{8,}$/i.test(segment);
        return path.replace(/[^/]+/g, (segment) => (isId(segment) ? '*' : segment));
    }
    /** Whether a parameter says what the request is to do, as `action=save` does. */
    function namesAction([name, value]) {
        return ACTION_NAME.test(name) && /^[a-z_/][\w./:-]{0,59}$/i.test(value) && !looksPrivate(value);
    }
    /** Returns the last part of a path that is not an id. */
    function lastSegmentOf(path) {
        return (path
            .split('/')
            .filter((segment) => segment && segment !== '*')
            .pop() ?? '');
    }
    function beginsWithReadWord(name) {
        return READ_WORD.test(wordsOf(name)[0] ?? '');
    }
    /**
     * Whether a name contains such a word. A name that begins with a word such as "get" never does:
     * `getUpdate` only reads.
     */
    function hasWord(name, word) {
        return !beginsWithReadWord(name) && wordsOf(name).some((each) => word.test(each));
    }
    /** Returns the parameters whose own name is a write, as in `?delete=3`. */
    function verbParametersOf({ parameters }) {
        return Object.keys(parameters).filter((name) => WRITE_WORD.test(name.toLowerCase()));
    }
    /**
     * Returns the names that make a request look like a write: actions, parameters or the end of its
     * path.
     */
    function writeNamesOf(request) {
        const actions = Object.values(request.actions);
        // `upload.php?action=list` only reads.
        const names = actions.some(beginsWithReadWord)
            ? actions
            : [...actions, lastSegmentOf(request.path)];
        return [
            ...names.filter((name) => hasWord(name, WRITE_WORD) || LOG_OUT.test(name)),
            ...verbParametersOf(request),
        ];
    }

    // Words that web applications commonly use in requests. None is specific to one application.
    const TOKEN_NAME = /tok(en)?$|token|nonce|[cx]srf|sesskey|form_?key|signature|api_?key|jwt|authori[sz]/i;
    /**
     * A parameter with such a name is logged without even a digest, since a short value can be guessed
     * from one.
     */
    const SECRET_NAME = /pass|pwd|secret|^(p|pw|pin|otp|code|cv[cv])$|card/i;
    /** A parameter that says what to show, even if its value is a word such as "upload". */
    const VIEW_NAME = /^(tab|view|panel|pane|sort|filter|q|s|term|search)($|[_[-])/i;
    /** A parameter that only defeats caches. */
    const CACHE_BUSTER_NAME = /^_*(|t|ts|timestamp|dc|rnd|rand(om)?|nocache|cache_?bust(er)?)$/i;
    /** A request with such a word may only fetch a form, but should not be cached either. */
    const FORM_WORD = /^(new|edit|change|login|signin|lock|unlock)$/;
    /** A POST with such a name changes nothing. One to `/poll/7` may be a vote. */
    const HEARTBEAT = /heart[_-]?beat|keep[_-]?alive/i;
    const POLL = /heart[_-]?beat|keep[_-]?alive|(^|[^a-z])(ping|poll(ing)?)($|[^a-z])/i;
    /** The name of a request for a token or the like, which must always be current. */
    const FETCHES_TOKEN = /token|nonce|[cx]srf|captcha|(^|[^a-z])(session|auth|otp)($|[^a-z])/i;
    /** An answer that only says "done". */
    const ACKNOWLEDGEMENT = /^\s*("?(ok|true|done|success|1|0)"?|{\s*}|{\s*"(ok|success|status|result|saved|done)"\s*:\s*(true|1|"ok"|"success")\s*})?\s*$/i;
    /** Whether a value looks like a time or a random number. */
    function looksVolatile(value) {
        return /^\d{10,}|^0?\.\d{6,}/.test(value) || (value.length > 9 && looksPrivate(value));
    }
    /**
     * Whether a parameter has a secret at any depth: as `user[password]`, or in a value that is JSON,
     * XML or a form.
     */
    function holdsSecret([name, value]) {
        const innerNames = value.match(/\b\w+(?=\\*"?\s*(?:[:=>]|%3D|%5D|]))/gi) ?? [];
        return [...name.split(/[[\].]/), ...innerNames].some((each) => SECRET_NAME.test(each));
    }

    // Guesses what a request does from its names and its answer.
    /**
     * Returns the part of a request that says what it does: its action, or else the end of its path.
     */
    function nameOf({ actions, path }) {
        return Object.values(actions).join(' ') || lastSegmentOf(path);
    }
    /** Returns the name of a parameter that seems to hold a token, such as a CSRF token. */
    function tokenParameterOf({ parameters }) {
        return Object.keys(parameters).find((name) => TOKEN_NAME.test(name));
    }
    /** Returns the parameter that makes a request a log-out, as `do=logout` does. */
    function logOutActionOf({ actions }) {
        return Object.entries(actions).find(([, value]) => LOG_OUT.test(value));
    }
    function isLogOut(row) {
        return !!logOutActionOf(row) || LOG_OUT.test(lastSegmentOf(row.path));
    }
    function hasWriteName(row) {
        return writeNamesOf(row).length > 0;
    }
    /** Whether a request's method, name or answer suggests that it changes data. */
    function looksLikeWrite(row) {
        if (isEdit(row.method) || hasWriteName(row) || row.redirected)
            return true;
        if (isSafe(row.method))
            return false;
        const { verb, status, answerKind } = row;
        return !!verb || status === 201 || status === 204 || answerKind === 'receipt' || fetchesForm(row);
    }
    /** Whether a request has a name such as "edit" or "new". */
    function fetchesForm(row) {
        return nameOf(row)
            .split(' ')
            .some((name) => hasWord(name, FORM_WORD));
    }
    /** Whether a request's name or answer suggests that it asks for a token. */
    function fetchesToken(row) {
        return row.answerKind === 'token' || FETCHES_TOKEN.test(nameOf(row));
    }
    /** A request that takes longer than this is taken for a long poll. In milliseconds. */
    const LONG_POLL = 10000;
    /**
     * Whether one page has made four such requests in a row, with similar pauses and no user input
     * between.
     */
    function isRegular(rows) {
        return groupBy(rows, ({ page }) => page).some((calls) => calls.some((_, first) => {
            const run = calls.slice(first, first + 4);
            const pauses = run
                .slice(1)
                .map(({ at, time, byUser }, i) => (byUser ? 0 : at - time - (run[i]?.at ?? at)));
            const shortest = Math.min(...pauses);
            return run.length === 4 && shortest > 25 && Math.max(...pauses) < shortest * 1.6;
        }));
    }
    /** Whether the requests of one endpoint look like polling. */
    function isPoll(rows) {
        return rows.some((row) => POLL.test(nameOf(row)) || row.time > LONG_POLL) || isRegular(rows);
    }
    /** Whether the requests of one endpoint look like a poll by POST that changes nothing. */
    function isHeartbeat(rows) {
        const isHarmless = (row) => row.method === 'POST' &&
            row.via !== 'form' &&
            !hasWriteName(row) &&
            !row.verb &&
            !fetchesForm(row);
        // An autosave is regular too, but sends something new each time.
        const isAlike = new Set(rows.map(({ digest }) => digest)).size === 1;
        return (rows.every(isHarmless) &&
            (rows.some((row) => HEARTBEAT.test(nameOf(row))) || (isAlike && isRegular(rows))));
    }

    // The advice in words.
    /** A cache that answers a smaller share of the calls is not worth its risk. */
    const MIN_SHARE = 0.1;
    const REASONS = {
        cache: () => 'It gets a route.',
        write: () => 'It seems to change something, so it must reach the server every time.',
        heartbeat: () => 'It is a heartbeat, so the guard is told to ignore it.',
        poll: () => 'It seems to ask for news, which a cache would hide.',
        token: () => 'It seems to fetch a token, which must always be the current one.',
        form: () => 'Its name suggests that it fetches a form, which must show the current data.',
        'holds a form': () => "Its answer holds a form. A cached form can be saved over another user's edit, or carry an old token.",
        script: () => 'Its answer is run as a script, and a route never caches a script.',
        'changing token': (name) => `Its parameter ${name} changes while the answer stays the same. If that is only a token, cacheIgnoreParams lets it hit.`,
        'changing time': (place) => `Its answer has a time or a token that changes by itself, at ${place}. If an old one does no harm, you can give it a route.`,
        'changes by itself': () => 'Its answer has changed though this browser wrote nothing, so a cached one would be wrong.',
        'no repeats': () => 'It was not asked twice for the same answer without a write between, so a cache would not have helped.',
        'out of reach': () => 'Its body or method is not one that a route can tell apart.',
    };
    /** Says why an endpoint gets a route, or none. */
    function reasonFor({ verdict, culprit }) {
        return REASONS[verdict](culprit);
    }
    /** Says what a POST that only reads has cost, if anything. */
    function costOf({ hitsLost }) {
        const hits = `${hitsLost} ${hitsLost === 1 ? 'hit' : 'hits'}`;
        return hitsLost
            ? `It seems only to read, but the guard empties the cache after it, which has cost ${hits}. If it does only read, put it in ignore.`
            : undefined;
    }
    /** Says how much the advised routes would have saved, and whether that is too little. */
    function summaryOf(endpoints, rows) {
        const calls = rows.filter(isCall).length;
        let hits = 0;
        for (const endpoint of endpoints)
            if (endpoint.verdict === 'cache')
                hits += endpoint.hits;
        const text = `This set-up would have answered ${hits} of ${calls} calls.`;
        // A few calls are too small a sample to judge by.
        const isTooLittle = calls >= 1 / MIN_SHARE && hits < calls * MIN_SHARE;
        return {
            text: isTooLittle ? `${text} That is too little to be worth a cache.` : text,
            isTooLittle,
        };
    }

    // Finds the reads of one endpoint that ask for the same thing, and why others only seem to differ.
    function answeredIn(reads) {
        return reads.filter((row) => isAnswered(row) && row.answer && row.cacheStatus !== 'stale');
    }
    function pairsOf(rows, identityOf) {
        return groupBy(answeredIn(rows), identityOf).flatMap((same) => same.slice(1).map((after, i) => {
            const before = same[i] ?? after;
            return { before, after, isSame: before.answer === after.answer };
        }));
    }
    function namesLike(reads, pattern) {
        return [...new Set(reads.flatMap(namesOf))].filter((name) => pattern.test(name));
    }
    /**
     * Returns the parameters that only defeat caches: named so, new in every call, and seen to leave
     * the answer the same.
     */
    function cacheBustersIn(reads) {
        // A row's digest leaves out all parameters with such a name.
        const equalAnswers = pairsOf(reads, ({ digest }) => digest).filter(({ isSame }) => isSame);
        return namesLike(reads, CACHE_BUSTER_NAME).filter((name) => {
            const values = reads.flatMap(({ parameters }) => parameters[name] ?? []);
            return (new Set(values).size === values.length &&
                equalAnswers.some(({ before, after }) => before.parameters[name] && after.parameters[name]));
        });
    }
    /** Pairs each read with the previous read that asked for the same thing. */
    function repeatsIn(reads) {
        const busters = cacheBustersIn(reads);
        const counted = namesLike(reads, CACHE_BUSTER_NAME).filter((name) => !busters.includes(name));
        return pairsOf(reads, ({ digest, parameters }) => toJson([digest, counted.map((name) => parameters[name])]));
    }
    /**
     * Returns a parameter that keeps reads from repeating: a token that has changed while the answer
     * has not.
     */
    function changingTokenIn(reads) {
        const names = new Set([
            ...namesLike(reads, TOKEN_NAME),
            ...reads.flatMap(({ volatile = [] }) => volatile),
        ]);
        const others = ({ url, parameters }, name) => toJson([url, Object.entries(parameters).filter(([each]) => each !== name && each !== '_')]);
        return [...names].find((name) => name !== '_' &&
            pairsOf(reads, (row) => others(row, name)).some(({ before, after, isSame }) => isSame && before.parameters[name] !== after.parameters[name]));
    }
    /** Returns where two answers differ, if they differ only in times and tokens. */
    function changingPlaceIn({ before, after }) {
        if (!before.steadyAnswer || before.steadyAnswer !== after.steadyAnswer)
            return undefined;
        const parts = Object.entries(before.changingParts ?? {});
        return parts.find(([place, digest]) => after.changingParts?.[place] !== digest)?.[0];
    }

    // Generates the set-up code. Text from a request enters the code only as a string literal.
    const CACHE = 'ajaxLocalCache.cache';
    const TTL = '10m';
    /** Returns a string literal that is also safe inside a script tag. */
    function quote(text) {
        const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
        return `'${text.replace(/[^ -~]|['\\<>]/g, escape)}'`;
    }
    function toSource(value) {
        if (typeof value !== 'object')
            return typeof value === 'string' ? quote(value) : String(value);
        if (Array.isArray(value))
            return `[${value.map(toSource).join(', ')}]`;
        const fields = Object.entries(value).flatMap(([name, field]) => field === undefined
            ? []
            : `${/^[a-z_]\w*$/i.test(name) ? name : quote(name)}: ${toSource(field)}`);
        return fields.length ? `{ ${fields.join(', ')} }` : '{}';
    }
    function unique(items) {
        return [...new Map(items.map((item) => [toSource(item), item])).values()];
    }
    function addressOf({ origin, path }) {
        // Without its origin, a path that begins with // would read as a host.
        return (origin === location.origin && !path.startsWith('//') ? '' : origin) + path;
    }
    /** Returns a match by path and action. `name` adds one more parameter that must be present. */
    function looseMatch(row, name) {
        const params = { ...(name && { [name]: '*' }), ...row.actions };
        return Object.keys(params).length ? { path: addressOf(row), params } : addressOf(row);
    }
    /**
     * Returns a match by all the parameter names, so that a request with one more field does not match.
     */
    function exactMatch(row) {
        const params = {
            ...row.actions,
            ...Object.fromEntries(namesOf(row).map((name) => [name, row.actions[name] ?? '*'])),
        };
        return { path: addressOf(row), params, otherParams: false };
    }
    function guardFor({ endpoints, writingGets }, rows) {
        const heartbeats = endpoints
            .filter(({ verdict }) => verdict === 'heartbeat')
            .map(({ sample }) => sample);
        // Without an action, the writes to the same path would be ignored too.
        const ignore = heartbeats.map((row) => (row.action ? looseMatch(row) : exactMatch(row)));
        const writes = writingGets
            .filter((row) => !isLogOut(row))
            .map((row) => looseMatch(row, tokenParameterOf(row) ?? verbParametersOf(row)[0]));
        // A log-out that has an action is matched without its path, which differs from page to page.
        const logOut = rows.filter(isLogOut).map((row) => {
            const action = logOutActionOf(row);
            return action ? { params: Object.fromEntries([action]) } : addressOf(row);
        });
        const lines = Object.entries({ ignore, writes, logOut })
            .filter(([, matches]) => matches.length)
            .map(([name, matches]) => `  ${name}: ${toSource(unique(matches))},\n`);
        return `${CACHE}.guard({\n${lines.join('')}  expireOnReload: true,\n});`;
    }
    function routesFor(endpoint, others) {
        const { sample, reads, hits, saved } = endpoint;
        const isPost = sample.method === 'POST';
        const cacheBusters = cacheBustersIn(reads);
        const options = {
            methods: isPost ? 'POST' : undefined,
            cacheTTL: TTL,
            cacheIgnoreParams: cacheBusters.length ? unique(cacheBusters) : undefined,
        };
        const address = addressOf(sample);
        const matchesRoute = compilePattern(address);
        const overlapping = others.filter((row) => isSafe(row.method) !== isPost && matchesRoute(addressOf(row)));
        const isExact = isPost || overlapping.some((row) => addressOf(row) === address);
        // An id is one segment of a path, but a `*` in a route also matches deeper paths.
        const deeper = address.endsWith('*') ? [`${address}/*`] : [];
        const excluded = unique([
            ...deeper,
            ...overlapping.map(addressOf).filter((other) => other !== address),
        ]);
        return [
            `// Would have answered ${hits} of ${reads.length} requests, and saved ${Math.round(saved)} ms.`,
            ...(isPost ? ['// Check that it only reads: a cached write never reaches the server.'] : []),
            ...(reads.some(({ answerKind }) => answerKind === 'empty form')
                ? [
                    '// Its answer holds an empty form. Check that a token in that form lasts as long as cacheTTL.',
                ]
                : []),
            ...excluded.map((other) => `${CACHE}.route(${toSource(other)}, ${toSource({ methods: options.methods, localCache: false })});`),
            ...unique(isExact ? reads.map(exactMatch) : [looseMatch(sample)]).map((match) => `${CACHE}.route(${toSource(match)}, ${toSource(options)});`),
        ];
    }
    /**
     * A warning, and the routes as comments, so that only an owner who has read it switches them on.
     */
    function switchedOffRoutesFor(endpoint, others) {
        const otherRows = others.filter((row) => !endpoint.reads.includes(row));
        const lines = routesFor(endpoint, otherRows).map((line) => line.replace(/^(?!\/\/)/, '// '));
        return [`// ${reasonFor(endpoint)}`, ...lines].join('\n');
    }
    /** Returns the suggested set-up: the guard, and then the routes. */
    function codeFor(findings, rows) {
        const depthOf = ({ sample }) => sample.path.split('/').length;
        // The first matching route applies, so longer paths must come before the exclusions of shorter
        // ones.
        const cached = findings.endpoints
            .filter(({ verdict }) => verdict === 'cache')
            .sort((a, b) => depthOf(b) - depthOf(a));
        const reads = new Set(cached.flatMap((endpoint) => endpoint.reads));
        const others = rows.filter((row) => isCall(row) && !reads.has(row));
        const addressable = rows.filter(({ path }) => path);
        const writingGets = findings.writingGets.filter(({ path }) => path);
        const blocks = cached
            .filter(({ sample }) => sample.path)
            .map((endpoint) => routesFor(endpoint, others).join('\n'));
        const withForms = findings.endpoints
            .filter(({ verdict, sample }) => verdict === 'holds a form' && sample.path)
            .map((endpoint) => switchedOffRoutesFor(endpoint, others));
        const { text, isTooLittle } = summaryOf(findings.endpoints, rows);
        const guard = guardFor({ ...findings, writingGets }, addressable);
        return `${[...(isTooLittle ? [`// ${text}`] : []), guard, ...blocks, ...withForms].join('\n\n')}\n`;
    }

    // Groups the calls into endpoints, and judges which are worth caching and safe to cache.
    function shapeOf(row) {
        return toJson(namesOf(row).sort());
    }
    /** Returns the text that all requests of one endpoint share. */
    function endpointNameOf({ method, origin, path, action }) {
        return `${method} ${origin}${path} ${action}`;
    }
    /**
     * Returns the requests that only read. A route tells requests apart by their parameter names. So if
     * one request looks like a write, all with the same names are left out.
     */
    function readsIn(rows) {
        const hasCallsWithoutToken = rows.some((row) => !tokenParameterOf(row));
        // If only some calls carry a token, those are the calls that change something.
        const isSuspect = (row) => looksLikeWrite(row) || (hasCallsWithoutToken && !isSafe(row.method) && !!tokenParameterOf(row));
        return groupBy(rows, shapeOf)
            .filter((shape) => !shape.some(isSuspect))
            .flat()
            .filter((row) => isCall(row) && !row.opaque && /^(GET|HEAD|POST)$/.test(row.method))
            .sort((a, b) => a.at - b.at);
    }
    /** Judges an endpoint by its own requests alone. */
    function firstVerdict(rows, reads, repeats) {
        if (isHeartbeat(rows))
            return 'heartbeat';
        if (!reads.length) {
            return rows.some((row) => looksLikeWrite(row) || row.isWrite) ? 'write' : 'out of reach';
        }
        if (reads.some(({ isScript }) => isScript))
            return 'script';
        if (reads.some(fetchesToken))
            return 'token';
        if (reads.some(fetchesForm))
            return 'form';
        if (isPoll(reads))
            return reads.every(({ method }) => isSafe(method)) ? 'poll' : 'write';
        if (!repeats.some(({ isSame }) => isSame))
            return 'no repeats';
        return reads.some(({ answerKind }) => answerKind === 'form') ? 'holds a form' : 'cache';
    }
    /** Returns the requests that were open at some time from `from` to `to`. */
    function between(rows, from, to) {
        return rows.filter(({ at, time }) => at >= from && at - time <= to);
    }
    function draftOf(rows) {
        const reads = readsIn(rows);
        const repeats = repeatsIn(reads);
        const draft = { rows, reads, repeats, verdict: firstVerdict(rows, reads, repeats) };
        if (!['cache', 'no repeats'].includes(draft.verdict))
            return draft;
        const [place] = repeats.flatMap((repeat) => changingPlaceIn(repeat) ?? []);
        if (place)
            return { ...draft, verdict: 'changing time', culprit: place };
        const token = draft.verdict === 'no repeats' && changingTokenIn(reads);
        return token ? { ...draft, verdict: 'changing token', culprit: token } : draft;
    }
    /** Returns the rows that may have come between the two requests of a repeat. */
    function during(rows, { before, after }) {
        return between(rows, before.at - before.time, after.at).filter((row) => row !== before && row !== after);
    }
    /**
     * A link is not judged by its name, since "add" mostly leads to a form. A token in a link suggests
     * a write.
     */
    function isWritingGet(row) {
        if (!isSafe(row.method) || row.via === 'redirect')
            return false;
        return isCall(row) ? hasWriteName(row) : !!tokenParameterOf(row) || isLogOut(row);
    }
    /**
     * Looks at answers that changed with no known write between. A link or a POST that came between is
     * returned as a hidden write. If there was none, the endpoint's verdict becomes 'changes by
     * itself'.
     */
    function findHiddenWrites(drafts, writes, suspects) {
        return drafts.flatMap((draft) => {
            if (draft.verdict !== 'cache' && draft.verdict !== 'no repeats')
                return [];
            const causes = draft.repeats
                .filter((repeat) => !repeat.isSame && !during(writes, repeat).length)
                .map((repeat) => during(suspects, repeat));
            if (causes.every(({ length }) => length))
                return causes.flat();
            draft.verdict = 'changes by itself';
            return [];
        });
    }
    function toEndpoint({ rows, reads, repeats, verdict, culprit }, wouldHit, hitsLost) {
        const [sample] = rows;
        if (!sample || !(rows.some(isCall) || verdict === 'heartbeat'))
            return [];
        const same = repeats.filter(({ isSame }) => isSame);
        const hits = same.filter(wouldHit);
        let saved = 0;
        for (const { before, after } of hits)
            saved += (isFromCache(after) ? before : after).time;
        if ((verdict === 'cache' || verdict === 'holds a form') && !hits.length)
            verdict = 'no repeats';
        return [
            {
                sample,
                rows,
                reads,
                repeats: same.length,
                hits: hits.length,
                saved,
                verdict,
                culprit,
                hitsLost,
            },
        ];
    }
    /** Returns a test of whether none of `writes` came between the two requests of a repeat. */
    function hitTest(all, writes) {
        // Writes are counted by their order, since two times can be the same to the millisecond.
        const writesBefore = new Map();
        let count = 0;
        for (const row of all)
            writesBefore.set(row, writes.has(row) ? count++ : count);
        return ({ before, after }) => (writesBefore.get(after) ?? 0) - (writesBefore.get(before) ?? 0) === Number(writes.has(before));
    }
    /**
     * Whether an endpoint is a POST that the guard takes for a write, though nothing suggests that it
     * is one.
     */
    function isReadByPost({ rows, reads, verdict }) {
        return (!['cache', 'write', 'heartbeat'].includes(verdict) &&
            reads.length === rows.length &&
            reads.every(({ method }) => method === 'POST'));
    }
    /** Groups the logged requests into endpoints, and gives each its verdict. */
    function findEndpoints(all) {
        const drafts = groupBy(all, endpointNameOf).map(draftOf);
        const withVerdict = (wanted) => drafts.filter(({ verdict }) => verdict === wanted);
        /**
         * Returns the requests that the guard would take for writes, if the advice so far were followed.
         */
        function knownWrites() {
            const harmless = new Set([
                ...withVerdict('heartbeat').flatMap(({ rows }) => rows),
                ...withVerdict('cache').flatMap(({ reads }) => reads),
            ]);
            return all.filter((row) => !harmless.has(row) &&
                (!isSafe(row.method) || row.via === 'redirect' || row.redirected || writingGets.has(row)));
        }
        const writingGets = new Set(all.filter(isWritingGet));
        const links = all.filter((row) => isSafe(row.method) && !isCall(row));
        const posts = withVerdict('cache')
            .flatMap(({ reads }) => reads)
            .filter((row) => !isSafe(row.method) && !READ_WORD.test(wordsOf(nameOf(row))[0] ?? ''));
        const hiddenWrites = new Set(findHiddenWrites(drafts, knownWrites(), [...links, ...posts]));
        for (const link of links)
            if (hiddenWrites.has(link))
                writingGets.add(link);
        for (const draft of drafts) {
            if (draft.reads.some((row) => hiddenWrites.has(row)))
                draft.verdict = 'write';
        }
        const writes = knownWrites();
        const wouldHit = hitTest(all, new Set(writes));
        const lostHits = withVerdict('cache')
            .flatMap(({ repeats }) => repeats)
            .filter((repeat) => repeat.isSame && !wouldHit(repeat));
        function hitsLostTo(draft) {
            if (!isReadByPost(draft))
                return 0;
            const others = writes.filter((row) => !draft.rows.includes(row));
            return lostHits.filter(hitTest(all, new Set(others))).length;
        }
        const endpoints = drafts.flatMap((draft) => toEndpoint(draft, wouldHit, hitsLostTo(draft)));
        return { endpoints: endpoints.sort((a, b) => b.saved - a.saved), writingGets: [...writingGets] };
    }

    const UNSEEN_BY = {
        xhr: 'a plain XMLHttpRequest',
        fetch: 'a plain fetch',
        form: 'a form',
        link: 'a link',
        navigation: 'a frame or a script',
        redirect: 'a redirect',
    };
    function titleOf({ method, action }) {
        return action ? `This ${method} (${action})` : `This ${method}`;
    }
    /**
     * Names the parameters and headers that differ in every call of an endpoint without seeming to
     * matter.
     */
    function causesOfChangingKey(calls) {
        const differsEachTime = (valueOf) => new Set(calls.map(valueOf)).size === calls.length;
        const [first] = calls;
        if (!first || calls.length < 3 || !differsEachTime(({ key }) => key))
            return [];
        const hasOneAnswer = new Set(calls.map(({ answer }) => answer)).size === 1;
        const isNoise = (name) => hasOneAnswer ||
            CACHE_BUSTER_NAME.test(name) ||
            TOKEN_NAME.test(name) ||
            calls.every(({ volatile }) => volatile?.includes(name));
        const parameters = Object.keys(first.parameters).filter((name) => differsEachTime((row) => row.parameters[name]));
        const headers = Object.keys(first.headers ?? {}).filter((name) => differsEachTime((row) => row.headers?.[name]));
        // The key leaves out the `_` of `cache: false`, so `_` is blamed only if nothing else differs.
        const atFault = parameters.filter((name) => isNoise(name) && (name !== '_' || parameters.length + headers.length === 1));
        return [
            ...atFault.map((name) => `the parameter ${name} (see cacheIgnoreParams)`),
            ...headers.map((name) => `the header ${name} (see cacheIgnoreHeaders)`),
        ];
    }
    /** Returns what looks wrong about the page's present set-up. */
    function warningsFor(rows, { endpoints, writingGets }) {
        const warnings = [];
        const warn = (row, message) => {
            if (row)
                warnings.push({ url: row.url, message: message(titleOf(row)) });
        };
        for (const endpoint of groupBy(rows, endpointNameOf)) {
            const cached = endpoint.filter(({ key }) => key);
            warn(cached.find(looksLikeWrite), (title) => `${title} is cached, and looks like a write. A hit never reaches the server.`);
            warn(cached.find(fetchesToken), (title) => `${title} is cached, and seems to fetch a token, which has to be the current one.`);
            warn(cached.find(({ answerKind }) => answerKind === 'form'), (title) => `${title} is cached, and its answer holds a form. An old form can be saved over another user's edit.`);
            const causes = causesOfChangingKey(cached);
            if (causes.length) {
                warn(cached[0], (title) => `${title} never hits: its key changes at each call, by ${causes.join(' and ')}.`);
            }
        }
        warn(rows.find(({ key, unscoped }) => key && unscoped), () => 'The page has cookies and no scope. Keys cannot see who is logged in: set a scope, unless the guard sees every log-in and log-out.');
        for (const endpoint of endpoints) {
            const cost = costOf(endpoint);
            if (cost)
                warn(endpoint.sample, (title) => `${title} counts as a write. ${cost}`);
        }
        // A write needs no guard while nothing is cached, and no warning once the guard is on.
        const unseen = rows[rows.length - 1]?.guarded || !rows.some(({ key }) => key)
            ? []
            : rows.filter((row) => !row.guarded && !isCall(row) && (row.isWrite || writingGets.includes(row)));
        for (const [first] of groupBy(unseen, endpointNameOf)) {
            warn(first, () => `The cache cannot see this write, which is made by ${UNSEEN_BY[first?.via ?? 'ajax']}, and there is no guard.`);
        }
        return warnings;
    }

    /** Works out the endpoints, the warnings and the set-up from the logged requests. */
    function analyse(rows) {
        const findings = findEndpoints(rows);
        const writes = rows.filter((row) => row.isWrite || looksLikeWrite(row) || findings.writingGets.includes(row));
        const wrong = rows.flatMap((row) => row.wrongSince === undefined
            ? []
            : { row, writes: between(writes, row.wrongSince, row.at).filter((write) => write !== row) });
        return {
            rows,
            wrong,
            endpoints: findings.endpoints,
            warnings: warningsFor(rows, findings),
            code: codeFor(findings, rows),
        };
    }
    /** Returns the public part of an analysis. */
    function reportOf({ rows, warnings, wrong, code }) {
        return {
            requests: rows.map(toPublic),
            warnings,
            wrong: wrong.map(({ row, writes }) => ({ url: row.url, writes: writes.map(toPublic) })),
            code,
        };
    }

    const { Deno, Bun } = globalThis;
    /**
     * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
     * window's globals.
     */
    const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalThis && !onServer;
    /** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
    function webStorage(name) {
        try {
            // Support: Android WebView, where a disabled store is null.
            return (inBrowser && globalThis[name]) || undefined;
        }
        catch {
            return undefined;
        }
    }
    /** Returns a text from localStorage, or null if it is missing or cannot be read. */
    function readLocal(name) {
        try {
            return webStorage('localStorage')?.getItem(name) ?? null;
        }
        catch {
            return null;
        }
    }
    /** Writes a text to localStorage, or with `null` removes it. Returns whether that worked. */
    function writeLocal(name, text) {
        const storage = webStorage('localStorage');
        try {
            if (text === null)
                storage?.removeItem(name);
            else
                storage?.setItem(name, text);
            return !!storage;
        }
        catch {
            return false;
        }
    }

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
    const CHUNK_BYTES = 4096;
    const words = new Int32Array(CHUNK_BYTES / 4);
    const bytes = new Uint8Array(words.buffer);
    let encoder;
    function toDigits(hash) {
        return (hash >>> 0).toString(36).padStart(7, '0');
    }
    /**
     * This loop is a function of its own, because JavaScript engines optimise a small function sooner.
     */
    function mix(hash, source, count) {
        const { imul } = Math;
        for (let i = 0; i < count; i++) {
            hash = imul(hash ^ source[i], PRIME);
            hash ^= hash >>> 15;
        }
        return hash;
    }
    /**
     * A faster checksum for long texts. The texts are not joined, since that would copy them. The
     * browser encodes them as UTF-8, so the loop can take four bytes at a step.
     */
    function longChecksum(...texts) {
        encoder ?? (encoder = new TextEncoder());
        let hash = 0;
        for (const text of texts) {
            hash ^= text.length;
            for (let start = 0; start < text.length;) {
                // Pass a little more than fits, so that the encoder decides where the piece ends, which is
                // never inside a character.
                const { read, written } = encoder.encodeInto(text.slice(start, start + CHUNK_BYTES + 1), bytes);
                // UTF-8 encodes all lone surrogates as the same bytes, so they are mixed in separately.
                const loneSurrogates = written > read && text.slice(start, start + read).match(/[\ud800-\udfff]/gu);
                if (loneSurrogates)
                    for (const unit of loneSurrogates)
                        hash ^= unit.charCodeAt(0);
                start += read;
                bytes.fill(0, written, written + 3);
                hash = mix(hash, words, (written + 3) >> 2);
            }
        }
        return toDigits(hash);
    }

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Resolves a URL as a request from this page would. Returns undefined if the URL is invalid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
    }
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Returns the address that a request for `url` goes to. */
    function absoluteUrl(url, base) {
        return withoutFragment(resolveUrl(url, base)?.href ?? url);
    }
    /** Returns the origin of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    /** Returns a function that adds listeners, which are removed when `signal` aborts. */
    function listenerFor(signal) {
        return (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal });
    }
    /**
     * Replaces a method or constructor with `around` until `signal` aborts. The name, length and
     * properties stay. If another library has wrapped it since, this wrapper stays in place and does
     * nothing.
     */
    function wrap(owner, name, signal, around) {
        const methods = owner;
        const original = methods[name];
        if (typeof original !== 'function')
            return;
        const wrapper = new Proxy(original, {
            apply(target, self, parameters) {
                const proceed = (given = parameters) => Reflect.apply(target, self, given);
                return signal.aborted ? proceed() : around(proceed, self, ...parameters);
            },
            construct(target, parameters) {
                const proceed = () => Reflect.construct(target, parameters);
                return (signal.aborted ? proceed() : around(proceed, target, ...parameters));
            },
        });
        Reflect.set(methods, name, wrapper);
        signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
    }
    /**
     * Observing a request must never break it. If the request is invalid, the browser itself will say
     * so.
     */
    function ignoringErrors(action) {
        try {
            return action();
        }
        catch {
            return undefined;
        }
    }
    /** Describes a request from a method and a URL as the page has passed them. */
    function requestTo(method, url) {
        return {
            // Converting an object would run the page's code a second time. So assume a write.
            method: typeof method === 'string' ? method.toUpperCase() : 'POST',
            url: absoluteUrl(String(url)),
        };
    }
    /**
     * Turns an address that is an object into text, as the browser is about to. The caller passes that
     * text on, so the page's own `toString` runs only once.
     */
    function withUrlAsText(index, parameters) {
        return parameters.map((value, i) => {
            const isOwnObject = i === index && Object(value) === value && !(value instanceof URL);
            return isOwnObject ? (ignoringErrors(() => String(value)) ?? value) : value;
        });
    }

    // The requests of all pages, in localStorage. Each page writes chunks of its own, so that no tab
    // overwrites another's. The names are outside the cache's namespace, so `clear()` leaves them.
    const PREFIX = '$.ajaxCache.inspector.';
    /** How many rows share one item of localStorage. */
    const CHUNK_ROWS = 40;
    /** In characters. Beyond this size the oldest chunks are removed. */
    const MAX_SIZE = 400000;
    /** Saving waits this many milliseconds, so that several rows are saved at once. */
    const SAVE_DELAY = 100;
    /** A chunk's name begins with its time, so the names sort by age. */
    function storedNames() {
        return Object.keys(webStorage('localStorage') ?? {}).filter((name) => name.startsWith(PREFIX));
    }
    /** Returns no rows for a chunk that is damaged, or that another release has written. */
    function parse(text) {
        // The checksum comes first, and has seven characters.
        const json = text.slice(7);
        return text.startsWith(longChecksum('1', json)) ? JSON.parse(json) : [];
    }
    function createRequestLog(signal, onChange) {
        const chunks = new Map();
        const unsaved = new Set();
        const chunkOf = new WeakMap();
        let current = '';
        let count = 0;
        let timer;
        /** Picks up the chunks that other pages have written or removed. */
        function read() {
            for (const name of new Set([...storedNames(), ...chunks.keys()])) {
                const [known, text] = [chunks.get(name)?.text, readLocal(name) ?? undefined];
                if (text === known)
                    continue;
                if (text)
                    chunks.set(name, { text, rows: parse(text) });
                else
                    chunks.delete(name);
            }
        }
        function trim() {
            let size = 0;
            for (const [name, chunk] of [...chunks].sort(([a], [b]) => (a < b ? 1 : -1))) {
                size += name.length + (chunk.text ?? toJson(chunk.rows)).length;
                if (size <= MAX_SIZE)
                    continue;
                chunks.delete(name);
                writeLocal(name, null);
            }
        }
        function flush() {
            clearTimeout(timer);
            timer = undefined;
            if (!unsaved.size)
                return;
            read();
            for (const name of unsaved) {
                const chunk = chunks.get(name);
                if (!chunk)
                    continue;
                const json = toJson(chunk.rows);
                const text = longChecksum('1', json) + json;
                if (writeLocal(name, text))
                    chunk.text = text;
            }
            unsaved.clear();
            trim();
        }
        function newChunk() {
            const chunk = { rows: [] };
            const order = [Date.now(), ++count].map((number) => number.toString(36).padStart(9, '0'));
            current = PREFIX + order.join('') + Math.random().toString(36).slice(2, 6);
            chunks.set(current, chunk);
            return chunk;
        }
        function put(row) {
            if (!chunkOf.has(row)) {
                let chunk = chunks.get(current);
                if (!chunk || chunk.rows.length >= CHUNK_ROWS) {
                    // A burst of requests leaves no time for the timer.
                    if (unsaved.size > 3)
                        flush();
                    chunk = newChunk();
                }
                chunk.rows.push(row);
                chunkOf.set(row, current);
            }
            unsaved.add(chunkOf.get(row) ?? current);
            timer ?? (timer = setTimeout(flush, SAVE_DELAY));
            onChange();
        }
        listenerFor(signal)(window, 'storage', ({ key }) => {
            if (key !== null && !key.startsWith(PREFIX))
                return;
            // Another tab has reset the log. The next row needs a new chunk, or it would be dropped with
            // the old one.
            if (key === null || key === current)
                current = '';
            onChange();
        });
        signal.addEventListener('abort', flush);
        return {
            put,
            flush,
            rows() {
                read();
                return [...chunks.values()].flatMap(({ rows }) => rows).sort((a, b) => a.at - b.at);
            },
            reset() {
                for (const name of storedNames())
                    writeLocal(name, null);
                chunks.clear();
                onChange();
            },
        };
    }

    // Elements are created by DOM calls, and never parsed from HTML. So text stays text, and Trusted
    // Types accept it.
    /** `name` is a tag, with any classes after dots. */
    function element(name, attributes = {}, ...children) {
        const [tag, ...classes] = name.split('.');
        const created = document.createElement(tag);
        created.classList.add(...classes);
        for (const [attribute, value] of Object.entries(attributes)) {
            created.setAttribute(attribute, value);
        }
        created.append(...children.filter((child) => !!child));
        return created;
    }
    function button(text, action, label) {
        const created = element('button', { type: 'button', ...(label && { 'aria-label': label }) }, text);
        created.addEventListener('click', action);
        return created;
    }
    function toggle(text, onChange) {
        const box = element('input', { type: 'checkbox', role: 'switch' });
        box.addEventListener('change', () => onChange(box.checked));
        return [element('label.switch', {}, box, text), box];
    }
    function badge(kind, text = kind) {
        return element('span.badge', { 'data-kind': kind }, text);
    }
    /** The title of a line in a list, with an optional remark below it. */
    function caption(name, remark) {
        return element('span.name', {}, element('code', {}, name), remark && element('small', {}, remark));
    }
    /**
     * A bar that is filled by `share`, from 0 to 1. The width is set through `style`, which a Content
     * Security Policy allows.
     */
    function bar(share, kind) {
        const filled = element('span', { 'data-kind': kind });
        filled.style.width = `${Math.min(share, 1) * 100}%`;
        return element('span.bar', { 'aria-hidden': 'true' }, filled);
    }
    /** A list of names and values. Pairs without a value are left out. */
    function facts(pairs) {
        const known = pairs.filter(([, value]) => value);
        return element('dl', {}, ...known.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
    }
    /** A line that the user can expand. Its content is created only then. */
    function disclosure(summary, content) {
        const body = element('div.more');
        const details = element('details', {}, element('summary', {}, ...summary), body);
        details.addEventListener('toggle', () => {
            if (details.open)
                body.replaceChildren(element('div', {}, ...content()));
        });
        return details;
    }

    function showTime(milliseconds) {
        if (milliseconds >= 1000)
            return `${(milliseconds / 1000).toFixed(1)} s`;
        return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
    }
    function showAge(milliseconds) {
        const minutes = Math.floor(milliseconds / 60000);
        if (minutes < 100)
            return minutes < 1 ? 'under a minute' : `${minutes} min`;
        return minutes < 48 * 60 ? `${Math.round(minutes / 60)} h` : `${Math.round(minutes / 1440)} days`;
    }
    function showSize(size) {
        if (size < 1000)
            return `${size} B`;
        return size < 1e6 ? `${(size / 1000).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
    }
    function counted(count, one, many = `${one}s`) {
        return `${count} ${count === 1 ? one : many}`;
    }
    /** Returns the URL without the page's own origin. */
    function showUrl(url) {
        return url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url;
    }
    /** Describes a request in one line. The action is added, since POSTs often share one URL. */
    function showRequest({ method, url, action }) {
        return `${method} ${showUrl(url)}${action && !url.includes('?') ? ` ${action}` : ''}`;
    }

    /** How many items are drawn at first, and how many more each press adds. */
    const PAGE = 100;
    /**
     * Draws only the first items of a long list. An item whose `versionOf` has not changed keeps its
     * element, and so keeps the keyboard focus.
     */
    function createList(whenEmpty, versionOf, draw) {
        const list = element('ul.list', { tabindex: '-1' });
        const note = element('p.note', {}, whenEmpty);
        const more = button('', () => {
            limit += PAGE;
            show(latest);
            if (more.hidden)
                list.focus();
        });
        let drawn = new Map();
        let latest = [];
        let limit = PAGE;
        function show(items) {
            latest = items;
            const before = drawn;
            drawn = new Map(items.slice(0, limit).map((item) => {
                const version = versionOf(item);
                return [version, before.get(version) ?? element('li', {}, draw(item))];
            }));
            for (const [version, line] of before) {
                if (drawn.has(version))
                    continue;
                if (line.matches(':focus-within'))
                    list.focus({ preventScroll: true });
                line.remove();
            }
            [...drawn.values()].forEach((line, i) => {
                if (list.children[i] !== line)
                    list.insertBefore(line, list.children[i] ?? null);
            });
            note.hidden = items.length > 0;
            more.hidden = items.length <= limit;
            more.textContent = `Show more (${items.length - limit} left)`;
        }
        more.classList.add('wide');
        return { element: element('div', {}, list, note, more), show };
    }

    function createAdviceTab(source) {
        let mostSaved = 1;
        function draw(endpoint) {
            const { sample, rows, repeats, saved, verdict } = endpoint;
            const name = `${sample.method} ${showUrl(sample.origin + sample.path)} ${sample.action}`;
            const remark = `${counted(rows.length, 'call')}, ${repeats} with the same answer again. ${reasonFor(endpoint)} ${costOf(endpoint) ?? ''}`;
            return element('div.line', {}, verdict === 'cache' ? badge('hit', 'cache') : badge('sent', 'leave'), caption(name, remark), bar(saved / mostSaved, verdict === 'cache' ? 'hit' : 'sent'), element('span.figure', {}, showTime(saved)));
        }
        const code = element('pre.code', { tabindex: '0', 'aria-label': 'The set-up' });
        const summary = element('p.note');
        const result = element('span.note', { role: 'status' });
        async function copy() {
            try {
                await navigator.clipboard.writeText(code.textContent);
                result.textContent = 'Copied.';
            }
            catch {
                // Support: plain http, which has no clipboard for scripts.
                getSelection()?.selectAllChildren(code);
                result.textContent = 'Selected: copy it with the keyboard.';
            }
        }
        const list = createList('No call yet. Use the application as its users do, and come back to the same screens.', (each) => [
            endpointNameOf(each.sample),
            each.rows.length,
            each.repeats,
            each.verdict,
            each.saved,
            each.hitsLost,
            mostSaved,
        ].join(), draw);
        return {
            title: 'Advice',
            element: element('div', {}, element('div.tools', {}, element('h3', {}, 'The set-up'), result, button('Copy', () => void copy(), 'Copy the set-up')), summary, code, element('h3', {}, 'Endpoints, and the time that a cache would have saved'), list.element),
            update() {
                const analysis = source.analysis();
                mostSaved = analysis.endpoints[0]?.saved || 1;
                list.show(analysis.endpoints);
                summary.textContent = summaryOf(analysis.endpoints, analysis.rows).text;
                // Writing the same text again would clear the user's selection.
                if (code.textContent !== analysis.code)
                    code.textContent = analysis.code;
            },
        };
    }

    function isFresh(entry, now) {
        return now >= entry.changedAt && now < entry.expiresAt;
    }
    /** Returns the public description of an entry. */
    function infoOf(entry, now) {
        const { key, url, storedAt, expiresAt, size } = entry;
        return { key, url, storedAt, expiresAt, fresh: isFresh(entry, now), size, tags: [...entry.tags] };
    }

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';

    /**
     * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
     * the same id.
     */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
    }

    /** Returns the position of the quote that closes the string which opens at `start`. */
    function endOfString(json, start) {
        let position = start + 1;
        while (json[position] !== '"')
            position += json[position] === '\\' ? 2 : 1;
        return position;
    }
    /**
     * Edits the top-level fields of a JSON object, and leaves every other character as it is. Parsing
     * and writing it anew would round large numbers. `change` gets a name and a value as JSON. It
     * returns the new value, or undefined to drop the field. Text that is no JSON object is returned
     * unchanged.
     */
    function changeFields(text, change) {
        if (!/^\s*{\s*"/.test(text))
            return text;
        try {
            JSON.parse(text);
        }
        catch {
            return text;
        }
        const opening = text.indexOf('{') + 1;
        const fields = [];
        let start = opening;
        let colon = 0;
        let depth = 0;
        // A RegExp for strings would overflow the stack on one with millions of escapes.
        for (let index = 0; index < text.length; index++) {
            const token = text[index];
            if (token === '"')
                index = endOfString(text, index);
            if (depth === 1 && token === ':')
                colon = index;
            if (depth === 1 && (token === ',' || token === '}')) {
                const spaced = text.slice(colon + 1, index);
                const json = spaced.trim();
                const changed = change(JSON.parse(text.slice(start, colon)), json);
                if (changed) {
                    fields.push(text.slice(start, colon + 1) +
                        (changed === json ? spaced : spaced.replace(json, () => changed)));
                }
                start = index + 1;
            }
            if (token === '{' || token === '[')
                depth++;
            if (token === '}' || token === ']')
                depth--;
        }
        return text.slice(0, opening) + fields.join() + text.slice(start - 1);
    }

    /** Headers that change from call to call without changing the answer. */
    const VOLATILE_HEADER = /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;
    function isVolatile(name) {
        return VOLATILE_HEADER.test(name);
    }
    /** Whether a generated key ignores a header. `name` must be in lower case. */
    function isLeftOut(policy, name) {
        return isVolatile(name) || !!policy.cacheIgnoreHeaders?.has(name);
    }

    /** Searching each record for more texts than this costs more than decoding the record. */
    const MAX_SEARCH_TEXTS = 16;
    /**
     * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
     * scan.
     */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object.keys(others).length ? undefined : keys;
    }
    /**
     * Returns texts to search the index for: every matching entry has one of them in its key, URL or
     * tags. Returns undefined if a full scan is needed or is cheaper.
     */
    function searchTextsOf({ terms: { groups = [], ...others }, tests, }) {
        const searchTexts = [
            ...Object.values(others),
            groups.map((group) => group.slice(group.indexOf(' ') + 1)),
        ].flat();
        return tests || searchTexts.length > MAX_SEARCH_TEXTS ? undefined : searchTexts;
    }
    /**
     * Returns a test whose cost does not grow with the number of terms. If the terms are digests,
     * `encode` is the digest function. Its result must begin with the length of its argument.
     */
    function matcherOf(terms, encode) {
        const oneOf = (list) => {
            const set = new Set(list);
            return list && ((text) => set.has(text));
        };
        const startsWithOneOf = (list) => {
            const has = oneOf(list);
            const lengths = [...new Set(list?.map((term) => (term.length)))];
            return (text) => lengths.some((length) => length <= text.length && has?.(text.slice(0, length)));
        };
        const [isKey, isTag, isGroup, isAddress, isUrl, isPath, isFinalPath] = [
            terms.keys,
            terms.tags,
            terms.groups,
            terms.addresses,
            terms.urls,
            terms.paths,
            terms.finalPaths,
        ].map(oneOf);
        const keyBegins = startsWithOneOf(terms.keyPrefixes);
        const urlBegins = startsWithOneOf(terms.urlPrefixes);
        return ({ key, url, tags, method, finalPath }) => !!(isKey?.(key) ||
            (isTag && tags.some(isTag)) ||
            (isGroup && tags.some((tag) => isGroup(`${originOf(url)} ${tag}`))) ||
            (isAddress && [url, url.replace(/\?.*/, '')].some(isAddress)) ||
            keyBegins(key) ||
            urlBegins(url) ||
            (!method &&
                (isUrl?.(url) || isPath?.(pathOf(url)) || (finalPath && isFinalPath?.(finalPath)))));
    }

    // Finds the entries that a change made by this page covers.
    /** Returns a test of whether a change's scope and filter match an entry or a request. */
    function coverageTest({ scope, filter }) {
        const matches = filter && matcherOf(filter.terms);
        return (subject) => subject.scope === (scope ?? subject.scope) &&
            (!matches ||
                matches(subject) ||
                !!filter.tests?.some((test) => test(infoOf(subject, Date.now()))));
    }
    /**
     * Returns the entries that a change covers, in every store. Plain keys are looked up without a
     * scan.
     */
    function select(stores, change) {
        const { scope, filter } = change;
        const keys = filter && scope !== undefined && onlyKeys(filter);
        const searchTexts = filter && searchTextsOf(filter);
        return stores.all().flatMap((store) => {
            const entries = keys
                ? [...new Set(keys)].flatMap((key) => store.read(toId(scope, key)) ?? [])
                : (searchTexts ? store.search(searchTexts) : store.scan()).filter(coverageTest(change));
            return entries.map((entry) => [store, entry]);
        });
    }

    /** Reads the type tag, because `instanceof` fails on objects made in another frame. */
    function kindOf$1(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = Object.prototype.toString.call(value);
        if (tag === '[object Blob]' || tag === '[object File]')
            return 'blob';
        return tag === '[object ArrayBuffer]' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf$1(value) === 'blob';
    }
    /** Returns the bytes of a binary body, or the characters of a text. */
    function sizeOf(body) {
        if (typeof body === 'string')
            return body.length;
        return isBlob(body) ? body.size : body.byteLength;
    }
    /** Joins the parts. A text becomes UTF-8. */
    async function bytesOf(...parts) {
        return new Uint8Array(await new Blob(parts).arrayBuffer());
    }
    async function isSameBody(first, second) {
        if (typeof first === 'string' || sizeOf(first) !== sizeOf(second))
            return first === second;
        const [firstBytes, secondBytes] = await Promise.all([bytesOf(first), bytesOf(second)]);
        return firstBytes.every((byte, i) => byte === secondBytes[i]);
    }
    function totalSize(entries) {
        let total = 0;
        for (const { size } of entries)
            total += size;
        return total;
    }

    /** In characters. */
    const MAX_BODY = 5000;
    async function showBody(store, entry, target) {
        const body = (await store.load(entry))?.body;
        if (typeof body === 'string') {
            target.textContent = body.slice(0, MAX_BODY) + (body.length > MAX_BODY ? '\n[cut]' : '');
        }
        else {
            target.textContent = body
                ? `Binary data, ${showSize(entry.size)}`
                : 'It cannot be read on this page.';
        }
    }
    function createEntriesTab({ engine, outage }, redraw) {
        const { stores, changes, cache } = engine;
        function draw([store, entry]) {
            const { key, url, scope, size, tags, storedAt, method = 'GET' } = entry;
            const name = url ? `${method} ${showUrl(url)}` : key;
            const age = showAge(Math.max(Date.now() - storedAt, 0));
            const change = (lifetime) => () => {
                changes.make({ scope, filter: { terms: { keys: [key] } }, lifetime });
                redraw();
            };
            const remark = [
                `${age} old`,
                scope && `scope ${scope}`,
                tags.length > 0 && `tags ${tags.slice(0, 5).join(', ')}`,
            ];
            const summary = [
                badge(isFresh(entry, Date.now()) ? 'fresh' : 'stale'),
                caption(name, remark.filter(Boolean).join(', ')),
                element('span.figure', {}, showSize(size)),
            ];
            return disclosure(summary, () => {
                const body = element('pre', { tabindex: '0', 'aria-label': 'Body' });
                void showBody(store, entry, body);
                return [
                    element('div.tools', {}, button('Remove', change(), `Remove ${name}`), button('Expire', change(0), `Expire ${name}`)),
                    facts([
                        ['Key', key],
                        ['Scope', scope],
                        ['Tags', tags.join(', ')],
                        ['Body', body],
                    ]),
                ];
            });
        }
        const search = element('input', {
            type: 'search',
            placeholder: 'Search keys, tags and scopes',
            'aria-label': 'Search the entries',
        });
        search.addEventListener('input', redraw);
        const [outageSwitch, outageBox] = toggle('Play an outage', (isOn) => {
            outage.set(isOn);
            redraw();
        });
        const totals = element('p.note');
        const list = createList('No entry to show.', ([, entry]) => [
            entry.stamp,
            isFresh(entry, Date.now()),
            entry.tags.length,
            showAge(Date.now() - entry.storedAt),
        ].join(), draw);
        return {
            title: 'Entries',
            element: element('div', {}, element('div.tools', {}, search, outageSwitch, button('Clear all', () => void cache.clear().then(redraw))), totals, list.element),
            update() {
                const wanted = search.value.toLowerCase();
                stores.all().forEach(changes.applyPendingChanges);
                // The cache's internal entries are in scopes that begin with a null character.
                const all = select(stores, {}).filter(([, { scope }]) => !scope.startsWith('\0'));
                const found = all.filter(([, { key, url, scope, tags }]) => !wanted || [key, url, scope, ...tags].some((text) => text.toLowerCase().includes(wanted)));
                outageBox.checked = outage.isOn();
                totals.textContent = `${counted(all.length, 'entry', 'entries')}, ${showSize(totalSize(all.map(([, entry]) => entry)))}`;
                list.show(found.sort(([, a], [, b]) => b.storedAt - a.storedAt || (a.id < b.id ? -1 : 1)));
            },
        };
    }

    /**
     * The time that fills a bar, in milliseconds. Bars have a square-root scale, so that a hit still
     * shows.
     */
    const FULL_BAR = 1000;
    function kindOfRow(row) {
        if (row.wrongSince !== undefined)
            return 'wrong';
        if (row.wouldHit)
            return 'would hit';
        if (row.isWrite)
            return 'write';
        if (isFromCache(row) || row.status === undefined)
            return row.cacheStatus ?? 'link';
        return !row.status || row.status >= 400 ? 'failed' : (row.cacheStatus ?? 'sent');
    }
    function lines(texts = []) {
        return texts.length > 0 && element('pre', {}, texts.join('\n'));
    }
    function createRequestsTab(source) {
        function draw(row) {
            const kind = kindOfRow(row);
            const removed = row.removed === undefined ? undefined : `removed ${counted(row.removed, 'entry', 'entries')}`;
            const remark = [!isCall(row) && `by ${row.via}`, row.missed, removed]
                .filter(Boolean)
                .join(', ');
            const summary = [
                badge(kind),
                caption(showRequest(row), remark),
                bar(Math.sqrt(row.time / FULL_BAR), kind),
                element('span.figure', {}, showTime(row.time)),
            ];
            return disclosure(summary, () => {
                const details = source.detailsOf(row);
                return [
                    facts([
                        ['URL', details?.url ?? row.url],
                        ['Made by', row.via],
                        ['Ended', new Date(row.at).toLocaleTimeString()],
                        ['Status', row.status?.toString()],
                        ['Route', row.route],
                        ['Missed', row.missed],
                        [
                            'Parameters',
                            lines(details?.parameters.map((pair) => pair.join(' = ')) ?? Object.keys(row.parameters)),
                        ],
                        ['Removed', lines(details?.removedKeys)],
                    ]),
                    !details && element('p.note', {}, 'Values are known only on the page that sent them.'),
                ];
            });
        }
        const totals = element('p.note');
        const list = createList('No request yet. Use the page, and they will appear here.', (row) => [row.id, kindOfRow(row), row.at, row.removed, row.missed].join(), draw);
        return {
            title: 'Requests',
            element: element('div', {}, totals, list.element),
            update() {
                const rows = source.rows().reverse();
                const writes = rows.filter(({ isWrite }) => isWrite).length;
                totals.hidden = !rows.length;
                totals.textContent = `${counted(rows.length, 'request')}: ${rows.filter(isFromCache).length} from the cache, ${counted(writes, 'write')}`;
                list.show(rows);
            },
        };
    }

    /**
     * The `:host` rules need `!important` to outrank the page's. Sizes are in pixels, since the page
     * controls the rem.
     */
    const RULES = `
:host { all: initial !important; }
:host::before, :host::after { content: none !important; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }

.root {
  --paper: #fff; --shade: #f3f5f7; --rule: #dde2e7; --ink: #1c252e; --soft: #566370; --accent: #1f63c6;
  --green: #16703c; --blue: #1f63c6; --amber: #8a5700; --red: #b3261e; --violet: #6b43b8;
  position: fixed; z-index: 2147483647; right: 12px; bottom: 12px; direction: ltr;
  color: var(--ink); color-scheme: light; font: 13px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .root {
    --paper: #1a2027; --shade: #232b34; --rule: #36414d; --ink: #e6ebf0; --soft: #a0adba; --accent: #84b6ff;
    --green: #6fd397; --blue: #84b6ff; --amber: #ecbb62; --red: #ff958c; --violet: #c0a4fa;
    color-scheme: dark;
  }
}
@media print { .root { display: none; } }

button, input { font: inherit; color: inherit; }
button, input[type=search] { min-height: 28px; padding: 3px 10px; border: 1px solid var(--rule); border-radius: 6px; background: var(--paper); }
button { cursor: pointer; white-space: nowrap; }
button:hover, summary:hover { background: var(--shade); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
code, pre { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0; max-height: 220px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
h2, h3 { margin: 0; font-size: 13px; font-weight: 600; }
h3 { padding: 12px 14px 6px; }
del, ins { text-decoration: none; font-weight: 700; }
del { color: var(--red); }
ins { color: var(--green); }

.opener { padding: 5px 14px; border-radius: 16px; font-weight: 600; box-shadow: 0 2px 8px #0003; }
.panel {
  display: flex; flex-direction: column; overflow: hidden;
  width: min(620px, 100vw - 24px); height: min(600px, 100vh - 24px);
  border: 1px solid var(--rule); border-radius: 12px; background: var(--paper); box-shadow: 0 8px 32px #0004;
}
header { display: flex; gap: 8px; align-items: center; padding: 10px 14px 4px; }
h2 { margin-right: auto; font-size: 15px; }
[role=tablist] { display: flex; padding: 0 6px; border-bottom: 1px solid var(--rule); }
[role=tab] { padding: 7px 8px; border: 0; border-bottom: 2px solid transparent; border-radius: 0; color: var(--soft); }
[role=tab][aria-selected=true] { border-color: var(--accent); color: var(--ink); }
[role=tabpanel] { flex: 1; overflow: auto; overscroll-behavior: contain; }

.note { margin: 0; padding: 8px 14px; color: var(--soft); }
.tools { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 10px 14px 4px; }
.tools h3 { margin-right: auto; padding: 0; }
.tools .note, .more .note, .more .tools { padding: 0 0 6px; }
.tools input[type=search] { flex: 1 1 180px; min-width: 0; }
.switch { display: flex; gap: 4px; align-items: center; white-space: nowrap; }
.switch input { accent-color: var(--accent); }
.wide { display: block; margin: 10px auto; }
.code { max-height: none; margin: 6px 14px 14px; padding: 10px 12px; border-radius: 8px; background: var(--shade); }

.list { margin: 0; padding: 0; list-style: none; }
.list > li { border-top: 1px solid var(--rule); }
summary, .line { display: flex; gap: 10px; align-items: center; padding: 6px 14px; }
summary { cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
.name { display: grid; flex: 1; min-width: 0; }
.name code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.name.whole { overflow-wrap: anywhere; }
small { color: var(--soft); font-size: 12px; overflow-wrap: anywhere; }
.figure { flex: 0 0 54px; color: var(--soft); text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.more { padding: 10px 14px; background: var(--shade); }
dl { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 4px 10px; margin: 0 0 4px; }
dt { color: var(--soft); }
dd { margin: 0; overflow-wrap: anywhere; }

.badge { flex: 0 0 76px; font-size: 12px; font-weight: 600; white-space: nowrap; }
.badge::before { content: ''; display: inline-block; width: 7px; height: 7px; margin-right: 6px; border-radius: 50%; background: currentColor; }
header .badge { flex: none; }
.bar { flex: 0 0 110px; height: 6px; border-radius: 3px; background: var(--shade); }
.bar span { display: block; min-width: 3px; height: 100%; border-radius: 3px; background: currentColor; }
[data-kind] { color: var(--soft); }
[data-kind$=hit], [data-kind=fresh], [data-kind=revalidated] { color: var(--green); }
[data-kind=miss], [data-kind=shared] { color: var(--blue); }
[data-kind=stale] { color: var(--amber); }
[data-kind=failed], [data-kind=wrong] { color: var(--red); }
[data-kind=write] { color: var(--violet); }

@media (max-width: 480px) {
  .root { right: 6px; bottom: 6px; }
  .panel { width: calc(100vw - 12px); }
  summary, .line { flex-wrap: wrap; gap: 2px 10px; justify-content: space-between; }
  .name { flex-basis: 100%; order: 1; }
  .bar { flex: 1; }
}`;
    function addStyles(root) {
        try {
            // A Content Security Policy allows a constructed sheet where it forbids a style element.
            const sheet = new CSSStyleSheet();
            sheet.replaceSync(RULES);
            root.adoptedStyleSheets = [sheet];
        }
        catch {
            // Support: Safari before 16.4, which cannot construct a sheet.
            root.append(element('style', {}, RULES));
        }
    }

    function showDifference({ before, cached, server, after }) {
        return facts([
            ['The cache', element('pre', {}, before, element('del', {}, cached), after)],
            ['The server', element('pre', {}, before, element('ins', {}, server), after)],
        ]);
    }
    /** The warnings, and the wrong hits of a trial. */
    function createWarningsTab(source) {
        function drawWrong({ row, writes }) {
            const remark = writes.length
                ? `after ${counted(writes.length, 'write')}`
                : 'after no write of this browser';
            return disclosure([badge('wrong'), caption(showRequest(row), remark)], () => {
                const difference = source.detailsOf(row)?.difference;
                return [
                    facts([
                        [
                            'Writes',
                            writes.length > 0 &&
                                element('pre', {}, writes.map((write) => `${showRequest(write)}, by ${write.via}`).join('\n')),
                        ],
                    ]),
                    difference
                        ? showDifference(difference)
                        : element('p.note', {}, 'Bodies are not stored, so the difference shows only on the page that found it.'),
                ];
            });
        }
        const warnings = createList('No warning.', ({ url, message }) => url + message, ({ url, message }) => element('div.line', {}, badge('stale', 'check'), element('span.name.whole', {}, element('code', {}, showUrl(url)), element('span', {}, message))));
        const wrong = createList('None.', ({ row, writes }) => `${row.id} ${writes.length}`, drawWrong);
        const trialNote = element('p.note');
        return {
            title: 'Warnings',
            element: element('div', {}, warnings.element, element('h3', {}, 'Wrong hits in a trial'), trialNote, wrong.element),
            update() {
                const analysis = source.analysis();
                const tried = analysis.rows.filter(({ wouldHit }) => wouldHit).length;
                trialNote.textContent =
                    tried || source.engine.trial
                        ? `${counted(tried, 'hit')} compared with the server's answer.`
                        : 'Call inspect({ trial: true }) to compare each hit with the server.';
                warnings.show(analysis.warnings);
                wrong.show(analysis.wrong.slice().reverse());
            },
        };
    }

    /** The minimum time between two redraws, in milliseconds. */
    const DRAW_DELAY = 150;
    /** The panel also redraws at this interval, because entries age without an event. */
    const TICK = 5000;
    function createPanel(source, signal) {
        const tabs = [
            createRequestsTab(source),
            createEntriesTab(source, redraw),
            createAdviceTab(source),
            createWarningsTab(source),
        ];
        const tabButtons = tabs.map((tab, index) => button(tab.title, () => choose(index)));
        const content = element('div', { role: 'tabpanel' });
        const modes = element('span');
        const opener = button('', () => setOpen(true));
        const tabList = element('div', { role: 'tablist', 'aria-label': 'Views' }, ...tabButtons);
        const header = element('header', {}, element('h2', {}, 'Cache inspector'), modes, button('Reset', source.reset, 'Reset: forget all requests'), button('Hide', () => setOpen(false), 'Hide the inspector'));
        const panel = element('section.panel', { role: 'dialog', 'aria-label': 'Cache inspector', hidden: '' }, header, tabList, content);
        let chosen = 0;
        let timer;
        function draw() {
            clearTimeout(timer);
            timer = undefined;
            const active = [source.engine.trial && 'trial', source.outage.isOn() && 'outage']
                .filter(Boolean)
                .join(', ');
            opener.textContent = active ? `Cache: ${active}` : 'Cache';
            modes.replaceChildren(active && badge('stale', active));
            if (!panel.hidden)
                tabs[chosen]?.update();
        }
        function redraw() {
            if (!signal.aborted)
                timer ?? (timer = setTimeout(draw, DRAW_DELAY));
        }
        function choose(index) {
            chosen = (index + tabs.length) % tabs.length;
            tabButtons.forEach((tab, i) => {
                tab.setAttribute('aria-selected', String(i === chosen));
                tab.tabIndex = i === chosen ? 0 : -1;
            });
            content.setAttribute('aria-label', tabs[chosen]?.title ?? '');
            content.replaceChildren(tabs[chosen]?.element ?? '');
            draw();
            tabButtons[chosen]?.focus();
        }
        function setOpen(isOpen) {
            panel.hidden = !isOpen;
            opener.hidden = isOpen;
            if (isOpen)
                choose(chosen);
            else
                opener.focus();
        }
        opener.classList.add('opener');
        opener.setAttribute('aria-haspopup', 'dialog');
        for (const tab of tabButtons)
            tab.setAttribute('role', 'tab');
        tabList.addEventListener('keydown', (event) => {
            const places = {
                ArrowRight: chosen + 1,
                ArrowLeft: chosen - 1,
                Home: 0,
                End: -1,
            };
            const place = places[event.key];
            if (place === undefined)
                return;
            event.preventDefault();
            choose(place);
        });
        panel.addEventListener('keydown', ({ key }) => key === 'Escape' && setOpen(false));
        const host = document.createElement('ajax-cache-inspector');
        const root = host.attachShadow({ mode: 'open' });
        addStyles(root);
        root.append(element('div.root', {}, opener, panel));
        // Keys that are typed in the panel must not trigger the page's shortcuts.
        for (const type of ['keydown', 'keypress', 'keyup']) {
            host.addEventListener(type, (event) => event.stopPropagation());
        }
        // Outside the body, because a page may replace its body.
        const mount = () => document.documentElement.append(host);
        if (document.readyState === 'loading')
            addEventListener('DOMContentLoaded', mount, { signal });
        else
            mount();
        const ticker = setInterval(redraw, TICK);
        signal.addEventListener('abort', () => {
            clearInterval(ticker);
            clearTimeout(timer);
            host.remove();
        });
        draw();
        return { redraw };
    }

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** Writes headers in the format of `getAllResponseHeaders()`. */
    function joinHeaders(headers) {
        return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }
    /** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
    function headOfXhr(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
    }

    const NAME = '$.ajaxCache.outage';
    function createOutage() {
        let isOn = !!ignoringErrors(() => webStorage('sessionStorage')?.getItem(NAME));
        return {
            isOn: () => isOn,
            set(next) {
                isOn = next;
                const storage = webStorage('sessionStorage');
                ignoringErrors(() => (isOn ? storage?.setItem(NAME, 'on') : storage?.removeItem(NAME)));
            },
            apply(call) {
                if (!isOn)
                    return;
                call.send = ({ sync, finish }) => {
                    const error = new TypeError('ajaxCache: the inspector plays an outage');
                    const fail = () => finish(emptyReply(0, '', { fault: 'network', error }));
                    const timer = sync ? void fail() : setTimeout(fail);
                    return () => clearTimeout(timer);
                };
            },
        };
    }

    /**
     * Runs the page's own code. An error in that code reaches `window.onerror`, and stops no other
     * caller.
     */
    function runIsolated(action) {
        try {
            action();
        }
        catch (error) {
            setTimeout(() => {
                throw error;
            });
        }
    }

    const OVERRIDE_HEADER = /^x-(http-method(-override)?|method-override)$/i;
    /**
     * The last body that was parsed. Each route and each of the guard's matches asks about the same
     * body, which may be large.
     */
    let lastParsed;
    function parseFields(text) {
        if (!/^\s*[[{]/.test(text))
            return [...new URLSearchParams(text)];
        const fields = [];
        changeFields(text, (name, json) => {
            fields.push([name, json.startsWith('"') ? JSON.parse(json) : json]);
            return json;
        });
        return fields.length || text === '{}' ? fields : undefined;
    }
    function fieldsOf(data) {
        // A FormData or URLSearchParams, perhaps of another frame.
        if (hasMethods(data, 'getAll')) {
            return [...data].map(([name, value]) => [name, `${value}`]);
        }
        if (typeof data !== 'string')
            return data ? undefined : [];
        if (lastParsed?.text !== data) {
            lastParsed = { text: data, fields: parseFields(data) };
            queueMicrotask(() => (lastParsed = undefined));
        }
        return lastParsed.fields;
    }
    function queryOf(url) {
        return [...(resolveUrl(url)?.searchParams ?? [])];
    }
    /**
     * Returns the parameters of the query, and of a form, a FormData or the top level of a JSON object.
     * Returns undefined for any other body, which could hold any parameter.
     */
    function parametersOf({ url, data }) {
        const fields = fieldsOf(data);
        return fields && [...queryOf(url), ...fields];
    }
    /**
     * A POST can name its real method in a header or a parameter, as Rails, Laravel and others allow.
     */
    function realMethodOf({ method, url, data, headers = {} }) {
        if (method !== 'POST')
            return method;
        // Parse the body only if it mentions `_method`, since a large one would stall the page. An
        // escaped `_` ends in 5f.
        const mayName = typeof data !== 'string' || /(_|5f)method/i.test(data);
        const candidates = [
            ...Object.entries(headers).filter(([name]) => OVERRIDE_HEADER.test(name)),
            ...[...queryOf(url), ...((mayName && fieldsOf(data)) || [])].filter(([name]) => /^_method$/i.test(name)),
        ];
        return candidates.map(([, value]) => String(value).toUpperCase()).find(isEdit) ?? method;
    }

    /** Used in place of a response that no script can see. */
    const UNKNOWN_OUTCOME = { status: 200, headers: '' };
    const FRAMES = 'iframe,frame';
    /**
     * Uses the prototype's method, because an element's id, a form's field or a global can shadow
     * `node.matches`.
     */
    function matches(node, selector) {
        return !!ignoringErrors(() => Element.prototype.matches.call(node, selector));
    }
    function pageLoadOf(url, handle, via) {
        return { ...requestTo('get', url), handle, via };
    }
    /** Reports the page's forms, links, frames and navigations to `observer`. */
    function observeNavigations(observer) {
        const { signal } = observer;
        const listen = listenerFor(signal);
        const sent = new Map();
        /** The clicks and navigations that a later handler may still cancel. */
        const cancellable = new Map();
        /** The form of the last `submit` event or `submit()` call, until the form has been sent. */
        let submission;
        function report(request) {
            const end = observer.follow(request);
            end?.(navigator.onLine ? UNKNOWN_OUTCOME : undefined);
            return !!end;
        }
        function send(request, given) {
            const target = given || document.querySelector('base[target]')?.target || '';
            if (report(request))
                sent.set(target + request.url, { request, target, isAway: !!target });
        }
        /**
         * `formdata` is the only sign that a form is really sent, but `new FormData(form)` fires it too.
         */
        function onFormData({ target, formData }) {
            const { form, event } = submission ?? {};
            // If `submit` is still being dispatched, a handler is only reading the form.
            if (form !== target || event?.currentTarget || event?.defaultPrevented)
                return;
            submission = undefined;
            // Reads attributes, because a field shadows the form's property of the same name.
            const attribute = (name) => event?.submitter?.getAttribute(`form${name}`) ??
                Element.prototype.getAttribute.call(form, name);
            const method = attribute('method')?.toLowerCase();
            const url = resolveUrl(attribute('action') || document.URL);
            if (!url || method === 'dialog')
                return;
            const isPost = method === 'post';
            if (!isPost)
                url.search = String(new URLSearchParams(formData));
            const request = requestTo(isPost ? method : 'get', url);
            send({ ...request, data: isPost ? formData : undefined, handle: form, via: 'form' }, attribute('target'));
        }
        function onSubmit(event) {
            // A `submit` event that a script has dispatched sends nothing.
            if (event.isTrusted)
                submission = { form: event.target, event };
        }
        /** Listens for forms in the node's own root, because their events do not leave a shadow root. */
        function listenAround(node) {
            const root = ignoringErrors(() => Node.prototype.getRootNode.call(node)) ?? document;
            listen(root, 'submit', onSubmit);
            listen(root, 'formdata', onFormData);
        }
        /**
         * Reports the events that no handler has cancelled. Also runs at `pagehide`, which can come
         * before the timer.
         */
        function followUncancelled() {
            for (const [event, follow] of cancellable) {
                if (!event.defaultPrevented && !signal.aborted)
                    follow();
            }
            cancellable.clear();
        }
        function sendUnlessCancelled(event, request, target) {
            cancellable.set(event, () => send(request, target));
            setTimeout(followUncancelled);
        }
        function onClick(event) {
            const path = event.composedPath();
            listenAround(path[0]);
            const link = path.find((node) => matches(node, 'a[href],area[href]'));
            if (!link || event.button > 1)
                return;
            const request = pageLoadOf(link.getAttribute('href'), link, 'link');
            sendUnlessCancelled(event, request, link.getAttribute('target'));
        }
        /** A script has sent the page elsewhere. Links and forms have their own listeners. */
        function onNavigate(event) {
            const { destination, sourceElement, formData } = event;
            if (destination.sameDocument || (sourceElement ?? formData))
                return;
            sendUnlessCancelled(event, pageLoadOf(destination.url, event, 'navigation'));
        }
        /** The frame's `src` may have redirected, and a script may have sent the frame elsewhere. */
        function reportFrame(frame) {
            const current = ignoringErrors(() => frame.contentWindow?.location.href);
            for (const url of new Set([frame.src, current])) {
                if (url)
                    report(pageLoadOf(url, frame, 'navigation'));
            }
        }
        listenAround(document);
        listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
        listen(window, 'click', onClick);
        listen(window, 'auxclick', onClick);
        // Support: browsers without the Navigation API, and pages with a variable of this name.
        const { navigation } = globalThis;
        ignoringErrors(() => navigation && listen(navigation, 'navigate', onNavigate));
        wrap(HTMLFormElement.prototype, 'submit', signal, (proceed, form) => {
            listenAround(form);
            const outer = submission;
            submission = { form };
            try {
                return proceed();
            }
            finally {
                submission = outer;
            }
        });
        listen(document, 'load', ({ target: frame }) => {
            if (!matches(frame, FRAMES))
                return;
            reportFrame(frame);
            for (const { request, target } of sent.values()) {
                if (target && target === frame.name)
                    report(request);
            }
        });
        listen(window, 'focus', (event) => {
            for (const each of event.target === window ? sent.values() : []) {
                if (each.isAway)
                    report(each.request);
                each.isAway = false;
            }
        });
        listen(window, 'pagehide', () => {
            followUncancelled();
            // A frame may not have finished loading.
            document.querySelectorAll(FRAMES).forEach(reportFrame);
            for (const { request } of sent.values())
                report(request);
            sent.clear();
        });
        // The link that led here may have been on a page without the script.
        report(pageLoadOf(document.URL, document, 'link'));
    }
    function navigationEntry() {
        return performance.getEntriesByType('navigation')[0];
    }
    /** A delete link, a log-in, and a form on a page without the script all end in a redirect. */
    function cameByRedirect() {
        return !!navigationEntry()?.redirectCount;
    }

    /** Converts a Response whose body is still to come into a reply with an empty body. */
    function headOf({ status, statusText, headers, url, redirected }) {
        // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
        const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
        return { status, statusText, headers: lines, url, redirected, body: '' };
    }
    /**
     * Like `headOf`, but a redirect that was not followed gets status 302, since the browser hides the
     * real one.
     */
    function outcomeOfFetch(response) {
        return {
            ...headOf(response),
            status: response.type === 'opaqueredirect' ? 302 : response.status,
        };
    }

    /** Tests the shape, since a Request may come from another frame or from a polyfill. */
    function isRequest(input) {
        return hasMethods(input, 'clone', 'text');
    }
    /**
     * Reads a copy of a `Request`'s body, if it can hold parameters. The read ends long before
     * the request does.
     */
    function readBody(input, request) {
        if (!/^$|^text|json|urlencoded/.test(input.headers.get('content-type') ?? ''))
            return;
        const copy = input.clone();
        copy.text().then((text) => (request.data = text), () => undefined);
    }
    /** Reports a promise's outcome before the page's own handlers get it. */
    function reportFirst(result, end) {
        // Return a new promise. A handler on the page's promise would hide an unhandled rejection.
        const followed = result.then((response) => {
            end(ignoringErrors(() => outcomeOfFetch(response)));
            return response;
        }, (error) => {
            end();
            throw error;
        });
        // Keep what another wrapper has added, such as an `abort`. Properties that both promises have are
        // zone.js's state, and must not be copied.
        return Object.assign(followed, { ...result, ...followed });
    }
    /** Reports the page's own calls of `fetch` to `observer`. */
    function observeFetch({ ownRequests }, observer) {
        function describe(input, init) {
            const given = isRequest(input) ? input : undefined;
            const target = requestTo(init?.method ?? given?.method ?? 'GET', given?.url ?? input);
            // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
            const unread = isRead(target.method) ? undefined : given;
            const request = {
                ...target,
                data: init?.body ?? unread,
                handle: target,
                via: 'fetch',
            };
            if (ownRequests.has(given ?? target, request))
                return undefined;
            if (unread && request.data === unread) {
                if (unread.body === null)
                    request.data = undefined;
                else
                    ignoringErrors(() => readBody(unread, request));
            }
            return request;
        }
        wrap(globalThis, 'fetch', observer.signal, (proceed, _, ...given) => {
            const parameters = isRequest(given[0]) ? given : withUrlAsText(0, given);
            const request = ignoringErrors(() => describe(parameters[0], parameters[1]));
            const result = proceed(parameters);
            const end = request && hasMethods(result, 'then') && ignoringErrors(() => observer.follow(request));
            return end ? reportFirst(result, end) : result;
        });
    }

    /** Reports the page's own XMLHttpRequests to `observer`. */
    function observeXhr({ ownRequests, on }, observer) {
        const sample = ignoringErrors(() => new XMLHttpRequest());
        if (!sample)
            return;
        const { signal } = observer;
        const opened = new WeakMap();
        const inFlight = new Map();
        function onStateChange() {
            inFlight.get(this)?.();
        }
        /**
         * Reports a request twice. The headers arrive before the page's handlers for the end run. The end
         * is reported too, since a server can go on working after its headers.
         */
        function follow(xhr, request) {
            let end = signal.aborted ? undefined : observer.follow(request);
            let hasHead = false;
            if (!end)
                return;
            inFlight.set(xhr, (isOver) => {
                const isDone = isOver || xhr.readyState === xhr.DONE;
                if (!isDone && (hasHead || !xhr.status))
                    return;
                hasHead = true;
                if (isDone)
                    inFlight.delete(xhr);
                const report = end;
                end = isDone ? undefined : observer.follow(request);
                report?.(headOfXhr(xhr, xhr.responseURL));
            });
        }
        function wrapMethods(owner, signal) {
            wrap(owner, 'open', signal, (proceed, xhr, ...given) => {
                // Calling `open` again drops the previous request without an event.
                inFlight.get(xhr)?.(true);
                const parameters = withUrlAsText(1, given);
                ignoringErrors(() => {
                    opened.set(xhr, requestTo(parameters[0], parameters[1]));
                    xhr.addEventListener('readystatechange', onStateChange, true);
                });
                return proceed(parameters);
            });
            wrap(owner, 'send', signal, (proceed, xhr, data) => {
                const target = opened.get(xhr);
                opened.delete(xhr);
                const request = target && {
                    ...target,
                    data,
                    handle: xhr,
                    via: 'xhr',
                };
                ignoringErrors(() => request && !ownRequests.has(xhr, request) && follow(xhr, request));
                try {
                    return proceed();
                }
                finally {
                    // A synchronous request that fails fires no event.
                    inFlight.get(xhr)?.();
                }
            });
        }
        // Not `XMLHttpRequest.prototype`: a wrapper such as pace-js may have replaced the constructor.
        const prototype = Object.getPrototypeOf(sample);
        if ('send' in prototype) {
            wrapMethods(prototype, signal);
        }
        else {
            // Support: xhook, whose constructor returns plain objects with methods of their own.
            wrap(globalThis, 'XMLHttpRequest', signal, (proceed) => {
                const xhr = proceed();
                // Use a separate signal. A listener on the observer's signal would keep every request in
                // memory.
                wrapMethods(xhr, new AbortController().signal);
                return xhr;
            });
        }
        // A handler that the page set before `open` can run before ours, and ask the cache.
        const stop = on({
            lookup(_, strategy) {
                inFlight.forEach((check) => check());
                return strategy;
            },
        });
        signal.addEventListener('abort', stop);
    }

    /**
     * Whether a request was redirected within its origin, other than to add or drop a final slash.
     * `ignored` are the parameters that `url` may lack.
     */
    function isRedirectedLikeWrite(url, head, ignored = []) {
        const [from, to] = [url, head.url].map((each) => (each ? resolveUrl(each) : undefined));
        if (head.redirected === false || !from || from.origin !== to?.origin)
            return false;
        // An XMLHttpRequest shows a redirect only by another address.
        if (!head.redirected && from.pathname + from.search === to.pathname + to.search)
            return false;
        for (const { searchParams } of [from, to]) {
            for (const name of ['_', ...ignored])
                searchParams.delete(name);
        }
        const isSlashOnly = from.pathname !== to.pathname &&
            pathOf(from.pathname) === pathOf(to.pathname) &&
            String(from.searchParams) === String(to.searchParams);
        return !isSlashOnly;
    }

    const HIDDEN = '...';
    /** How many parameters of a request are logged. */
    const MAX_NAMES = 40;
    /** How many characters of a path are logged. */
    const MAX_PATH = 200;
    function isPlainName(name) {
        return /^[\w$.:-]{1,48}$/.test(name) && name !== '__proto__' && !looksPrivate(name);
    }
    /** Returns undefined for a body that is neither a form nor a JSON object. */
    function readParameters(request) {
        const { data } = request;
        const isFreeText = typeof data === 'string' && data && !/^\s*{|^[^\s=]+=\S*$/.test(data);
        return isFreeText ? undefined : parametersOf(request);
    }
    /** Returns a digest of each parameter's values, by name. A secret gets an empty text. */
    function digestsOf(pairs) {
        const groups = groupBy(pairs, ([name]) => name.replace(/\[.*/s, ''));
        return Object.fromEntries(groups.slice(0, MAX_NAMES).map((group) => {
            const name = group[0]?.[0].replace(/\[.*/s, '') ?? '';
            return [
                isPlainName(name) ? name : HIDDEN,
                group.some(holdsSecret) ? '' : longChecksum(toJson(group)),
            ];
        }));
    }
    function volatileIn(pairs) {
        return pairs
            .filter(([name, value]) => isPlainName(name) && looksVolatile(value))
            .slice(0, MAX_NAMES)
            .map(([name]) => name);
    }
    /** Returns the fields of a row that describe the request. */
    function describe(request) {
        const { protocol = '', host = '', pathname = '', searchParams } = resolveUrl(request.url) ?? {};
        // A data: URL has content after its scheme, which must not be logged.
        const origin = host ? `${protocol}//${host}` : protocol;
        const segments = host ? pathname.slice(0, MAX_PATH).split('/') : [];
        const query = [...(searchParams ?? [])];
        const all = readParameters(request);
        const pairs = all ?? query;
        const parameters = digestsOf(pairs);
        const actions = pairs.filter(namesAction).slice(0, 4).sort();
        const shownQuery = query
            .slice(0, MAX_NAMES)
            .map((pair) => namesAction(pair) ? pair.join('=') : `${isPlainName(pair[0]) ? pair[0] : ''}=${HIDDEN}`);
        const method = realMethodOf(request);
        const verb = pairs
            .filter((pair) => !holdsSecret(pair) && !VIEW_NAME.test(pair[0]))
            // A GraphQL document says what it is by its first word.
            .map(([, value]) => /^\s*mutation\b/.test(value) ? 'mutation' : value.slice(0, 20).toLowerCase())
            .find((value) => WRITE_WORD.test(value));
        return {
            method,
            origin,
            path: withoutIds(segments.join('/')),
            url: origin +
                segments.map((each) => (isSecretSegment(each) ? HIDDEN : each)).join('/') +
                (query.length ? `?${shownQuery.join('&')}` : ''),
            action: actions.map((pair) => pair.join('=')).join('&'),
            actions: Object.fromEntries(actions),
            parameters,
            volatile: volatileIn(pairs),
            opaque: !all ||
                HIDDEN in parameters ||
                Object.keys(parameters).length >= MAX_NAMES ||
                pathname.includes('*') ||
                pathname.length > MAX_PATH,
            verb,
            digest: longChecksum(method, origin, pathname, toJson(Object.entries(parameters).filter(([name]) => !CACHE_BUSTER_NAME.test(name)))),
        };
    }

    // Describes a response body for the log, by digests and names alone.
    /** A date with a time, a time of day, an epoch time, or a long hexadecimal token. */
    const CHANGING = /\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*|\b\d\d?:\d\d:\d\d\b|\b1\d{9}(?:\d{3})?(?:\.\d+)?\b|\b[\da-f]{32,}\b/gi;
    /** The name of a JSON field, a variable or an input, at the end of the text before its value. */
    const LABEL = /([a-z_][\w-]{0,39})["']?\s*(?::|=|value=)\s*["']?(?:\w+:)?$/i;
    /** A form that may save something. One that says `method="get"` only searches or filters. */
    const SAVING_FORM = /<form\b(?![^>]*method=\\?["']?get)/i;
    /** A field that shows data: a text, a choice, or an input whose value the user can edit. */
    const FILLED_FIELD = /<textarea[^>]*>\s*[^<\s]|<(option|input)[^>]*\b(selected|checked)\b|<input(?![^>]*type=\W{0,2}(hidden|submit|button|reset|checkbox|radio))[^>]*\bvalue=\\?["']?[^\\"'>]/i;
    /** How many times and tokens of one body are located. */
    const MAX_PARTS = 8;
    function kindOf(text) {
        if (SAVING_FORM.test(text))
            return FILLED_FIELD.test(text) ? 'form' : 'empty form';
        if (text.length > 2000)
            return undefined;
        const names = text.length < 400 ? (text.match(/"[\w-]+"(?=\s*:)/g) ?? []) : [];
        const isToken = names.some((name) => TOKEN_NAME.test(name.slice(1, -1))) ||
            (/^"?[\w.=+/-]{16,}"?$/.test(text) && looksPrivate(text));
        if (isToken)
            return 'token';
        return ACKNOWLEDGEMENT.test(text) ? 'receipt' : undefined;
    }
    /** Names a position in a text: by the label before it, or else by its line. */
    function placeOf(text, index) {
        const [, label] = LABEL.exec(text.slice(Math.max(index - 80, 0), index)) ?? [];
        return label && !looksPrivate(label)
            ? `"${label}"`
            : `line ${text.slice(0, index).split('\n').length}`;
    }
    /** Returns the fields of a row that describe the response body. */
    function describeAnswer(text) {
        const description = { answer: longChecksum(text), answerKind: kindOf(text) };
        const parts = new Map();
        let count = 0;
        const steady = text.replace(CHANGING, (found, index) => {
            if (count++ < MAX_PARTS) {
                const place = placeOf(text, index);
                parts.set(place, longChecksum(parts.get(place) ?? '', found));
            }
            return '';
        });
        return count
            ? {
                ...description,
                steadyAnswer: longChecksum(steady),
                changingParts: Object.fromEntries(parts),
            }
            : description;
    }

    /** Only this many bytes of a body are read. */
    const MAX_READ = 1000000;
    async function textOfBody(body) {
        if (!kindOf$1(body))
            return toJson(body) ?? '';
        return `${sizeOf(body)} ${await new Blob([body]).slice(0, MAX_READ).text()}`;
    }
    async function readCopy(response) {
        // A stream of events never ends, and a second reader would keep it open.
        if (/event-stream/.test(response.headers.get('content-type') ?? ''))
            return undefined;
        const reader = response.clone().body?.getReader();
        const chunks = [];
        for (let size = 0; reader && size < MAX_READ;) {
            const { value } = await reader.read();
            if (!value)
                break;
            chunks.push(value);
            size += value.length;
        }
        void reader?.cancel();
        return new Blob(chunks).slice(0, MAX_READ).text();
    }
    /**
     * Calls `then` once. For a jqXHR it does so as early as possible, since the page may be about to
     * leave.
     */
    function readAnswer({ via, handle, response }, hasOutcome, onAnswer) {
        const later = (reading, cacheStatus) => void reading.catch(() => undefined).then((text) => onAnswer({ cacheStatus, text }));
        if (response) {
            return later(readCopy(response), response.cacheStatus);
        }
        if (via || !hasOutcome)
            return onAnswer({});
        const jqXHR = handle;
        void jqXHR.always((data) => {
            const { cacheStatus, responseText } = jqXHR;
            if (responseText !== undefined || data === jqXHR)
                onAnswer({ cacheStatus, text: responseText });
            else
                later(textOfBody(data), cacheStatus);
        });
    }

    // Async functions cannot finish synchronously, which `async: false` needs. So a call's steps are a
    // generator, which runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }

    /**
     * Lets an add-on see the reply that the page gets. After `accept`, the returned `reply` is the
     * result of `thenResponse`.
     */
    function followAccept(given) {
        const { accept, reply } = given;
        const delivered = { answer: { ...given }, reply };
        if (accept) {
            delivered.answer.accept = (...converted) => {
                const accepted = accept(...converted);
                delivered.reply = accepted.reply;
                return accepted;
            };
        }
        return delivered;
    }

    /** How many shared characters are shown on each side of a difference. */
    const CONTEXT = 60;
    /** How many characters of a difference are shown. */
    const EXCERPT = 400;
    /**
     * A placeholder for the network's answer. It is a success, so that the strategy uses no stale
     * entry.
     */
    const NOT_ASKED = { status: 'miss', reply: emptyReply(200, '') };
    function textOf({ status, body }) {
        const text = typeof body === 'string' ? body : `[${sizeOf(body)} bytes]`;
        return status === 200 ? text : `[status ${status}] ${text}`;
    }
    async function differenceOf(cached, server) {
        const isOutage = server.fault ?? server.status >= 500;
        // A 304 answers the page's own condition, and says that nothing has changed.
        if (isOutage || server.status === 304)
            return undefined;
        if (cached.status === server.status && (await isSameBody(cached.body, server.body))) {
            return undefined;
        }
        const [old, current] = [textOf(cached), textOf(server)];
        const shared = Math.min(old.length, current.length);
        let [start, end] = [0, 0];
        while (start < shared && old[start] === current[start])
            start++;
        while (end < shared - start && old[old.length - 1 - end] === current[current.length - 1 - end]) {
            end++;
        }
        const middleOf = (text) => text.slice(start, Math.min(text.length - end, start + EXCERPT));
        return {
            before: old.slice(Math.max(start - CONTEXT, 0), start),
            cached: middleOf(old),
            server: middleOf(current),
            after: old.slice(old.length - end).slice(0, CONTEXT),
        };
    }
    function atOnce(value) {
        return wait((resume) => resume(value));
    }
    /**
     * Returns a strategy that always asks the server, and reports what `strategy` would have answered.
     */
    function withTrial({ cache }, lookup, strategy, onWouldHit) {
        const { caller } = lookup;
        // Sends the page's request with no added header, and shares it with no other call.
        const send = () => lookup.send(false, { bypassHttpCache: false, unshared: true });
        // A watch has a strategy of its own. It is only kept from reading its entry.
        if (caller.call.lookup) {
            return () => strategy({
                read: () => atOnce(undefined),
                refreshInBackground: () => undefined,
                fetchAndStore: send,
            });
        }
        return function* (actions) {
            let refreshesEntry = false;
            const cachedAnswer = yield* strategy({
                read: (use) => actions.read(use),
                refreshInBackground(stale) {
                    refreshesEntry = !!stale;
                    return stale;
                },
                fetchAndStore: () => atOnce(NOT_ASKED),
            });
            if (cachedAnswer.status === 'miss')
                return yield* send();
            const storedAt = cache.info(caller.call.key)?.storedAt ?? 0;
            // Keep the entry as it would have been after a hit, so that its next hit is compared too.
            if (!refreshesEntry)
                caller.outdated = true;
            const answer = yield* send();
            const delivered = followAccept(answer);
            // Compare a moment later, when the page's `thenResponse` has run.
            const difference = Promise.resolve().then(() => differenceOf(cachedAnswer.reply, delivered.reply));
            onWouldHit({ storedAt, difference });
            return delivered.answer;
        };
    }

    /** Limits on the details: how many rows have them, how long a text can be, and how long a list. */
    const MAX_DETAILS = 200;
    const MAX_TEXT = 200;
    const MAX_LISTED = 20;
    function routeNameOf(match) {
        if (typeof match === 'function')
            return 'a function';
        const isObject = typeof match === 'object' && !hasMethods(match, 'exec');
        const show = (_, value) => hasMethods(value, 'exec') ? String(value) : value;
        return (isObject ? JSON.stringify(match, show) : String(match)).slice(0, MAX_TEXT);
    }
    function detailsFor(request) {
        const shown = (parametersOf(request) ?? []).slice(0, MAX_LISTED);
        return {
            url: absoluteUrl(request.url).slice(0, 5 * MAX_TEXT),
            parameters: shown.map(([name, value]) => [
                name.slice(0, MAX_TEXT),
                holdsSecret([name, value]) ? '(hidden)' : value.slice(0, MAX_TEXT),
            ]),
            removedKeys: [],
        };
    }
    /**
     * A password could be guessed from any digest that covers it, and a key covers the whole request.
     */
    function keyPartsOf({ key, headers, policy, settings }, request, row) {
        const counted = [...(headers ?? [])].filter(([name]) => !isLeftOut(policy, name));
        const kept = counted.filter(([, value]) => !/^basic /i.test(value));
        const digests = digestsOf(kept);
        const mayHoldSecret = row.opaque ||
            kept.length < counted.length ||
            [row.parameters, digests].some((each) => Object.values(each).includes('')) ||
            settings?.password ||
            resolveUrl(request.url)?.password;
        return { key: mayHoldSecret ? 'hidden' : longChecksum(key), headers: digests };
    }
    function createRecorder({ engine, requestLog, outage, signal }) {
        const page = Math.random().toString(36).slice(2, 8);
        const listen = listenerFor(signal);
        const details = new Map();
        /** These maps are keyed by a request's handle. */
        const lookups = new WeakMap();
        const trials = new WeakMap();
        const removals = new WeakMap();
        /** A form and a plain XMLHttpRequest are reported more than once, and must keep one row. */
        const rows = new WeakMap();
        let count = 0;
        let byUser = false;
        let isLeaving = false;
        const isGuarded = () => engine.guard?.signal.aborted === false;
        function put(row, changes) {
            if (signal.aborted)
                return;
            requestLog.put(Object.assign(row, changes));
            if (isLeaving)
                requestLog.flush();
        }
        function newRow(request) {
            count++;
            const row = {
                ...describe(request),
                id: `${page}.${count}`,
                page,
                via: request.via ?? 'ajax',
                at: 0,
                time: 0,
                byUser,
                guarded: isGuarded(),
                isScript: request.isScript,
            };
            byUser = false;
            details.set(row.id, detailsFor(request));
            details.delete(`${page}.${count - MAX_DETAILS}`);
            return row;
        }
        /** Waits for a microtask, since the guard's `end` listener may run after this one. */
        function noteRemovals(row, handle) {
            queueMicrotask(() => {
                const keys = removals.get(handle) ?? [];
                removals.delete(handle);
                const listed = details.get(row.id)?.removedKeys;
                listed?.push(...keys.slice(0, MAX_LISTED - listed.length));
                if (keys.length || row.isWrite)
                    put(row, { removed: (row.removed ?? 0) + keys.length });
            });
        }
        function noteAnswer(row, request, { cacheStatus, text }) {
            const { handle = request } = request;
            const [lookup, trial] = [lookups.get(handle), trials.get(handle)];
            const route = isCall(row) ? engine.routes.find(request) : undefined;
            const reason = route && !route.options.localCache ? 'a route excludes it' : 'no route, and no localCache';
            const why = lookup?.missed ?? (cacheStatus ? 'it cannot be cached' : reason);
            put(row, {
                ...(lookup && keyPartsOf(lookup.caller.call, request, row)),
                ...(text !== undefined && describeAnswer(text)),
                cacheStatus,
                route: route && routeNameOf(route.match),
                missed: isCall(row) && !row.isWrite && !trial && !isFromCache({ ...row, cacheStatus })
                    ? why
                    : undefined,
                unscoped: !!lookup && !lookup.caller.scope && !!ignoringErrors(() => document.cookie),
                wouldHit: trial && true,
            });
            void trial?.difference.then((difference) => {
                if (!difference)
                    return;
                Object.assign(details.get(row.id) ?? {}, { difference });
                put(row, { wrongSince: trial.storedAt });
            });
        }
        function onEnd({ request, outcome, isWrite, startedAt }) {
            // `$.ajax` makes a new description for each report, and an observer reuses one.
            const identity = (!request.via && request.handle) || request;
            const known = rows.get(identity);
            const row = known ?? newRow(request);
            rows.set(identity, row);
            const isNavigation = ['form', 'link', 'navigation', 'redirect'].includes(row.via);
            const time = Math.round((performance.now() - startedAt) * 10) / 10;
            put(row, {
                at: Date.now(),
                time: known ? row.time + Date.now() - row.at : time,
                isWrite,
                status: isNavigation ? undefined : (outcome?.status ?? 0),
            });
            noteRemovals(row, request.handle ?? request);
            if (isNavigation)
                return;
            readAnswer(request, !!outcome, (answer) => {
                // Only a miss has this call's own response URL. Another call's can differ by ignored
                // parameters.
                const isOwn = (answer.cacheStatus ?? 'miss') === 'miss' && !request.expectsRedirect;
                if (isOwn && outcome && isSafe(row.method) && isRedirectedLikeWrite(request.url, outcome)) {
                    row.redirected = true;
                }
                noteAnswer(row, request, answer);
            });
        }
        /**
         * Requests that the guard follows arrive through the `end` hook. Of the other GETs, only links
         * that may write are logged.
         */
        const observer = {
            signal,
            follow(request) {
                const isWrite = !isSafe(request.method);
                if (isGuarded() && (isWrite || engine.writes.mustSend(request)))
                    return undefined;
                if (!isWrite) {
                    const row = ['link', 'form', 'navigation'].includes(request.via ?? '') && describe(request);
                    if (!row || !(hasWriteName(row) || tokenParameterOf(row)))
                        return undefined;
                }
                const startedAt = performance.now();
                return (outcome) => runIsolated(() => onEnd({ request, outcome, isWrite, startedAt }));
            },
        };
        const stop = engine.on({
            end: onEnd,
            lookup(lookup, strategy) {
                const { call } = lookup.caller;
                const { handle } = call;
                // `getOrSet` makes no request.
                if (!handle)
                    return strategy;
                lookups.set(handle, lookup);
                outage.apply(call);
                return engine.trial
                    ? withTrial(engine, lookup, strategy, (result) => trials.set(handle, result))
                    : strategy;
            },
            change({ own }) {
                if (own?.cause)
                    removals.set(own.cause, [...(removals.get(own.cause) ?? []), ...own.keys]);
            },
        });
        signal.addEventListener('abort', stop);
        for (const type of ['pointerdown', 'keydown', 'input']) {
            listen(window, type, () => (byUser = true));
        }
        listen(window, 'pageshow', () => (isLeaving = false));
        listen(window, 'pagehide', () => {
            isLeaving = true;
            requestLog.flush();
        });
        if (cameByRedirect()) {
            const request = {
                method: 'GET',
                url: document.URL,
                via: 'redirect',
                handle: document,
            };
            onEnd({ request, isWrite: true, startedAt: performance.now() });
        }
        observeXhr(engine, observer);
        observeFetch(engine, observer);
        observeNavigations(observer);
        return { detailsOf: ({ id }) => details.get(id) };
    }

    function createInstance(engine) {
        const outage = createOutage();
        let session;
        /** Kept after `close()`, so that there is still something to report. */
        let requestLog;
        const rows = () => requestLog?.rows() ?? [];
        function begin() {
            const controller = new AbortController();
            const { signal } = controller;
            const redraw = () => session?.panel.redraw();
            requestLog = createRequestLog(signal, redraw);
            const { detailsOf } = createRecorder({ engine, requestLog, outage, signal });
            signal.addEventListener('abort', engine.cache.subscribe(redraw));
            signal.addEventListener('abort', engine.on({ change: redraw, scope: redraw }));
            const source = {
                engine,
                rows,
                detailsOf,
                outage,
                analysis: () => analyse(rows()),
                reset: inspector.reset,
            };
            return { panel: createPanel(source, signal), end: () => controller.abort() };
        }
        const inspector = {
            report: () => reportOf(analyse(rows())),
            reset: () => requestLog?.reset(),
            close() {
                session?.end();
                session = undefined;
                engine.trial = false;
                outage.set(false);
            },
        };
        return {
            inspector,
            start() {
                session ?? (session = begin());
                session.panel.redraw();
            },
        };
    }
    function createInspect(engine) {
        return (options) => {
            const { trial } = readOptions('inspect', options ?? {}, ['trial']);
            if (!('document' in globalThis))
                throw new Error('ajaxCache: inspect needs a page');
            // A later call without `trial` leaves the trial as it is.
            if (trial != null)
                engine.trial = readFlag('trial', trial);
            const { inspector, start } = (engine.inspector ?? (engine.inspector = createInstance(engine)));
            start();
            return inspector;
        };
    }

    extendMainScript((cache, engine) => (cache.inspect = createInspect(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.inspector.js.map
