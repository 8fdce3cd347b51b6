import jQuery from 'jquery';
import { installBinary } from '../../adapters/jquery/binary-transport';
import { toJQueryApi } from '../../adapters/jquery/jquery-api';
import { whenJqueryLoads } from '../../adapters/jquery/wait-for-jquery';
import '../../adapters/jquery/types/binary-augmentation';

export type { AjaxProgress } from '../../adapters/jquery/network/progress';

/** Adds the binary transport to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installBinary(toJQueryApi(jq));
}

whenJqueryLoads(jQuery, install);
