import jQuery from 'jquery';
import { installBinary } from '../jquery/binary';
import '../jquery/binary-augmentation';
import { toHost } from '../jquery/settings';

export type { AjaxProgress } from '../jquery/progress';

/** Adds the binary transport to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installBinary(toHost(jq));
}

if (typeof window !== 'undefined') install(jQuery);
