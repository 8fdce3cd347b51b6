'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var host = require('./shared/settings.cjs');

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    host.installBinary(host.toHost(jq));
}
if (typeof window !== 'undefined')
    install(jQuery);

exports.install = install;
