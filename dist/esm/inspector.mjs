import { Map, Math, Object$1, findIn, Set, toJson, startsWith, RegExp, String, Boolean, Array, endsWith, WeakMap, clearTimeout, setTimeout, currentTime, JSON, navigator, Date, CSSStyleSheet, addEventListener, setInterval, clearInterval, createTypeError, Blob, performance, globalObject, hasMethods, Promise$1, WeakSet, queueMicrotask, hasDocument, createError, AbortController } from './shared/encoding.mjs';
import { pageStateOf } from './shared/page-state.mjs';
import { isEdit, isSafe, totalSize, emptyReply, kindOf as kindOf$1, sizeOf } from './shared/message.mjs';
import { looksPrivate, writeNamesOf, lastSegmentOf, hasWord, LOG_OUT, namesAction, WRITE_WORD, isSecretSegment, withoutIds, ACTION_NAME, READ_WORD, wordsOf, verbParametersOf, listenerFor, ignoringErrors, wrap, cameByReload, cameByRedirect, observeXhr, observeFetch, observeNavigations, isRedirectedLikeWrite } from './shared/request-names.mjs';
import { OPEN_WRITE_MS, resolveUrl, parseQuery, originOf, isSameOrigin, compilePattern, isFresh, absoluteUrl, baseUrl, withoutFragment, isLeftOut, wait, effectOf, runIsolated, sharedEngine } from './shared/engine.mjs';
import { matches } from './shared/elements.mjs';
import { longChecksum, webStorage } from './shared/web-storage.mjs';
import { needingMain } from './shared/missing-main.mjs';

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
/** Returns when the request began, in epoch milliseconds. */
function startOf({ at, time }) {
    return at - time;
}
/** Returns for how long at least one of these requests was open, in milliseconds. */
function timeWaitedFor(rows) {
    let wait = 0;
    let end = 0;
    for (const row of [...rows].sort((a, b) => startOf(a) - startOf(b))) {
        wait += Math.max(0, row.at - Math.max(end, startOf(row)));
        end = Math.max(end, row.at);
    }
    return wait;
}
/** Returns the parameter names that a route sees. Routes ignore jQuery's `_`. */
function namesOf({ parameters }) {
    return Object$1.keys(parameters).filter((name) => name !== '_');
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
/** A value that says how to answer, and nothing about the user. */
const FLAG_VALUE = /^(|[01]|true|false|yes|no|on|off|json|html|xml|text|ajax|partial|fragment|XMLHttpRequest)$/i;
/** A parameter that takes free text, even if one of its values is a single word. */
const FREE_TEXT_NAME = /(^|[_-])(q|s|term|search|query|sql|keywords?|filter|text)$/i;
/** A word in a link's class or `data-` attribute that marks it as more than a read. */
const MARKS_A_WRITE = /^(confirm(ation)?|del(ete)?|remove|destroy|trash|purge|(log|sign)out)$/;
/** A link with such a word may change something, though the guard takes it for no write. */
const RISKY_WORD = /^((un)?(lock|archive)|login|signin|erase|discard|truncate|kill|revoke)$/;
/** A class that comes and goes, and so is of no use in a selector. */
const STATE_CLASS = /(^|[_-])(active|selected|current|hover|focus(ed)?|open|visited|loading|odd|even)($|[_-])/i;
/** The cookie from which the manual's set-up reads the guard's `version`. */
const VERSION_COOKIE = /(?:^|; )cache_version=([^;]*)/;

// Guesses what a request does from its names and its answer.
/**
 * Returns the part of a request that says what it does: its action, or else the end of its path.
 */
function nameOf({ actions, path }) {
    return Object$1.values(actions).join(' ') || lastSegmentOf(path);
}
/** Returns the name of a parameter that seems to hold a token, such as a CSRF token. */
function tokenParameterOf({ parameters }) {
    return findIn(Object$1.keys(parameters), (name) => TOKEN_NAME.test(name));
}
/** Returns the parameter that makes a request a log-out, as `do=logout` does. */
function logOutActionOf({ actions }) {
    return findIn(Object$1.entries(actions), ([, value]) => LOG_OUT.test(value));
}
function isLogOut(row) {
    return !!logOutActionOf(row) || LOG_OUT.test(lastSegmentOf(row.path));
}
function hasWriteName(row) {
    return writeNamesOf(row).length > 0;
}
/** A click that asks "Are you sure?" is a write, whatever its name. */
function hasAskedUser({ click }) {
    return click?.doubt === 'asks';
}
/** Whether a request's method, name, click or answer suggests that it changes data. */
function looksLikeWrite(row) {
    if (isEdit(row.method) || hasWriteName(row) || row.redirected || hasAskedUser(row))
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

// Finds the reads of one endpoint that ask for the same thing, and why others only seem to differ.
/** A 404 or a 410 is an answer too: it says that the data has gone. */
function answeredIn(reads) {
    const isGone = ({ status }) => status === 404 || status === 410;
    return reads.filter((row) => (isAnswered(row) || isGone(row)) && row.answer && row.cacheStatus !== 'stale');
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
/** Returns a function that gives two reads the same text if they ask for the same thing. */
function identityFor(reads) {
    const busters = cacheBustersIn(reads);
    const counted = namesLike(reads, CACHE_BUSTER_NAME).filter((name) => !busters.includes(name));
    return ({ digest, parameters }) => toJson([digest, counted.map((name) => parameters[name])]);
}
/** Groups the reads that ask for the same thing. */
function sameRequestsIn(reads) {
    return groupBy(reads, identityFor(reads));
}
/** Pairs each read with the previous read that asked for the same thing. */
function repeatsIn(reads) {
    return pairsOf(reads, identityFor(reads));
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
    const others = ({ url, parameters }, name) => toJson([url, Object$1.entries(parameters).filter(([each]) => each !== name && each !== '_')]);
    return findIn(names, (name) => name !== '_' &&
        pairsOf(reads, (row) => others(row, name)).some(({ before, after, isSame }) => isSame && before.parameters[name] !== after.parameters[name]));
}
/** Returns where two answers differ, if they differ only in times and tokens. */
function changingPlaceIn({ before, after }) {
    if (!before.steadyAnswer || before.steadyAnswer !== after.steadyAnswer)
        return undefined;
    const parts = Object$1.entries(before.changingParts ?? {});
    return findIn(parts, ([place, digest]) => after.changingParts?.[place] !== digest)?.[0];
}

// A first verdict on an endpoint, from its own requests alone.
function shapeOf(row) {
    return toJson(namesOf(row).sort());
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
/** Judges the requests of one endpoint. */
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
/**
 * Whether an endpoint is a POST that the guard takes for a write, though nothing suggests that it
 * is one.
 */
function isReadByPost({ rows, reads, verdict }) {
    return (!['cache', 'write', 'precedes a change', 'heartbeat'].includes(verdict) &&
        reads.length === rows.length &&
        reads.every(({ method }) => method === 'POST'));
}

// Looks for the cause of each answer that has changed. A request that came just before may be a write.
/** Returns the requests that were open at some time from `from` to `to`. */
function between(rows, from, to) {
    return rows.filter((row) => row.at >= from && startOf(row) <= to);
}
/** Returns the rows that may have come between the two requests of a repeat. */
function during(rows, { before, after }) {
    return between(rows, startOf(before), after.at).filter((row) => row !== before && row !== after);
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
function changesIn(drafts) {
    return drafts.flatMap(({ repeats }) => repeats).filter(({ isSame }) => !isSame);
}
/**
 * Finds the POSTs that seem harmless, but after which an answer has changed with no other write to
 * explain it. Tokens, polls and times change anyway, and so prove nothing.
 */
function markPostsBeforeChanges(drafts, writes) {
    const posts = drafts.filter((draft) => draft.verdict === 'heartbeat' || isReadByPost(draft));
    const plainWrites = writes.filter((row) => !posts.some(({ rows }) => rows.includes(row)));
    const steady = drafts.filter(({ verdict }) => ['cache', 'no repeats', 'holds a form', 'changes by itself'].includes(verdict));
    const unexplained = changesIn(steady).filter((change) => !during(plainWrites, change).length);
    for (const post of posts) {
        if (unexplained.some((change) => during(post.rows, change).length)) {
            post.verdict = 'precedes a change';
        }
    }
}
/** Whether any answer has changed after one of an endpoint's requests, whatever else came between. */
function precedesAnyChange({ rows }, drafts) {
    return changesIn(drafts).some(({ before, after }) => between(rows, startOf(before), after.at).length);
}

// Plays the logged visit again, to find the calls that the suggested set-up would have answered.
/** The `cacheTTL` of the suggested routes. */
const ROUTE_MINUTES = 10;
/** A row's times are rounded, and so can be off by this many milliseconds. */
const ROUNDING = 2;
/** `all` includes the notes. `writes` are the requests that the guard would take for writes. */
function createHitCounter(all, writes) {
    const places = new Map(all.map((row, place) => [row, place]));
    const changes = [...writes, ...all.filter(({ unsent }) => unsent === 'removal')];
    /** The order in the log counts too, since two times can be the same to the millisecond. */
    function endsBefore(first, second) {
        const isEarlier = (places.get(first) ?? 0) < (places.get(second) ?? 0);
        return isEarlier && first.at <= startOf(second) + ROUNDING;
    }
    /** Whether a change would have kept the response of `stored` from answering `call`. */
    function outdates(change, stored, call) {
        const covers = change.keys?.includes(stored.key ?? '') ??
            [location.origin, stored.origin].includes(change.origin);
        const isOver = endsBefore(change, stored) && !(change.isOpen && startOf(stored) - change.at < OPEN_WRITE_MS);
        // A form or a link has no status, and empties the cache as soon as it is sent.
        const hasCome = endsBefore(change, call) || (change.status === undefined && startOf(change) < startOf(call));
        return covers && hasCome && !isOver;
    }
    return (reads) => {
        const own = new Set(reads);
        const others = changes.filter((change) => !own.has(change));
        const isOfUse = (stored, call) => startOf(call) - stored.at < (call.ownTtl ?? ROUTE_MINUTES * 60000) &&
            (call.answer === stored.answer || !isAnswered(call)) &&
            !others.some((change) => outdates(change, stored, call));
        let hits = 0;
        for (const calls of sameRequestsIn(reads)) {
            let stored;
            for (const call of calls) {
                if (!stored || !isOfUse(stored, call)) {
                    stored = isAnswered(call) && call.cacheStatus !== 'stale' ? call : undefined;
                }
                else if (endsBefore(stored, call)) {
                    // A call that had begun earlier would only have shared the request.
                    hits++;
                }
            }
        }
        return hits;
    };
}

const HIDDEN = '...';
/** How many parameters of a request are logged. */
const MAX_NAMES = 40;
/** How many characters of a path are logged. */
const MAX_PATH = 200;
function isPlainName(name) {
    return /^[\w$.:-]{1,48}$/.test(name) && name !== '__proto__' && !looksPrivate(name);
}
/** Whether a request's body is neither a form nor a JSON object. */
function isFreeText({ data }) {
    return typeof data === 'string' && !!data && !/^\s*{|^[^\s=]+=\S*$/.test(data);
}
/** Returns a digest of each parameter's values, by name. A secret gets an empty text. */
function digestsOf(pairs) {
    const groups = groupBy(pairs, ([name]) => name.replace(/\[.*/s, ''));
    return Object$1.fromEntries(groups.slice(0, MAX_NAMES).map((group) => {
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
function describe({ http }, request) {
    const { protocol = '', host = '', pathname = '', search = '' } = resolveUrl(request.url) ?? {};
    // A data: URL has content after its scheme, which must not be logged.
    const origin = host ? `${protocol}//${host}` : protocol;
    const segments = host ? pathname.slice(0, MAX_PATH).split('/') : [];
    const query = parseQuery(search);
    const all = isFreeText(request) ? undefined : http.parametersOf(request);
    const pairs = all ?? query;
    const parameters = digestsOf(pairs);
    const actions = pairs.filter(namesAction).slice(0, 4).sort();
    const shownQuery = query
        .slice(0, MAX_NAMES)
        .map((pair) => namesAction(pair) ? pair.join('=') : `${isPlainName(pair[0]) ? pair[0] : ''}=${HIDDEN}`);
    const method = http.realMethodOf(request);
    const verb = findIn(pairs
        .filter((pair) => !holdsSecret(pair) && !VIEW_NAME.test(pair[0]))
        // A GraphQL document says what it is by its first word.
        .map(([, value]) => /^\s*mutation\b/.test(value) ? 'mutation' : value.slice(0, 20).toLowerCase()), (value) => WRITE_WORD.test(value));
    return {
        method,
        origin,
        path: withoutIds(segments.join('/')),
        url: origin +
            segments.map((each) => (isSecretSegment(each) ? HIDDEN : each)).join('/') +
            (query.length ? `?${shownQuery.join('&')}` : ''),
        action: actions.map((pair) => pair.join('=')).join('&'),
        actions: Object$1.fromEntries(actions),
        parameters,
        volatile: volatileIn(pairs),
        opaque: !all ||
            HIDDEN in parameters ||
            Object$1.keys(parameters).length >= MAX_NAMES ||
            pathname.includes('*') ||
            pathname.length > MAX_PATH,
        verb,
        digest: longChecksum(method, origin, pathname, toJson(Object$1.entries(parameters).filter(([name]) => !CACHE_BUSTER_NAME.test(name)))),
    };
}

// The shape of a link's URL: its path apart from ids, its parameter names, and its action.
/** Stands for the value of a parameter that names a record by a word, such as `table=orders`. */
const ANY_WORD = '[\\w.-]+';
const NUMBER = /^-?\d+$/;
const HEX_ID = /^(?=.*\d)([\da-f]{8,24}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
const ANY_HEX_ID = '[\\da-fA-F-]{8,}';
/** A longer URL is taken for one with free text. */
const MAX_URL = 500;
/** Writes a character so that it means only itself, in a string, a RegExp or a script tag. */
function escapeCharacter(character) {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
/** Returns the source of a RegExp for this text. It is also safe inside a script tag. */
function escapeForRegExp(text) {
    return text.replace(/[^\w%&=:,~-]/g, (character) => /[./?]/.test(character) ? `\\${character}` : escapeCharacter(character));
}
/** Returns undefined for a segment that may be a token. */
function shapeOfSegment(segment) {
    if (HEX_ID.test(segment))
        return NUMBER.test(segment) ? '\\d+' : ANY_HEX_ID;
    if (isSecretSegment(segment))
        return undefined;
    return segment.includes('%')
        ? escapeForRegExp(segment)
        : segment
            .split(/\b\d+\b/)
            .map(escapeForRegExp)
            .join('\\d+');
}
/** `raw` is the value as it stands in the URL. */
function shapeOfValue([name, value], raw) {
    if (TOKEN_NAME.test(name) || holdsSecret([name, value]))
        return { doubt: 'token' };
    if (!isPlainName(name))
        return { doubt: 'free text' };
    if (!value || namesAction([name, value]))
        return { shape: escapeForRegExp(raw) };
    if (FREE_TEXT_NAME.test(name) || !/^[\w.-]{1,64}$/.test(raw))
        return { doubt: 'free text' };
    // An action can be a number too.
    const isAction = ACTION_NAME.test(name) && value.length < 5;
    if (!isAction && NUMBER.test(value))
        return { shape: startsWith(value, '-') ? '-\\d+' : '\\d+' };
    if (HEX_ID.test(value))
        return { shape: ANY_HEX_ID };
    if (looksPrivate(value))
        return { doubt: 'token' };
    // Such a value says what to do, and another one might write.
    const isCommand = isAction || value.length < 3 || FLAG_VALUE.test(value) || READ_WORD.test(value);
    return { shape: isCommand ? escapeForRegExp(raw) : ANY_WORD };
}
/** Returns the shape of an absolute URL, or why no link like it may be sent early. */
function shapeOfLink(url) {
    const [, address = '', query, fragment] = /^(https?:[^?#]*)(?:\?([^#]*))?(#.)?/.exec(url) ?? [];
    if (!address || url.length > MAX_URL)
        return { doubt: 'free text' };
    const origin = originOf(address);
    const segments = address.slice(origin.length).split('/').map(shapeOfSegment);
    if (origin.includes('@') || segments.includes(undefined))
        return { doubt: 'token' };
    const parameters = [];
    for (const part of query?.split('&') ?? []) {
        const [, name = '', raw = ''] = /^([^=]*=?)(.*)/.exec(part) ?? [];
        const [pair] = parseQuery(part);
        const { shape = '', doubt } = pair ? shapeOfValue(pair, raw) : {};
        if (doubt)
            return { doubt };
        parameters.push(escapeForRegExp(name) + shape);
    }
    const parts = [
        isSameOrigin(address) ? '' : escapeForRegExp(origin),
        segments.join('\\/'),
        parameters.length ? `\\?${parameters.join('&')}` : '',
        fragment ? '(#.+)?' : '',
    ];
    return { shape: `^${parts.join('')}$` };
}
/** Tests an absolute URL as the advised code does. */
function hasShape(shape, url) {
    return shape.test(url.replace(location.origin, ''));
}
/** Whether a URL could have both shapes. A word's place also takes a number, or a command. */
function overlap(first, second = '') {
    const [ones = [], others = []] = [first, second].map((shape) => shape.replace(/(\(#\.\+\)\?)?\$$/, '').split(/[&=]/));
    return (ones.length === others.length &&
        ones.every((one, i) => one === others[i] || one === ANY_WORD || others[i] === ANY_WORD));
}

// Describes a clicked element: how a selector can name it, and whether it may be more than a read.
/** An element that has one of these does more than its URL says. The advised selector leaves it out. */
const OWN_HANDLING = ['[onclick]', '[data-confirm]', '[data-method]'];
/** How many other links of a page are compared with a clicked one. */
const MAX_COMPARED = 2000;
const MAX_CLASSES = 5;
function urlIn(element, attribute) {
    const value = element.getAttribute(attribute);
    // Any other text would resolve to some address too.
    const isUrl = value && !startsWith(value, '#') && (/href|url/.test(attribute) || /^\S*[/?]\S*$/.test(value));
    return isUrl ? resolveUrl(value)?.href : undefined;
}
/** Returns the attributes of these elements that may hold a URL. */
function linksIn(elements) {
    return elements.flatMap((element) => [...element.attributes]
        .filter(({ name }) => /^[a-z][\w-]*$/.test(name) && !/^(id|class|style|on\w+)$/.test(name))
        .flatMap(({ name: attribute }) => {
        const url = urlIn(element, attribute);
        return url ? { element, attribute, url } : [];
    }));
}
function hasOwnHandling(element) {
    return !!element.onclick || matches(element, OWN_HANDLING.join());
}
/** Whether a label is a command such as "Delete" or "Log out". A longer one is a record's title. */
function isCommand(label) {
    const words = wordsOf(label?.slice(0, 100) ?? '');
    const [verb = ''] = words;
    const isVerb = WRITE_WORD.test(verb) || RISKY_WORD.test(verb) || LOG_OUT.test(words.join(''));
    return isVerb && words.length < 3;
}
/** Whether an element's label, icon or markup says that it changes something. */
function isMarkedAsWrite(element) {
    const attributes = [element, ...element.querySelectorAll('*')].flatMap((each) => [
        ...each.attributes,
    ]);
    return (isCommand(element.textContent) ||
        attributes.some(({ name, value }) => {
            if (/^(title|alt|aria-label)$/.test(name))
                return isCommand(value);
            const markup = startsWith(name, 'data-') ? `${name} ${value.length < 20 ? value : ''}` : '';
            return wordsOf(name === 'class' ? value : markup).some((word) => MARKS_A_WRITE.test(word));
        }));
}
/** Whether any link of this shape on the page may write. The advised code could not tell it apart. */
function hasWritingTwin({ element, attribute }, shape) {
    const twins = [element, ...document.querySelectorAll(`[${attribute}]`)].slice(0, MAX_COMPARED);
    return twins.some((twin) => {
        const url = twin.localName === element.localName && urlIn(twin, attribute);
        return url && hasShape(shape, url) && !hasOwnHandling(twin) && isMarkedAsWrite(twin);
    });
}
/** Whether an id or a class is the page's own word, and not made from data. */
function isLastingName(name) {
    return /^\D{1,40}$/.test(name) && !looksPrivate(name);
}
/** Returns the fields of a click from which a selector is made. */
function describeElement(element) {
    let container = element.parentElement?.closest('[id]');
    while (container && !isLastingName(container.getAttribute('id') ?? '')) {
        container = container.parentElement?.closest('[id]');
    }
    return {
        tag: element.localName,
        classes: [...element.classList]
            .filter((name) => isLastingName(name) && !STATE_CLASS.test(name))
            .slice(0, MAX_CLASSES),
        container: container?.getAttribute('id') ?? undefined,
    };
}
/** Returns the fields of a click that describe its URL. */
function describeLink(link) {
    const { shape, doubt } = shapeOfLink(link.url);
    const { attribute } = link;
    // This says nothing against the other links of its shape.
    if (hasOwnHandling(link.element))
        return { attribute, doubt: 'own handler' };
    const twinDoubt = shape && hasWritingTwin(link, new RegExp(shape)) ? 'writes' : undefined;
    return { attribute, shape, doubt: doubt ?? twinDoubt };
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
    return startsWith(url, `${location.origin}/`) ? url.slice(location.origin.length) : url;
}
/** Describes a request in one line. The action is added, since POSTs often share one URL. */
function showRequest({ method, url, action }) {
    return `${method} ${showUrl(url)}${action && !url.includes('?') ? ` ${action}` : ''}`;
}

// Finds a short CSS selector for the elements of some clicks.
/** Writes a tag, an id or a class so that a selector reads it as a name. */
function identifier(name) {
    return name.replace(/^-|[^\w-]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `);
}
/** Returns the selectors that would match a click's element, the best first. */
function selectorsFor({ tag, classes, container }) {
    const name = identifier(tag);
    if (classes.length)
        return classes.map((each) => `${name}.${identifier(each)}`);
    return [container ? `#${identifier(container)} ${name}` : name];
}
/** Takes the selector that matches the most clicks, until every click is matched. */
function selectorFor(clicks) {
    const chosen = [];
    let open = clicks.map(selectorsFor);
    while (open.length) {
        const [[best = ''] = []] = groupBy(open.flat(), String).sort((a, b) => b.length - a.length);
        chosen.push(best);
        open = open.filter((selectors) => !selectors.includes(best));
    }
    return chosen.join(', ');
}

// Groups the clicks into kinds of link, and judges which of those a press may send early. A press is
// not yet a click, so one doubt about a shape of URL outweighs any number of good reads.
/** The advice names at most this many shapes for one group, so that it can still be checked. */
const MAX_SHAPES = 20;
function doubtAbout(row) {
    const { click, status, answerKind } = row;
    if (click.doubt)
        return click.doubt;
    if (row.redirected)
        return 'redirects';
    if (fetchesToken(row))
        return 'token';
    const isNamedSo = row.verb ??
        nameOf(row)
            .split(' ')
            .some((name) => hasWord(name, RISKY_WORD));
    const isAnsweredSo = status === 201 || status === 204 || answerKind === 'receipt';
    if (row.isWrite || looksLikeWrite(row) || isNamedSo || isAnsweredSo)
        return 'writes';
    // A request that was aborted says nothing.
    return status && !isAnswered(row) ? 'fails' : undefined;
}
function valuesOf(settings) {
    const { data = [], headers = [] } = settings ?? {};
    return [
        ...data.map((value) => ['parameter', value]),
        ...headers.map((value) => ['header', value]),
    ];
}
/** Returns what two clicks share if one handler has made both calls. */
function kindOfClick({ click: { attribute, obstacle, settings } }) {
    const names = valuesOf(settings).map(([, { name }]) => name);
    return toJson([attribute, obstacle, settings?.plain, settings?.added, names]);
}
function digestsOfClick({ click }) {
    return valuesOf(click.settings).map(([, { digest }]) => digest);
}
function countLinks(rows) {
    return new Set(rows.map(({ digest }) => digest)).size;
}
/** Splits the clicks of one kind by their values, as of two containers, if each part has several links. */
function splitByValues(rows) {
    const parts = groupBy(rows, (row) => digestsOfClick(row).join());
    return parts.some((part) => countLinks(part) > 1) ? parts : [rows];
}
/** Returns a parameter that a prefilter adds with a new value each time. No early request would match. */
function changingParameterIn(rows, { added, busters }) {
    const pages = groupBy(rows, ({ page }) => page).filter(({ length }) => length > 1);
    const changes = (name, calls) => new Set(calls.map(({ parameters }) => parameters[name])).size === calls.length;
    return findIn(added, (name) => !busters.includes(name) && pages.length && pages.every((calls) => changes(name, calls)));
}
function findObstacle(rows, reads, call) {
    for (const [index, [kind, value]] of valuesOf(call).entries()) {
        const name = `${kind} ${value.name}`;
        if (value.isPrivate)
            return { cause: 'token', name };
        if (rows.some((row) => digestsOfClick(row)[index] !== value.digest)) {
            return { cause: 'differs', name };
        }
        if (value.text === undefined && !value.isBuster)
            return { cause: 'unknown value', name };
    }
    const changing = changingParameterIn(rows, call);
    if (changing)
        return { cause: 'differs', name: `parameter ${changing}` };
    if (rows.some(({ isScript }) => isScript))
        return { cause: 'setting', name: 'dataType' };
    if (!reads.length)
        return { cause: 'no reads' };
    return countLinks(reads) > 1 ? undefined : { cause: 'one link' };
}
function sum(numbers) {
    let total = 0;
    for (const number of numbers)
        total += number;
    return total;
}
/** `valueFor` gives a value that is not stored, if this page has seen it. */
function findLinkGroups(all, valueFor) {
    const clicks = all.filter((row) => !!row.click);
    const doubted = clicks.flatMap((row) => {
        const [doubt, { shape }] = [doubtAbout(row), row.click];
        return doubt && shape ? { doubt, shape } : [];
    });
    const doubtOf = (row) => doubtAbout(row) ?? findIn(doubted, ({ shape }) => overlap(shape, row.click.shape))?.doubt;
    const withText = (value) => ({
        ...value,
        text: value.text ?? valueFor(value.digest),
    });
    function toGroup(rows) {
        const { settings, obstacle: known } = rows[0]?.click ?? {};
        const shapes = groupBy(rows.filter((row) => isAnswered(row) && !doubtOf(row)), ({ click }) => click.shape ?? '');
        const safe = shapes
            .sort((a, b) => b.length - a.length)
            .slice(0, MAX_SHAPES)
            .flat();
        const call = settings && {
            ...settings,
            data: settings.data.map(withText),
            headers: settings.headers.map(withText),
        };
        const obstacle = known ?? (call && findObstacle(rows, safe, call));
        const reads = obstacle ? [] : safe;
        const savedBy = (intent) => sum(reads.map(({ time, click }) => Math.min(time, click.lead[intent])));
        return {
            selector: selectorFor((obstacle ? rows : reads).map(({ click }) => click)),
            rows,
            reads,
            doubts: [...new Set(rows.flatMap((row) => (known ? [] : (doubtOf(row) ?? []))))],
            wait: timeWaitedFor(rows),
            saved: { press: savedBy('press'), hover: savedBy('hover') },
            call: obstacle ? undefined : call,
            obstacle,
        };
    }
    return groupBy(clicks.filter(({ unsent }) => !unsent), kindOfClick)
        .flatMap(splitByValues)
        .map(toGroup)
        .sort((a, b) => b.saved.press - a.saved.press || b.wait - a.wait);
}

// The advice in words.
/** A cache that answers a smaller share of the calls, or saves a smaller one of the wait, is not worth its risk. */
const MIN_SHARE = 0.1;
const REASONS = {
    cache: () => 'It gets a route.',
    write: () => 'It seems to change something, so it must reach the server every time.',
    'precedes a change': () => 'Another answer has changed after it, so it counts as a write.',
    heartbeat: () => 'It is a heartbeat, so the guard is told to ignore it.',
    poll: () => 'It seems to ask for news, which a cache would hide.',
    token: () => 'It seems to fetch a token, which must always be the current one.',
    form: () => 'Its name suggests that it fetches a form, which must show the current data.',
    'holds a form': () => "Its answer holds a form. A cached form can be saved over another user's edit, or carry an old token.",
    script: () => 'Its answer is run as a script, and a route never caches a script.',
    'changing token': (name) => `Its parameter ${name} changes while the answer stays the same. If that is only a token, cacheIgnoreParams lets it hit.`,
    'changing time': (place) => `Its answer has a time or a token that changes by itself, at ${place}. If an old one does no harm, you can give it a route.`,
    'changes by itself': () => 'Its answer has changed though this browser wrote nothing, so a cached one would be wrong.',
    'no repeats': () => 'A route would have answered none of these calls.',
    'out of reach': () => 'Its body or method is not one that a route can tell apart.',
};
/** Says why an endpoint gets a route, or none. */
function reasonFor({ verdict, culprit }) {
    return REASONS[verdict](culprit);
}
/** Says what a POST that only reads has cost, if anything. */
function costOf({ hitsLost }) {
    return hitsLost
        ? `The guard empties the cache after it, which has cost ${counted(hitsLost, 'hit')}. No answer was seen to change. If it only reads, put it in ignore.`
        : undefined;
}
const DOUBTS = {
    asks: 'ask the user first',
    writes: 'may change something',
    redirects: 'redirect',
    fails: 'have failed',
    'free text': 'carry free text',
    token: 'carry or fetch a token',
    'own handler': 'have their own onclick, data-confirm or data-method',
};
const OBSTACLES = {
    'no attribute': () => "the call's URL is in none of the element's attributes",
    setting: (name) => `an early request cannot repeat the call's ${name}`,
    'new URL': () => "a prefilter or beforeSend changes the call's URL",
    token: (name) => `the click adds the ${name}, which seems to be a token or a secret`,
    'unknown value': (name) => `the click adds the ${name}, whose value the inspector does not keep. If that is a constant, read this advice on a page where you have clicked such a link`,
    differs: (name) => `the ${name} differs from click to click, and is not in the link`,
    'one link': () => 'only one link was seen to read',
    'no reads': () => 'none was seen only to read',
};
/** Says what a group of links has cost, and what the advice does about it. */
function describeGroup({ rows, wait, saved, doubts, obstacle }) {
    const cost = `${counted(rows.length, 'click')} waited ${showTime(wait)}.`;
    return [
        cost,
        obstacle ? '' : `A press would have saved ${showTime(saved.press)}.`,
        verdictOn({ doubts, obstacle }),
    ]
        .filter(Boolean)
        .join(' ');
}
/** Says why a group gets no advice, and which of its links are left out. */
function verdictOn({ doubts, obstacle }) {
    const sentences = [
        obstacle && `Nothing is advised, because ${OBSTACLES[obstacle.cause](obstacle.name)}.`,
        doubts.length &&
            `Left out are links that ${doubts.map((doubt) => DOUBTS[doubt]).join(', or ')}.`,
    ];
    return sentences.filter(Boolean).join(' ');
}
function describeHover({ saved }) {
    return `With on: 'hover' it would have saved ${showTime(saved.hover)}. But a hover also requests links that are never clicked, and the server may note those as visits, or change a filter that it keeps.`;
}
/** Says how much the advice would have saved, and whether that is too little. */
function summaryOf(endpoints, groups, rows) {
    const calls = rows.filter(isCall);
    const hits = sum(endpoints.map((endpoint) => (endpoint.verdict === 'cache' ? endpoint.hits : 0)));
    const wait = timeWaitedFor(calls);
    const saved = sum(groups.map((group) => group.saved.press));
    // A few calls are too small a sample to judge by.
    const isTooLittle = calls.length >= 1 / MIN_SHARE && hits / calls.length + (saved && saved / wait) < MIN_SHARE;
    const sentences = [
        `This set-up would have answered ${hits} of ${calls.length} calls.`,
        saved && `Presses would have saved ${showTime(saved)} of ${showTime(wait)} of waiting.`,
        isTooLittle && 'That is too little to be worth a cache.',
    ];
    return { text: sentences.filter(Boolean).join(' '), isTooLittle };
}

// Writes values as source code. Text from a page enters the code only through these functions.
const CACHE = 'ajaxLocalCache.cache';
/** Returns a string literal that is also safe inside a script tag. */
function quote(text) {
    return `'${text.replace(/[^ -~]|['\\<>]/g, escapeCharacter)}'`;
}
function toSource(value) {
    if (typeof value !== 'object')
        return typeof value === 'string' ? quote(value) : String(value);
    if (Array.isArray(value))
        return `[${value.map(toSource).join(', ')}]`;
    const fields = Object$1.entries(value).flatMap(([name, field]) => field === undefined
        ? []
        : `${/^[a-z_]\w*$/i.test(name) ? name : quote(name)}: ${toSource(field)}`);
    return fields.length ? `{ ${fields.join(', ')} }` : '{}';
}
function unique(items) {
    return [...new Map(items.map((item) => [toSource(item), item])).values()];
}
/** Returns a comment, in lines that fit the panel. Nothing in the text can end it, or a script tag. */
function comment(text) {
    const lines = text.replace(/[^ -~]|[<>]/g, escapeCharacter).match(/\S.{0,75}(?= |$)|\S+/g) ?? [];
    return lines.map((line) => `// ${line}`);
}

// Generates the `prefetchOn` for a group of links, with the route that its calls need.
/**
 * A link that the inspector has not seen may have a command where the others have a record's name. A
 * short verb counts only at the start of a word.
 */
const COMMAND = /=[^&]*(create|save|update|toggle|cancel|approve|delete|remove|destroy|trash|purge|(log|sign).?o(ut|ff))|=([^&]*[_.-])?(add(?!ress)|set(?!ting)|del(?!iver)|move|clear|reset|drop)/i;
/** Returns the expression for the parameters that the click's handler adds. */
function dataFor(data) {
    const pairs = data
        .filter(({ isBuster }) => !isBuster)
        .map(({ name, text = '' }) => `${name}=${text}`);
    const busters = data.filter(({ isBuster }) => isBuster);
    if (!busters.length)
        return quote(pairs.join('&'));
    return busters
        .map(({ name }, i) => `${quote([...(i ? [''] : pairs), `${name}=`].join('&'))} + Date.now()`)
        .join(' + ');
}
/** Returns the lines of the statement that returns the call's settings. */
function settingsFor({ plain, data, headers }) {
    const sent = Object$1.fromEntries(headers.map(({ name, text }) => [name, text]));
    const fields = [
        'url',
        ...(data.length ? [`data: ${dataFor(data)}`] : []),
        ...Object$1.entries(plain).map(([name, value]) => `${name}: ${toSource(value)}`),
        ...(headers.length ? [`headers: ${toSource(sent)}`] : []),
    ];
    if (fields.length < 3)
        return [`return { ${fields.join(', ')} };`];
    return ['return {', ...fields.map((field) => `  ${field},`), '};'];
}
function routeFor({ added, busters }) {
    // What the page adds to the link's URL is cut off again.
    const url = added.length
        ? `url.replace(/[?&](${added.map(escapeForRegExp).join('|')})=.*/, '')`
        : 'url';
    const options = [
        'cacheTTL: 0',
        ...(busters.length ? [`cacheIgnoreParams: ${toSource(busters)}`] : []),
    ];
    return `${CACHE}.route(({ url }) => isRead(${url}), { ${options.join(', ')} });`;
}
function blockFor(call, reads, needsRoute) {
    const clicks = reads.map(({ click }) => click);
    const shapes = [...new Set(clicks.map(({ shape = '' }) => shape))].sort();
    const hasWords = shapes.some((shape) => shape.includes(ANY_WORD));
    const attribute = quote(clicks[0]?.attribute ?? '');
    const body = [
        '// Only the shapes of link that were seen to read.',
        'const reads = [',
        ...shapes.map((shape) => `  /${shape}/,`),
        '];',
        ...(hasWords ? [`const command = ${String(COMMAND)};`] : []),
        `const isRead = (url) => reads.some((read) => read.test(url.replace(location.origin, '')))${hasWords ? " && !command.test(url.split('?')[1] ?? '')" : ''};`,
        ...(needsRoute ? [routeFor(call)] : []),
        `${CACHE}.prefetchOn(${quote(selectorFor(clicks))}, (link) => {`,
        // Not `link.href`, which is no text for a link in an SVG.
        `  const url = Object.assign(document.createElement('a'), { href: link.getAttribute(${attribute}) }).href;`,
        `  if (!isRead(url) || link.onclick || link.matches(${quote(OWN_HANDLING.join(', '))})) return;`,
        ...settingsFor(call).map((line) => `  ${line}`),
        "}, { on: 'press' });",
    ];
    return [`if (${CACHE}.prefetchOn) {`, ...body.map((line) => `  ${line}`), '}'];
}
/**
 * Returns the code for a group, or a comment that says why it gets none. `withLifetime` are the
 * requests that another route of the advice caches.
 */
function codeForLinks(group, withLifetime) {
    const { selector, rows, reads, call, obstacle } = group;
    const heading = `Links ${quote(selector)}: ${describeGroup(group)}`;
    // A single click is no pattern, so it is not worth a line.
    if (!call)
        return rows.length > 1 && obstacle ? [comment(heading).join('\n')] : [];
    const needsRoute = (row) => reads.some((each) => each.click.shape === row.click.shape && !withLifetime.has(each));
    const blocks = groupBy(reads, (row) => String(needsRoute(row))).map((part) => blockFor(call, part, part.some(needsRoute)));
    return [[...comment(heading), ...comment(describeHover(group)), ...blocks.flat()].join('\n')];
}

// Generates the set-up code: the guard and the routes. link-code.ts adds `prefetchOn`.
function addressOf({ origin, path }) {
    // Without its origin, a path that begins with // would read as a host.
    return (origin === location.origin && !startsWith(path, '//') ? '' : origin) + path;
}
/** Returns a match by path and action. `name` adds one more parameter that must be present. */
function looseMatch(row, name) {
    const params = { ...(name && { [name]: '*' }), ...row.actions };
    return Object$1.keys(params).length ? { path: addressOf(row), params } : addressOf(row);
}
/**
 * Returns a match by all the parameter names, so that a request with one more field does not match.
 */
function exactMatch(row) {
    const params = {
        ...row.actions,
        ...Object$1.fromEntries(namesOf(row).map((name) => [name, row.actions[name] ?? '*'])),
    };
    return { path: addressOf(row), params, otherParams: false };
}
function hasVersion(rows) {
    return rows.some((row) => row.hasVersion);
}
function otherUsersNote(rows) {
    const text = hasVersion(rows)
        ? "Other users' changes show from the next page or request that reaches the server, since the guard reads the server's `version` from its cookie. On a page where every call hits, they show only after the cacheTTL below."
        : `Other users' changes show only after the cacheTTL below, ${ROUTE_MINUTES} minutes. To show them from the next page on, have the server send a \`version\` for the guard: see docs/guard.md.`;
    return comment(text).join('\n');
}
function scriptsNote(needsPreload) {
    const addOns = ['', '.guard', ...(needsPreload ? ['.preload'] : [])];
    const names = addOns.map((addOn) => `jquery.ajax-localcache${addOn}.min.js`);
    return comment(`Load these scripts first: ${names.join(', ')}`).join('\n');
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
        return action ? { params: Object$1.fromEntries([action]) } : addressOf(row);
    });
    const lines = Object$1.entries({ ignore, writes, logOut })
        .filter(([, matches]) => matches.length)
        .map(([name, matches]) => `  ${name}: ${toSource(unique(matches))},\n`);
    if (hasVersion(rows)) {
        lines.push(`  version: () => ${String(VERSION_COOKIE)}.exec(document.cookie)?.[1],\n`);
    }
    return `${CACHE}.guard({\n${lines.join('')}  expireOnReload: true,\n});`;
}
function routesFor(endpoint, others) {
    const { sample, reads, hits } = endpoint;
    const isPost = sample.method === 'POST';
    const cacheBusters = cacheBustersIn(reads);
    const options = {
        methods: isPost ? 'POST' : undefined,
        cacheTTL: `${ROUTE_MINUTES}m`,
        cacheIgnoreParams: cacheBusters.length ? unique(cacheBusters) : undefined,
    };
    const address = addressOf(sample);
    const matchesRoute = compilePattern(address);
    const overlapping = others.filter((row) => isSafe(row.method) !== isPost && matchesRoute(addressOf(row)));
    const isExact = isPost || overlapping.some((row) => addressOf(row) === address);
    // An id is one segment of a path, but a `*` in a route also matches deeper paths.
    const deeper = endsWith(address, '*') ? [`${address}/*`] : [];
    const excluded = unique([
        ...deeper,
        ...overlapping.map(addressOf).filter((other) => other !== address),
    ]);
    return [
        `// Would have answered ${hits} of ${reads.length} calls.`,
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
/** Returns the suggested set-up: the guard, the links, and then the routes with a lifetime. */
function codeFor(findings, groups, rows) {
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
    const { text, isTooLittle } = summaryOf(findings.endpoints, groups, rows);
    const guard = guardFor({ ...findings, writingGets }, addressable);
    const needsPreload = groups.some(({ call }) => call);
    const hasRoutes = blocks.length + withForms.length > 0;
    const parts = [
        ...(isTooLittle ? [`// ${text}`] : []),
        ...(needsPreload || hasRoutes ? [scriptsNote(needsPreload)] : []),
        guard,
        ...groups.flatMap((group) => codeForLinks(group, reads)),
        ...(hasRoutes ? [otherUsersNote(rows)] : []),
        ...blocks,
        ...withForms,
    ];
    return `${parts.join('\n\n')}\n`;
}

// Groups the calls into endpoints, and judges which are worth caching and safe to cache.
/** Returns the text that all requests of one endpoint share. */
function endpointNameOf({ method, origin, path, action }) {
    return `${method} ${origin}${path} ${action}`;
}
/**
 * A link is not judged by its name, since "add" mostly leads to a form. A token in a link suggests
 * a write.
 */
function isWritingGet(row) {
    if (!isSafe(row.method) || row.via === 'redirect')
        return false;
    return isCall(row)
        ? hasWriteName(row) || hasAskedUser(row)
        : !!tokenParameterOf(row) || isLogOut(row);
}
/** Groups the requests into endpoints, and gives each its verdict. `all` also has the log's notes. */
function findEndpoints(requests, all) {
    const drafts = groupBy(requests, endpointNameOf).map(draftOf);
    const withVerdict = (wanted) => drafts.filter(({ verdict }) => verdict === wanted);
    /**
     * Returns the requests that the guard would take for writes, if the advice so far were followed.
     */
    function knownWrites() {
        const harmless = new Set([
            ...withVerdict('heartbeat').flatMap(({ rows }) => rows),
            ...withVerdict('cache').flatMap(({ reads }) => reads),
        ]);
        return requests.filter((row) => !harmless.has(row) &&
            (!isSafe(row.method) || row.via === 'redirect' || row.redirected || writingGets.has(row)));
    }
    const writingGets = new Set(requests.filter(isWritingGet));
    const links = requests.filter((row) => isSafe(row.method) && !isCall(row));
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
    markPostsBeforeChanges(drafts, knownWrites());
    const worthARoute = withVerdict('cache');
    /** Takes the route from each endpoint that has no hit. A POST is then a write, and may cost others theirs. */
    function dropIdleRoutes() {
        const countHits = createHitCounter(all, knownWrites());
        const idle = [...withVerdict('cache'), ...withVerdict('holds a form')].filter(({ reads }) => !countHits(reads));
        for (const draft of idle)
            draft.verdict = 'no repeats';
        return idle.length ? dropIdleRoutes() : countHits;
    }
    const countHits = dropIdleRoutes();
    function hitsLostTo(draft) {
        if (!isReadByPost(draft) || precedesAnyChange(draft, drafts))
            return 0;
        const others = knownWrites().filter((row) => !draft.rows.includes(row));
        const countIfIgnored = createHitCounter(all, others);
        const routed = worthARoute.filter((other) => other !== draft);
        return sum(routed.map(({ reads }) => countIfIgnored(reads) - countHits(reads)));
    }
    const endpoints = drafts.flatMap((draft) => {
        const { rows, reads, repeats, verdict } = draft;
        const [sample] = rows;
        if (!sample || !(rows.some(isCall) || verdict === 'heartbeat'))
            return [];
        return [
            {
                ...draft,
                sample,
                repeats: repeats.filter(({ isSame }) => isSame).length,
                hits: countHits(reads),
                hitsLost: hitsLostTo(draft),
            },
        ];
    });
    endpoints.sort((a, b) => b.hits - a.hits);
    return { endpoints, writingGets: [...writingGets] };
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
    const parameters = Object$1.keys(first.parameters).filter((name) => differsEachTime((row) => row.parameters[name]));
    const headers = Object$1.keys(first.headers ?? {}).filter((name) => differsEachTime((row) => row.headers?.[name]));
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
        warn(findIn(cached, looksLikeWrite), (title) => `${title} is cached, and looks like a write. A hit never reaches the server.`);
        warn(findIn(cached, fetchesToken), (title) => `${title} is cached, and seems to fetch a token, which has to be the current one.`);
        warn(findIn(cached, ({ answerKind }) => answerKind === 'form'), (title) => `${title} is cached, and its answer holds a form. An old form can be saved over another user's edit.`);
        const causes = causesOfChangingKey(cached);
        if (causes.length) {
            warn(cached[0], (title) => `${title} never hits: its key changes at each call, by ${causes.join(' and ')}.`);
        }
    }
    warn(findIn(rows, ({ key, unscoped }) => key && unscoped), () => 'The page has cookies and no scope. Keys cannot see who is logged in: set a scope, unless the guard sees every log-in and log-out.');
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
/** Lists the requests that `prefetchOn` would have sent in a trial, and that no click then did. */
function unusedRequestsIn(all) {
    const unused = all.filter(({ unsent }) => unsent === 'early');
    return groupBy(unused, ({ url }) => url).map((rows) => ({
        url: rows[0]?.url ?? '',
        message: `A press or a hover would have sent this GET ${counted(rows.length, 'time')}, and the click then did not. Check that it only reads, or leave such links out of prefetchOn.`,
    }));
}

/** Works out the endpoints, the warnings and the set-up from the logged requests. */
function analyse(all, valueFor) {
    const rows = all.filter(({ unsent }) => !unsent);
    const links = findLinkGroups(all, valueFor);
    const findings = findEndpoints(rows, all);
    const writes = rows.filter((row) => row.isWrite || looksLikeWrite(row) || findings.writingGets.includes(row));
    const wrong = rows.flatMap((row) => row.wrongSince === undefined
        ? []
        : { row, writes: between(writes, row.wrongSince, row.at).filter((write) => write !== row) });
    return {
        rows,
        wrong,
        endpoints: findings.endpoints,
        links,
        warnings: [...warningsFor(rows, findings), ...unusedRequestsIn(all)],
        code: codeFor(findings, links, rows),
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

const PREFIX = '$.ajaxCache.inspector.';
/** How many rows share one item of localStorage. */
const CHUNK_ROWS = 40;
/** In characters. Beyond this size the oldest chunks are removed. */
const MAX_SIZE = 400000;
/** Saving waits this many milliseconds, so that several rows are saved at once. */
const SAVE_DELAY = 100;
/** A chunk's name begins with its time, so the names sort by age. */
function storedNames() {
    return Object$1.keys(webStorage('localStorage') ?? {}).filter((name) => startsWith(name, PREFIX));
}
/** Returns no rows for a chunk that is damaged, or that another release has written. */
function parse(text) {
    // The checksum comes first, and has seven characters.
    const json = text.slice(7);
    return startsWith(text, longChecksum('1', json)) ? JSON.parse(json) : [];
}
function createRequestLog(host, signal, onChange) {
    const { readLocal, writeLocal } = host.storage;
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
        const order = [currentTime(), ++count].map((number) => number.toString(36).padStart(9, '0'));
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
        if (key !== null && !startsWith(key, PREFIX))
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
    for (const [attribute, value] of Object$1.entries(attributes)) {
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
/** A bar for a time or a count. It is set through `style`, which a Content Security Policy allows. */
function bar(size, kind) {
    const filled = element('span', { 'data-kind': kind });
    filled.style.setProperty('--size', String(size));
    return element('span.bar', { 'aria-hidden': 'true' }, filled);
}
/** Sets the size that fills the bars of a list. No line has to be drawn again for that. */
function setFullBar(list, size) {
    list.style.setProperty('--full', String(size));
}
/** A list of names and values. Pairs without a value are left out. */
function facts(pairs) {
    const known = pairs.filter(([, value]) => value);
    return element('dl', {}, ...known.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}
/** A line that the user can expand. Its content exists only while it is open. */
function disclosure(summary, content) {
    const body = element('div.more');
    const details = element('details', {}, element('summary', {}, ...summary), body);
    details.addEventListener('toggle', () => body.replaceChildren(details.open ? element('div', {}, ...content()) : ''));
    return details;
}

/** How many items are drawn at first, and how many more each press adds. */
const PAGE = 100;
/** Brings a line up to date. Only its summary is replaced, so an open line stays open and keeps the focus. */
function update(line, next) {
    const summaryOf = (each) => each.querySelector('summary') ?? each;
    const [shown, current] = [summaryOf(line), summaryOf(next)];
    if (!shown.isEqualNode(current))
        shown.replaceChildren(...current.childNodes);
}
/** Draws only the first items of a long list. An item keeps its line as long as its `nameOf` is the same. */
function createList(whenEmpty, nameOf, draw) {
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
            const [name, next] = [nameOf(item), element('li', {}, draw(item))];
            const line = before.get(name);
            if (line)
                update(line, next);
            return [name, line ?? next];
        }));
        for (const [name, line] of before) {
            if (drawn.has(name))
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

function drawLinks(group) {
    const { selector, rows, wait, saved, call } = group;
    const figure = (name, time, kind) => element('div.measure', {}, element('span', {}, name), bar(time, kind), element('span.figure', {}, showTime(time)));
    return element('div', {}, element('div.line', {}, call ? badge('hit', 'press') : badge('sent', 'leave'), caption(selector, verdictOn(group))), figure(`${counted(rows.length, 'click')} waited`, wait, 'miss'), call && figure('A press saves', saved.press, 'hit'), call && figure('A hover saves', saved.hover, 'hit'));
}
function createAdviceTab(source) {
    function draw(endpoint) {
        const { sample, rows, repeats, hits, verdict } = endpoint;
        const name = `${sample.method} ${showUrl(sample.origin + sample.path)} ${sample.action}`;
        const remark = `${counted(rows.length, 'call')}, ${repeats} with the same answer again. ${reasonFor(endpoint)} ${costOf(endpoint) ?? ''}`;
        return element('div.line', {}, verdict === 'cache' ? badge('hit', 'cache') : badge('sent', 'leave'), caption(name, remark), bar(hits, verdict === 'cache' ? 'hit' : 'sent'), element('span.figure', {}, counted(hits, 'hit')));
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
            document.getSelection()?.selectAllChildren(code);
            result.textContent = 'Selected: copy it with the keyboard.';
        }
    }
    const list = createList('No call yet. Use the application as its users do, and come back to the same screens.', ({ sample }) => endpointNameOf(sample), draw);
    const links = createList('No click has begun a call yet.', ({ rows }) => rows[0]?.id ?? '', drawLinks);
    return {
        title: 'Advice',
        element: element('div', {}, element('div.tools', {}, element('h3', {}, 'The set-up'), result, button('Copy', () => void copy(), 'Copy the set-up')), summary, code, element('h3', {}, 'Links, and the time that an early request would have saved'), links.element, element('h3', {}, 'Endpoints, and the hits that a route would have had'), list.element),
        update() {
            const analysis = source.analysis();
            setFullBar(list.element, 1.25 * (analysis.endpoints[0]?.hits || 1));
            list.show(analysis.endpoints);
            setFullBar(links.element, 1.25 * Math.max(1, ...analysis.links.map(({ wait }) => wait)));
            links.show(analysis.links);
            summary.textContent = summaryOf(analysis.endpoints, analysis.links, analysis.rows).text;
            // Writing the same text again would clear the user's selection.
            if (code.textContent !== analysis.code)
                code.textContent = analysis.code;
        },
    };
}

/** In characters. */
const MAX_BODY = 5000;
async function showBody(store, entry, target) {
    const body = (await store.loadContent(entry))?.body;
    if (typeof body === 'string') {
        target.textContent = body.slice(0, MAX_BODY) + (body.length > MAX_BODY ? '\n[cut]' : '');
    }
    else {
        target.textContent = body
            ? `Binary data, ${showSize(entry.size)}`
            : 'It cannot be read on this page.';
    }
}
function createEntriesTab({ host, outage }, redraw) {
    const { stores, changes, cache } = host;
    function draw([store, entry]) {
        const { key, url, scope, size, tags, storedAt, method = 'GET' } = entry;
        const name = url ? `${method} ${showUrl(url)}` : key;
        const age = showAge(Math.max(currentTime() - storedAt, 0));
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
            badge(isFresh(entry, currentTime()) ? 'fresh' : 'stale'),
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
    search.addEventListener('keydown', (event) => {
        if (event.key !== 'Escape' || !search.value)
            return;
        // This Escape only empties the search. The next one closes the panel.
        event.stopPropagation();
        search.value = '';
        redraw();
    });
    const [outageSwitch, outageBox] = toggle('Play an outage', (isOn) => {
        outage.set(isOn);
        redraw();
    });
    const totals = element('p.note');
    const list = createList('No entry to show.', 
    // An entry that has been replaced, renewed or expired gets a new line.
    ([, { stamp, expiresAt }]) => stamp + expiresAt, draw);
    return {
        title: 'Entries',
        element: element('div', {}, element('div.tools', {}, search, outageSwitch, button('Clear all', () => void cache.clear().then(redraw))), totals, list.element),
        update() {
            const wanted = search.value.toLowerCase();
            stores.all().forEach(changes.applyPendingChanges);
            // The cache's internal entries are in scopes that begin with a null character.
            const all = stores
                .all()
                .flatMap((store) => store.scan().map((entry) => [store, entry]))
                .filter(([, { scope }]) => !startsWith(scope, '\0'));
            const found = all.filter(([, { key, url, scope, tags }]) => !wanted || [key, url, scope, ...tags].some((text) => text.toLowerCase().includes(wanted)));
            outageBox.checked = outage.isOn();
            totals.textContent = `${counted(all.length, 'entry', 'entries')}, ${showSize(totalSize(all.map(([, entry]) => entry)))}`;
            list.show(found.sort(([, a], [, b]) => b.storedAt - a.storedAt || (a.id < b.id ? -1 : 1)));
        },
    };
}

// Keeps the panel's button off the page's own controls.
const CONTROLS = 'a, button, input, select, textarea, summary, label, [role=button], [onclick]';
/** How far the button moves up at a time, and how often at most. */
const STEP_PX = 20;
const MAX_STEPS = 20;
function coversControl(opener) {
    const { left, top, width, height } = opener.getBoundingClientRect();
    const shares = [0.02, 0.25, 0.5, 0.75, 0.98];
    return shares.some((x) => shares.some((y) => document
        .elementsFromPoint(left + x * width, top + y * height)
        .some((below) => matches(below, CONTROLS))));
}
/** Moves the button up from its corner, to the first place where it covers no control. */
function placeOpener(opener) {
    // It must not move away from a user who is about to press it.
    if (opener.matches(':active'))
        return;
    for (let step = 0; step < MAX_STEPS; step++) {
        opener.style.bottom = `${step * STEP_PX}px`;
        if (!coversControl(opener))
            return;
    }
    opener.style.bottom = '';
}

/**
 * Returns the time that fills a bar, in milliseconds: a round one, well above most of the requests.
 * The slowest tenth is left out, or one long poll would flatten all the other bars.
 */
function fullBarFor(rows) {
    const times = rows.map(({ time }) => time).sort((a, b) => a - b);
    const wanted = Math.max(1.5 * (times[Math.floor(times.length * 0.9)] ?? 0), 100);
    const unit = 10 ** Math.floor(Math.log10(wanted));
    return unit * (findIn([1, 2, 5], (step) => unit * step >= wanted) ?? 10);
}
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
        const entries = counted(row.removed ?? 0, 'entry', 'entries');
        const removed = row.removed !== undefined && (row.isInDoubt ? `made ${entries} stale` : `removed ${entries}`);
        const copy = row.isCopy && 'a copy from a pack';
        const remark = [!isCall(row) && `by ${row.via}`, copy, row.missed, removed]
            .filter(Boolean)
            .join(', ');
        const summary = [
            badge(kind),
            caption(showRequest(row), remark),
            bar(row.time, kind),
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
                        lines(details?.parameters.map((pair) => pair.join(' = ')) ?? Object$1.keys(row.parameters)),
                    ],
                    [row.isInDoubt ? 'Made stale' : 'Removed', lines(details?.removedKeys)],
                ]),
                !details && element('p.note', {}, 'Values are known only on the page that sent them.'),
            ];
        });
    }
    const totals = element('p.note');
    const list = createList('No request yet. Use the page, and they will appear here.', ({ id }) => id, draw);
    return {
        title: 'Requests',
        element: element('div', {}, totals, list.element),
        update() {
            const rows = source.rows().reverse();
            const writes = rows.filter(({ isWrite }) => isWrite).length;
            const fullBar = fullBarFor(rows);
            setFullBar(list.element, fullBar);
            totals.hidden = !rows.length;
            totals.textContent = `${counted(rows.length, 'request')}: ${rows.filter(isFromCache).length} from the cache, ${counted(writes, 'write')}. A full bar is ${showTime(fullBar)}.`;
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

.opener { position: absolute; right: 0; bottom: 0; padding: 5px 14px; border-radius: 16px; font-weight: 600; box-shadow: 0 2px 8px #0003; }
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
.code { max-height: none; white-space: pre; margin: 6px 14px 14px; padding: 10px 12px; border-radius: 8px; background: var(--shade); }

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
.measure { display: flex; gap: 10px; align-items: center; padding: 0 14px 6px 114px; color: var(--soft); }
.measure > :first-child { flex: 0 0 120px; }
.measure .bar { flex: 1; }
.more { padding: 10px 14px; background: var(--shade); }
dl { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 4px 10px; margin: 0 0 4px; }
dt { color: var(--soft); }
dd { margin: 0; overflow-wrap: anywhere; }

.badge { flex: 0 0 90px; font-size: 12px; font-weight: 600; white-space: nowrap; }
.badge::before { content: ''; display: inline-block; width: 7px; height: 7px; margin-right: 6px; border-radius: 50%; background: currentColor; }
header .badge { flex: none; }
.bar { flex: 0 0 110px; height: 6px; border-radius: 3px; background: var(--shade); }
.bar span { display: block; width: calc(100% * var(--size) / var(--full)); min-width: 3px; max-width: 100%; height: 100%; border-radius: 3px; background: currentColor; }
[data-kind] { color: var(--soft); }
[data-kind$=hit], [data-kind=fresh], [data-kind=revalidated] { color: var(--green); }
[data-kind=miss], [data-kind=shared] { color: var(--blue); }
[data-kind=stale] { color: var(--amber); }
[data-kind=failed], [data-kind=wrong] { color: var(--red); }
[data-kind=write] { color: var(--violet); }

@media (min-width: 700px) { .stop { display: none; } }
@media (max-width: 480px) {
  .root { right: 6px; bottom: 6px; }
  .panel { width: calc(100vw - 12px); }
  summary, .line { flex-wrap: wrap; gap: 2px 10px; justify-content: space-between; }
  .name { flex-basis: 100%; order: 1; }
  .bar { flex: 1; }
  .measure { padding-left: 14px; }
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
    const wrong = createList('None.', ({ row }) => row.id, drawWrong);
    const trialNote = element('p.note');
    return {
        title: 'Warnings',
        element: element('div', {}, warnings.element, element('h3', {}, 'Wrong hits in a trial'), trialNote, wrong.element),
        update() {
            const analysis = source.analysis();
            const tried = analysis.rows.filter(({ wouldHit }) => wouldHit).length;
            wrong.element.hidden = !tried;
            trialNote.textContent =
                tried || pageStateOf(source.host).trial
                    ? `${counted(tried, 'hit')} compared with the server's answer.`
                    : 'No trial has run. Call inspect({ trial: true }) to compare each hit with the server.';
            warnings.show(analysis.warnings);
            wrong.show(analysis.wrong.slice().reverse());
        },
    };
}

/** The minimum time between two redraws, in milliseconds. */
const DRAW_DELAY = 150;
/** The panel also redraws at this interval, because entries age without an event. */
const TICK = 5000;
/**
 * On a narrow screen the panel hides the page, so the Tab key must not lead there. A stop at each end
 * sends the focus to the other end. The styles show the stops only on such a screen.
 */
function keepFocusIn(panel) {
    function stopFor(end) {
        const stop = element('span.stop', { tabindex: '0' });
        stop.addEventListener('focus', () => {
            const controls = panel.querySelectorAll('button, input, summary, pre[tabindex]');
            const reachable = [...controls].filter((each) => each.offsetParent && each.tabIndex >= 0);
            reachable[end]()?.focus();
        });
        return stop;
    }
    panel.prepend(stopFor('pop'));
    panel.append(stopFor('shift'));
}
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
    /** How far each view was scrolled. */
    const scrollTops = [];
    let chosen = 0;
    let timer;
    function draw() {
        clearTimeout(timer);
        timer = undefined;
        const active = [pageStateOf(source.host).trial && 'trial', source.outage.isOn() && 'outage']
            .filter(Boolean)
            .join(', ');
        opener.textContent = active ? `Cache: ${active}` : 'Cache';
        modes.replaceChildren(active && badge('stale', active));
        if (panel.hidden)
            placeOpener(opener);
        else
            tabs[chosen]?.update();
    }
    function redraw() {
        if (!signal.aborted)
            timer ?? (timer = setTimeout(draw, DRAW_DELAY));
    }
    function choose(index) {
        scrollTops[chosen] = content.scrollTop;
        chosen = (index + tabs.length) % tabs.length;
        tabButtons.forEach((tab, i) => {
            tab.setAttribute('aria-selected', String(i === chosen));
            tab.tabIndex = i === chosen ? 0 : -1;
        });
        content.setAttribute('aria-label', tabs[chosen]?.title ?? '');
        content.replaceChildren(tabs[chosen]?.element ?? '');
        draw();
        content.scrollTop = scrollTops[chosen] ?? 0;
        tabButtons[chosen]?.focus();
    }
    function setOpen(isOpen) {
        panel.hidden = !isOpen;
        opener.hidden = isOpen;
        if (isOpen)
            return choose(chosen);
        placeOpener(opener);
        opener.focus();
    }
    keepFocusIn(panel);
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
    const outer = document.createElement('ajax-cache-inspector');
    const root = outer.attachShadow({ mode: 'open' });
    addStyles(root);
    root.append(element('div.root', {}, opener, panel));
    // Keys that are typed in the panel must not trigger the page's shortcuts.
    for (const type of ['keydown', 'keypress', 'keyup']) {
        outer.addEventListener(type, (event) => event.stopPropagation());
    }
    // Outside the body, because a page may replace its body.
    function mount() {
        document.documentElement.append(outer);
        redraw();
    }
    if (document.readyState === 'loading')
        addEventListener('DOMContentLoaded', mount, { signal });
    else
        mount();
    for (const type of ['scroll', 'resize']) {
        addEventListener(type, () => panel.hidden && redraw(), {
            capture: true,
            passive: true,
            signal,
        });
    }
    const ticker = setInterval(redraw, TICK);
    signal.addEventListener('abort', () => {
        clearInterval(ticker);
        clearTimeout(timer);
        outer.remove();
    });
    draw();
    return { redraw };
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
            call.client.send = ({ sync, finish }) => {
                const error = createTypeError('ajaxCache: the inspector plays an outage');
                const fail = () => finish(emptyReply(0, '', { fault: 'network', error }));
                const timer = sync ? void fail() : setTimeout(fail);
                return () => clearTimeout(timer);
            };
        },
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
            changingParts: Object$1.fromEntries(parts),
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

/** Settings that an early request cannot have, or that the advice does not write. */
const UNREPEATABLE = [
    'async',
    'ifModified',
    'localCache',
    'cacheKey',
    'cacheStrategy',
    'cacheInvalidates',
    'mimeType',
    'username',
    'password',
    'xhr',
];
/** Whether a value is the id of one of the page's elements, as the container of jquery-pjax is. */
function namesElement(value) {
    return /^#[a-z_-]{1,40}$/i.test(value) && !!document.getElementById(value.slice(1));
}
function isBuster([name, value]) {
    return CACHE_BUSTER_NAME.test(name) && looksVolatile(value);
}
/** `pair` is decoded, and `sent` is as the page has passed it. `remember` gets a value that is not kept. */
function describeValue(pair, sent, remember) {
    const [name, value] = pair;
    if (!isPlainName(name))
        return { name: '...', digest: '', isPrivate: true };
    if (isBuster(pair))
        return { name: sent[0], digest: '', isBuster: true };
    if (holdsSecret(pair))
        return { name, digest: '', isPrivate: true };
    const described = { name: sent[0], digest: longChecksum(sent[1]) };
    if (TOKEN_NAME.test(name) || looksPrivate(value))
        return { ...described, isPrivate: true };
    if (FLAG_VALUE.test(value) || namesAction(pair) || namesElement(value)) {
        return { ...described, text: sent[1] };
    }
    if (!FREE_TEXT_NAME.test(name) && value.length < 100)
        remember(described.digest, sent[1]);
    return described;
}
/** Returns what follows `start` in the query of `url`, or undefined if `url` is another address. */
function queryAfter(start, url) {
    const separator = start.includes('?') ? '&' : '?';
    if (url === start)
        return '';
    return startsWith(url, start + separator) ? url.slice(start.length + 1) : undefined;
}
/** Returns the call's `data` as a query. One from `$.ajaxSetup` alone applies to an early request too. */
function dataOf({ jq, settings: { data, traditional }, original }) {
    if (!original.data || !data)
        return '';
    return typeof data === 'string' ? data : jq.param(data, traditional);
}
function plainSettingsOf({ settings, original }) {
    const { dataType, contentType, cache, xhrFields } = original;
    return {
        ...(dataType && { dataType }),
        // jQuery sends this header even with a GET, if the call names it.
        ...(contentType && settings.contentType && { contentType: settings.contentType }),
        ...(cache === false && { cache }),
        ...(xhrFields?.withCredentials && { xhrFields: { withCredentials: true } }),
    };
}
function unrepeatableIn({ jq, settings, original }) {
    const { dataType = '', xhrFields = {} } = settings;
    if (/script|jsonp/i.test(dataType))
        return 'dataType';
    if (Object$1.keys(xhrFields).some((name) => name !== 'withCredentials'))
        return 'xhrFields';
    // A library may pass a copy of all the defaults.
    const defaults = jq.ajaxSettings;
    return findIn(UNREPEATABLE, (name) => original[name] != null && original[name] !== defaults[name]);
}
/**
 * Begins to follow a call whose URL is, or begins with, `linkUrl`. Returns the function that describes
 * the call once it has been sent.
 */
function followSettings(call, linkUrl, remember) {
    const { jq, settings, jqXHR } = call;
    const base = baseUrl();
    const plain = plainSettingsOf(call);
    const name = unrepeatableIn(call);
    const parts = [queryAfter(linkUrl, absoluteUrl(settings.url)), dataOf(call)].join('&').split('&');
    const data = parts.flatMap((part) => parseQuery(part).map((pair) => {
        const [, sentName = '', sentValue = ''] = /^([^=]*)=?(.*)/s.exec(part) ?? [];
        return describeValue(pair, [sentName, sentValue], remember);
    }));
    const defaults = jq.ajaxSettings.headers ?? {};
    const headers = new Map(Object$1.entries(settings.headers ?? {}).filter(([each, value]) => defaults[each] !== value));
    /** The URL after the prefilters. jQuery sets `Accept` when they have run, and before `beforeSend`. */
    let filteredUrl;
    const { setRequestHeader } = jqXHR;
    jqXHR.setRequestHeader = (header, value) => {
        const isLate = filteredUrl !== undefined && settings.headers?.[header] !== value;
        if (isLate)
            headers.set(header, value);
        if (header === 'Accept' && 'hasContent' in settings)
            filteredUrl ?? (filteredUrl = settings.url);
        return setRequestHeader.call(jqXHR, header, value);
    };
    return () => {
        const query = queryAfter(linkUrl, absoluteUrl(settings.url, base));
        if (name)
            return { obstacle: { cause: 'setting', name } };
        if (query === undefined || settings.url !== filteredUrl) {
            return { obstacle: { cause: 'new URL' } };
        }
        const added = parseQuery(query);
        const namesOf = (pairs) => pairs.map(([each]) => (isPlainName(each) ? each : '...'));
        return {
            settings: {
                plain,
                data,
                headers: [...headers].map(([each, value]) => {
                    const pair = [each, String(value)];
                    return describeValue(pair, pair, remember);
                }),
                added: namesOf(added),
                busters: namesOf(added.filter(isBuster)),
            },
        };
    };
}

// When `prefetchOn` would have begun a request, by the pointer's real times.
/** The default `delay` of `prefetchOn`, in milliseconds. */
const HOVER_DELAY = 80;
/** How long an early request waits for its call, in milliseconds. */
const EARLY_LIFETIME = 10000;
/** Returns a function that says how long ago a press or a hover would have begun a request. */
function watchPointer(signal) {
    const listen = listenerFor(signal);
    let entered = new Map();
    let press;
    function onEnter(event) {
        const now = performance.now();
        entered = new Map(event.composedPath().map((node) => [node, entered.get(node) ?? now]));
    }
    const isMouse = ({ pointerType }) => !/touch|pen/.test(pointerType);
    listen(window, 'pointerover', (event) => isMouse(event) && onEnter(event));
    listen(window, 'focusin', (event) => matches(event.target, ':focus-visible') && onEnter(event));
    listen(window, 'keydown', () => (press = undefined));
    // A finger counts only when it is lifted, which is as late as the click.
    listen(window, 'pointerdown', (event) => {
        press = isMouse(event) ? { path: event.composedPath(), at: performance.now() } : undefined;
    });
    function since(start = Infinity) {
        const lead = Math.round(performance.now() - start);
        return lead > 0 && lead < EARLY_LIFETIME ? lead : 0;
    }
    return (element) => {
        const byPress = since(press?.path.includes(element) ? press.at : undefined);
        const byHover = since((entered.get(element) ?? Infinity) + HOVER_DELAY);
        return { press: byPress, hover: Math.max(byPress, byHover) };
    };
}

/** A handler may begin its call this much later, as after an animation. In milliseconds. */
const MAX_DELAY = 500;
/** How many clicks without a call are remembered. A dialog's button may yet begin their call. */
const MAX_WAITING = 5;
/** How many of the target's ancestors may be the link. */
const MAX_DEPTH = 8;
/** How many values are remembered for this page's advice. */
const MAX_VALUES = 200;
const CLICKABLE = 'a, button, [role=button], [role=link], [role=tab]';
/** Prefers a link that is the whole URL to one that the URL only begins with. */
function linkTo(url, { links }) {
    const rest = (link) => queryAfter(withoutFragment(link.url), url);
    return findIn(links, (link) => rest(link) === '') ?? findIn(links, rest);
}
/** Returns the clicks, and the function that each starting call has to be passed to. */
function observeClicks({ host, signal, onUnsent, }) {
    const safely = host.faults.attempt;
    const leadOf = watchPointer(signal);
    const described = new WeakMap();
    const values = new Map();
    /** The newest comes first. */
    let clicks = [];
    function remember(digest, text) {
        if (values.size < MAX_VALUES)
            values.set(digest, text);
    }
    function describeClick(link) {
        return { ...describeElement(link.element), ...describeLink(link), lead: leadOf(link.element) };
    }
    /** Returns the click that what happens now may be part of. */
    function latestClick() {
        const [open] = clicks;
        return open && (open.isRunning || performance.now() - open.at < MAX_DELAY) ? open : undefined;
    }
    /** A refused question leaves no request, and still tells what kind of link this is. */
    function endTask(open) {
        open.isRunning = false;
        const { doubt, hasCall, links } = open;
        if (!doubt || hasCall)
            return;
        for (const link of links) {
            const click = describeClick(link);
            onUnsent(link.url, { ...click, doubt: click.doubt ?? doubt });
        }
    }
    function onClick(event) {
        const path = event.composedPath().slice(0, MAX_DEPTH);
        // A form's fields can hide its own members.
        const elements = path.filter((node) => matches(node, ':not(form, body, html)'));
        const open = { elements, links: linksIn(elements), at: performance.now(), isRunning: true };
        clicks = [open, ...clicks.filter(({ hasCall }) => !hasCall)].slice(0, MAX_WAITING);
        setTimeout(() => safely(() => endTask(open)));
    }
    function followRead(call, open, link) {
        const click = describeClick(link);
        const describeSettings = followSettings(call, withoutFragment(link.url), remember);
        open.hasCall = true;
        described.set(call.jqXHR, () => ({
            ...click,
            ...describeSettings(),
            doubt: open.doubt ?? click.doubt,
        }));
    }
    function onCall(call) {
        const { type, url } = call.settings;
        const open = latestClick();
        if (!open)
            return;
        if (!isSafe(type) && open.isRunning)
            open.doubt ?? (open.doubt = 'writes');
        const address = absoluteUrl(url);
        if (!/^get$/i.test(type) || !startsWith(address, 'http') || open.hasCall)
            return;
        const link = linkTo(address, open);
        if (link)
            return followRead(call, open, link);
        // The click may be on the button of a dialog, which an earlier click on a link has opened.
        for (const earlier of clicks.slice(1)) {
            const asker = !earlier.hasCall && linkTo(address, earlier);
            if (!asker || !matches(asker.element, CLICKABLE))
                continue;
            earlier.doubt = 'asks';
            return followRead(call, earlier, asker);
        }
        const element = findIn(open.elements, (each) => matches(each, CLICKABLE)) ?? open.elements[0];
        if (!element || !open.isRunning || open.hasOtherCall)
            return;
        open.hasOtherCall = true;
        const click = {
            ...describeElement(element),
            obstacle: { cause: 'no attribute' },
            lead: leadOf(element),
        };
        described.set(call.jqXHR, () => click);
    }
    listenerFor(signal)(window, 'click', (event) => safely(() => onClick(event)));
    for (const question of ['confirm', 'prompt']) {
        wrap(globalObject, question, { signal, safely }, (proceed) => {
            const open = latestClick();
            if (open)
                open.doubt = 'asks';
            return proceed();
        });
    }
    return [
        { clickOf: (jqXHR) => described.get(jqXHR)?.(), valueFor: (digest) => values.get(digest) },
        onCall,
    ];
}

/** Returns the function that each dry run of `prefetchOn` has to be passed to. */
function observeUnusedRequests({ host, signal, add, markUsed, }) {
    const waiting = new Map();
    function find(key) {
        for (const [each, { at }] of waiting) {
            if (currentTime() - at >= EARLY_LIFETIME)
                waiting.delete(each);
        }
        return waiting.get(key);
    }
    function onDryRun({ key, url }) {
        if (!find(key) && !host.cache.info(key)?.fresh)
            waiting.set(key, add(url));
    }
    const stop = host.on({
        lookup({ key }, strategy) {
            const row = find(key);
            waiting.delete(key);
            if (row)
                markUsed(row);
            return strategy;
        },
    });
    signal.addEventListener('abort', stop);
    return (settings) => {
        const { cacheDryRun } = settings;
        if (!pageStateOf(host).trial)
            return;
        settings.cacheDryRun = (request) => {
            onDryRun(request);
            cacheDryRun?.(request);
        };
    };
}

/** Observes clicks and their calls, and the requests that a trial holds back. */
function observeCalls({ host, signal, addNote, put }) {
    const [clicks, onCall] = observeClicks({
        host,
        signal,
        onUnsent: (url, click) => addNote(url, { unsent: 'click', click }),
    });
    const onDryRun = observeUnusedRequests({
        host,
        signal,
        add: (url) => addNote(url, { unsent: 'early' }),
        markUsed: (row) => put(row, { unsent: 'early and used' }),
    });
    host.plugin?.extend((_, __, jq) => {
        jq?.ajaxPrefilter('+*', (settings, original, jqXHR) => {
            // jQuery has no way to remove a prefilter.
            if (signal.aborted)
                return;
            host.faults.attempt(() => settings.cacheDryRun ? onDryRun(settings) : onCall({ jq, settings, original, jqXHR }));
        });
    });
    return clicks;
}

// The parts of a row that take more than the request's names: its details, its route and its key.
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
function detailsFor({ http }, request) {
    const shown = (http.parametersOf(request) ?? []).slice(0, MAX_LISTED);
    return {
        url: absoluteUrl(request.url).slice(0, 5 * MAX_TEXT),
        parameters: shown.map(([name, value]) => [
            name.slice(0, MAX_TEXT),
            holdsSecret([name, value]) ? '(hidden)' : value.slice(0, MAX_TEXT),
        ]),
        removedKeys: [],
    };
}
/** Returns the lifetime that a call has chosen for itself. A call that asks the server first has none. */
function ownTtlOf({ policy, client }) {
    const { cacheTTL, cacheStrategy } = (client.settings ?? {});
    if (cacheStrategy && policy.cacheStrategy.asksServerFirst)
        return 0;
    return cacheTTL != null && typeof policy.cacheTTL === 'number' ? policy.cacheTTL : undefined;
}
/**
 * A password could be guessed from any digest that covers it, and a key covers the whole request.
 */
function keyPartsOf({ key, headers, policy, client: { settings } }, request, row) {
    const counted = [...(headers ?? [])].filter(([name]) => !isLeftOut(policy, name));
    const kept = counted.filter(([, value]) => !/^basic /i.test(value));
    const digests = digestsOf(kept);
    const mayHoldSecret = row.opaque ||
        kept.length < counted.length ||
        [row.parameters, digests].some((each) => Object$1.values(each).includes('')) ||
        settings?.password ||
        resolveUrl(request.url)?.password;
    return { key: mayHoldSecret ? 'hidden' : longChecksum(key), headers: digests };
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
async function differenceOf({ storage }, cached, server) {
    const isOutage = server.fault ?? server.status >= 500;
    // A 304 answers the page's own condition, and says that nothing has changed.
    if (isOutage || server.status === 304)
        return undefined;
    if (cached.status === server.status && (await storage.isSameBody(cached.body, server.body))) {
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
function withTrial(host, request, strategy, onWouldHit) {
    // Sends the page's request with no added header, and shares it with no other call.
    const send = () => request.ask(false, { bypassHttpCache: false, unshared: true });
    // A watch has a strategy of its own. It is only kept from reading its entry.
    if (request.client.lookup) {
        return () => strategy({
            read: () => atOnce(undefined),
            refreshInBackground: () => undefined,
            fetch: send,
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
            fetch: () => atOnce(NOT_ASKED),
        });
        if (cachedAnswer.status === 'miss')
            return yield* send();
        const storedAt = host.cache.info(request.key)?.storedAt ?? 0;
        // Keep the entry as it would have been after a hit, so that its next hit is compared too.
        if (!refreshesEntry)
            request.demote('outdated');
        const answer = yield* send();
        // Compare a moment later, when the page's `thenResponse` has run.
        const difference = Promise$1.resolve().then(() => differenceOf(host, cachedAnswer.reply, request.delivered ?? answer.reply));
        onWouldHit({ storedAt, difference });
        return answer;
    };
}

// Turns the engine's hooks, and the requests that bypass the engine, into rows of the log.
function createRecorder({ host, requestLog, outage, signal }) {
    const page = Math.random().toString(36).slice(2, 8);
    const listen = listenerFor(signal);
    const details = new Map();
    /** These are keyed by a request's handle. */
    const lookups = new WeakMap();
    const trials = new WeakMap();
    const answeredByCopy = new WeakSet();
    const removals = new WeakMap();
    const countedKeys = new WeakMap();
    /** A form and a plain XMLHttpRequest are reported more than once, and must keep one row. */
    const rows = new WeakMap();
    const clicks = observeCalls({ host, signal, addNote, put });
    let count = 0;
    let notes = 0;
    let byUser = false;
    let isLeaving = false;
    const isGuarded = () => pageStateOf(host).guard?.signal.aborted === false;
    function put(row, changes) {
        if (signal.aborted)
            return;
        requestLog.put(Object$1.assign(row, changes));
        if (isLeaving)
            requestLog.flush();
    }
    function newRow(request) {
        count++;
        const row = {
            ...describe(host, request),
            id: `${page}.${count}`,
            page,
            via: request.via ?? 'ajax',
            at: 0,
            time: 0,
            byUser,
            guarded: isGuarded(),
            isScript: request.isScript,
            hasVersion: VERSION_COOKIE.test(ignoringErrors(() => document.cookie) ?? '') || undefined,
            click: request.handle && clicks.clickOf(request.handle),
        };
        byUser = false;
        details.set(row.id, detailsFor(host, request));
        details.delete(`${page}.${count - MAX_DETAILS}`);
        return row;
    }
    function addNote(url, fields) {
        const id = `${++notes}.note.${page}`;
        const row = {
            ...describe(host, { method: 'GET', url }),
            id,
            page,
            via: 'ajax',
            at: currentTime(),
            time: 0,
        };
        put(row, fields);
        return row;
    }
    /** Notes a removal by the page's own code. A key that no row has may cover a password, and is left out. */
    function notePageRemoval(keys) {
        const removed = new Set(keys.map((key) => longChecksum(key)));
        const known = requestLog.rows().flatMap(({ key = '' }) => (removed.delete(key) ? key : []));
        if (known.length)
            addNote(location.href, { unsent: 'removal', keys: known });
    }
    /** Waits for a microtask, since the guard's `end` listener may run after this one. */
    function noteRemovals(row, handle) {
        queueMicrotask(() => {
            // An entry that only turns stale is covered again by each report of the same write.
            const counted = countedKeys.get(row) ?? new Set();
            const keys = (removals.get(handle) ?? []).filter((key) => !counted.has(key) && counted.add(key));
            countedKeys.set(row, counted);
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
        const route = isCall(row) ? host.routes.routeFor(request) : undefined;
        const reason = route && !route.options.localCache ? 'a route excludes it' : 'no route, and no localCache';
        const why = lookup?.missReason ?? (cacheStatus ? 'it cannot be cached' : reason);
        put(row, {
            ...(lookup && keyPartsOf(lookup, request, row)),
            ...(text !== undefined && describeAnswer(text)),
            ownTtl: lookup && ownTtlOf(lookup),
            cacheStatus,
            route: route && routeNameOf(route.match),
            missed: isCall(row) && !row.isWrite && !trial && !isFromCache({ ...row, cacheStatus })
                ? why
                : undefined,
            unscoped: !!lookup && !lookup.scope && !!ignoringErrors(() => document.cookie),
            wouldHit: trial && true,
            isCopy: answeredByCopy.has(handle) || undefined,
        });
        void trial?.difference.then((difference) => {
            if (!difference)
                return;
            Object$1.assign(details.get(row.id) ?? {}, { difference });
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
        const { doubt, open } = effectOf(outcome);
        // A redirect shows that the server has accepted the write, whatever comes after it.
        const isAccepted = doubt && outcome?.redirected;
        put(row, {
            at: currentTime(),
            time: known ? row.time + currentTime() - row.at : time,
            isWrite,
            isOpen: open && !isAccepted,
            isInDoubt: doubt && !isAccepted,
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
        safely: host.faults.attempt,
        follow(request) {
            const isWrite = !isSafe(request.method);
            if (isGuarded() && (isWrite || host.routes.isWrite(request)))
                return undefined;
            if (!isWrite) {
                const row = ['link', 'form', 'navigation'].includes(request.via ?? '') &&
                    describe(host, request);
                if (!row || !(hasWriteName(row) || tokenParameterOf(row)))
                    return undefined;
            }
            const startedAt = performance.now();
            return (outcome) => runIsolated(() => onEnd({ request, outcome, isWrite, startedAt }));
        },
    };
    const stop = host.on({
        end: (ending) => host.faults.attempt(() => onEnd(ending)),
        lookup(lookup, strategy) {
            const { handle } = lookup.client;
            // `getOrSet` makes no request.
            if (!handle)
                return strategy;
            lookups.set(handle, lookup);
            outage.apply(lookup);
            if (pageStateOf(host).trial) {
                return withTrial(host, lookup, strategy, (result) => trials.set(handle, result));
            }
            return function* (actions) {
                const answer = yield* strategy(actions);
                if (answer.isCopy)
                    answeredByCopy.add(handle);
                return answer;
            };
        },
        change({ own, type }) {
            if (!own || type === 'renewal')
                return;
            const { cause, keys } = own;
            if (cause)
                removals.set(cause, [...(removals.get(cause) ?? []), ...keys]);
            else if (type === 'clear')
                addNote(location.href, { unsent: 'removal' });
            else if (keys.length)
                notePageRemoval(keys);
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
    if (cameByReload())
        addNote(location.href, { unsent: 'removal' });
    if (cameByRedirect()) {
        const request = {
            method: 'GET',
            url: location.href,
            via: 'redirect',
            handle: document,
        };
        const outcome = { status: 200};
        onEnd({ request, outcome, isWrite: true, startedAt: performance.now() });
    }
    observeXhr(host, observer);
    observeFetch(host, observer);
    observeNavigations(host, observer);
    return { detailsOf: ({ id }) => details.get(id), valueFor: clicks.valueFor };
}

function createInstance(host) {
    const outage = createOutage();
    let session;
    /** Kept after `close()`, so that there is still something to report. */
    let requestLog;
    let recorder;
    const analysis = () => analyse(requestLog?.rows() ?? [], (digest) => recorder?.valueFor(digest));
    function begin() {
        const controller = new AbortController();
        const { signal } = controller;
        const redraw = () => session?.panel.redraw();
        requestLog = createRequestLog(host, signal, redraw);
        recorder = createRecorder({ host, requestLog, outage, signal });
        signal.addEventListener('abort', host.cache.subscribe(redraw));
        signal.addEventListener('abort', host.on({ change: redraw, scope: redraw }));
        const source = {
            host,
            rows: () => requestLog?.rows().filter(({ unsent }) => !unsent) ?? [],
            detailsOf: recorder.detailsOf,
            outage,
            analysis,
            reset: inspector.reset,
        };
        return { panel: createPanel(source, signal), end: () => controller.abort() };
    }
    const inspector = {
        report: () => reportOf(analysis()),
        reset: () => requestLog?.reset(),
        close() {
            session?.end();
            session = undefined;
            pageStateOf(host).trial = false;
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
function createInspect(host) {
    return (options) => {
        var _a;
        const { trial } = host.readers.options('inspect', options ?? {}, ['trial']);
        if (!hasDocument)
            throw createError('ajaxCache: inspect needs a page');
        // A later call without `trial` leaves the trial as it is.
        if (trial != null)
            pageStateOf(host).trial = host.readers.flag('trial', trial);
        const { inspector, start } = ((_a = pageStateOf(host)).inspector ?? (_a.inspector = createInstance(host)));
        host.faults.attempt(start);
        return inspector;
    };
}

/** Shows what the cache does, and works out a set-up for this application. */
const inspect = needingMain(createInspect(sharedEngine()));

export { inspect };
