import { extendMainScriptOrStandIn } from '../../adapters/jquery/plugin';
import { createGuard } from '../../add-ons/guard/guard';

extendMainScriptOrStandIn((cache, host) => (cache.guard = createGuard(host)));
