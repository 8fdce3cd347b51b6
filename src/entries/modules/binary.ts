import jQuery from 'jquery';
import { onFirstJquery } from '../../adapters/jquery/arrival';
import { installBinary } from '../../adapters/jquery/binary/binary-transport';
import { toHost } from '../../adapters/jquery/host';
import '../../adapters/jquery/binary/binary-augmentation';

export type { AjaxProgress } from '../../adapters/jquery/network/progress';

/** Adds the binary transport to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installBinary(toHost(jq));
}

onFirstJquery(jQuery, install);
