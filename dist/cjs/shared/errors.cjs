'use strict';

function show(value) {
    if (typeof value === 'number')
        return String(value);
    try {
        return JSON.stringify(value) ?? typeof value;
    }
    catch {
        return typeof value;
    }
}
/** Throws the error for a bad option or argument: its name, what is accepted, and its value. */
function refuse(name, value, accepted) {
    throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
}
/** Sends an error in the page's callback to `window.onerror`, so that it stops no other caller. */
function rethrowLater(error) {
    setTimeout(() => {
        throw error;
    });
}

exports.refuse = refuse;
exports.rethrowLater = rethrowLater;
