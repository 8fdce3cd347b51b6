import { askServer, byLowerName } from './engine.mjs';

/**
 * If a call that is cached only by default asks for the server, it gets the server.
 *
 * @param asksForServer Whether an option of the call does so, such as `cache: false`.
 * @param defaultHeaders Those from `$.ajaxSetup`. A no-cache there says nothing about this one call.
 */
function giveWayToCall(policy, headers, asksForServer, defaultHeaders) {
    const hasNoCache = (name) => {
        const value = byLowerName(headers).get(name) ?? '';
        return (/no-cache|no-store|max-age=0/i.test(value) && byLowerName(defaultHeaders).get(name) !== value);
    };
    if (!asksForServer && !['cache-control', 'pragma'].some(hasNoCache))
        return;
    askServer(policy);
    policy.unshared = true;
}

export { giveWayToCall };
