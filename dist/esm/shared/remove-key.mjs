/**
 * Removes just the entry with this key. `cache.remove` would take a key such as "/api/list" for a
 * URL too.
 */
function removeKey({ changes, scope, cache }, key) {
    changes.make({ scope: scope(), filter: { terms: { keys: [key] } } });
    return cache.settled();
}

export { removeKey };
