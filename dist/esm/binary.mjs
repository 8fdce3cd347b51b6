import jQuery from 'jquery';
import { onFirstJquery, installBinary, toHost } from './shared/binary-transport.mjs';

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    installBinary(toHost(jq));
}
onFirstJquery(jQuery, install);

export { install };
