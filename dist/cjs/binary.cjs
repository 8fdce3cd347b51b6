'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var settings = require('./shared/settings.cjs');

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    settings.installBinary(settings.toHost(jq));
}
if (typeof window !== 'undefined')
    install(jQuery);

exports.install = install;
