import { extendMainScript } from '../../adapters/jquery/plugin';
import { createInspect } from '../../add-ons/inspector/inspect';

extendMainScript((cache, host) => (cache.inspect = createInspect(host)));
