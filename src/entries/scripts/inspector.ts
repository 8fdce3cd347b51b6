import { extendMainScript } from '../../adapters/jquery/plugin';
import { createInspect } from '../../add-ons/inspector/inspect';

extendMainScript((cache, engine) => (cache.inspect = createInspect(engine)));
