import { createInspect } from '../../add-ons/inspector/inspect';
import { extendMainScript } from '../../adapters/jquery/plugin';

extendMainScript((cache, engine) => (cache.inspect = createInspect(engine)));
