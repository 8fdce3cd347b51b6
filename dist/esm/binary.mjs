import jQuery from 'jquery';
import { whenJqueryLoads, installBinary, toJQueryApi } from './shared/wait-for-jquery.mjs';

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    installBinary(toJQueryApi(jq));
}
whenJqueryLoads(jQuery, install);

export { install };
