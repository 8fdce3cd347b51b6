'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var binaryTransport = require('./shared/binary-transport.cjs');

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    binaryTransport.installBinary(binaryTransport.toJQueryApi(jq));
}
binaryTransport.whenJqueryLoads(jQuery, install);

exports.install = install;
