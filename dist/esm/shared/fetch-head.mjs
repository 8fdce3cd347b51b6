import { joinHeaders } from './reply.mjs';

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

export { headOf, outcomeOfFetch };
