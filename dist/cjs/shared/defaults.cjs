'use strict';

var engine = require('./engine.cjs');

/**
 * If a call that is cached only by default asks for the server, it gets the server.
 *
 * @param asksForServer Whether an option of the call does so, such as `cache: false`.
 * @param defaultHeaders Those from `$.ajaxSetup`. A no-cache there says nothing about this one call.
 */
function giveWayToCall(policy, headers, asksForServer, defaultHeaders) {
    const hasNoCache = (name) => {
        const value = engine.byLowerName(headers).get(name) ?? '';
        return (/no-cache|no-store|max-age=0/i.test(value) && engine.byLowerName(defaultHeaders).get(name) !== value);
    };
    if (!asksForServer && !['cache-control', 'pragma'].some(hasNoCache))
        return;
    engine.askServer(policy);
    policy.unshared = true;
}

exports.giveWayToCall = giveWayToCall;
