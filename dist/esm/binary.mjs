import jQuery from 'jquery';
import { installBinary, toHost } from './shared/settings.mjs';

/** Adds the binary transport to another copy of jQuery. */
function install(jq) {
    installBinary(toHost(jq));
}
if (typeof window !== 'undefined')
    install(jQuery);

export { install };
