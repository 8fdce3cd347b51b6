import jQuery from 'jquery';
import { installBinary } from '../jquery/binary/binary-transport';
import '../jquery/binary/binary-augmentation';
import { toHost } from '../jquery/host';

export type { AjaxProgress } from '../jquery/network/progress';

/** Adds the binary transport to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installBinary(toHost(jq));
}

if (typeof window !== 'undefined') install(jQuery);
