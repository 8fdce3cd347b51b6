import jQuery from 'jquery';
import { whenJqueryLoads, installBinary } from './shared/wait-for-jquery.mjs';
import { toJQueryApi } from './shared/jquery-api.mjs';

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    installBinary(toJQueryApi(jq));
}
whenJqueryLoads(jQuery, install);

export { install };
