'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var waitForJquery = require('./shared/wait-for-jquery.cjs');
var jqueryApi = require('./shared/jquery-api.cjs');

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    waitForJquery.installBinary(jqueryApi.toJQueryApi(jq));
}
waitForJquery.whenJqueryLoads(jQuery, install);

exports.install = install;
