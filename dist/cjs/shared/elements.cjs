'use strict';

/**
 * Whether a node is an element that matches a selector. Uses the method of the root element, because
 * a form's field can hide the form's own.
 */
function matches(node, selector) {
    try {
        return document.documentElement.matches.call(node, selector);
    }
    catch {
        // The node is a document, a window or a text.
        return false;
    }
}

exports.matches = matches;
