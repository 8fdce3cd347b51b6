'use strict';

/** `Own` has the fields that only one add-on knows. */
function pageStateOf(host) {
    return (host.addOnState ?? (host.addOnState = {}));
}

exports.pageStateOf = pageStateOf;
