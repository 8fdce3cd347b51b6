'use strict';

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

exports.followAccept = followAccept;
