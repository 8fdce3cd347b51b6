import jQuery from 'jquery';
import { whenJqueryLoads, installBinary, toJQueryApi } from './shared/binary-transport.mjs';

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    installBinary(toJQueryApi(jq));
}
whenJqueryLoads(jQuery, install);

export { install };
